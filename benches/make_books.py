"""Makes the benchmark's larger workbooks and its catalogues from the Clinic."""

import csv
import sys
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, cycle, islice
from pathlib import Path
from xml.sax.saxutils import escape

from python_calamine import CalamineWorkbook

Row = Sequence[object]
Sheets = dict[str, list[Row]]
Rename = Callable[[str, str, int], str]

ONCE = {"Instruction", "PickLists", "Facility", "Contact"}
REFERENCES = {"FloorName", "TypeName", "Space", "RowName", "RowName1", "RowName2", "ParentName"}
LISTS = {"SpaceNames", "ComponentNames", "ChildNames", "ResourceNames"}
XML = "http://schemas.openxmlformats.org"
RELATION = f"{XML}/officeDocument/2006/relationships"
TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"


def write(path: Path, sheets: dict[str, Iterable[Row]]) -> None:
    """An xlsx with shared strings, as Excel saves it. The usual writers take minutes here."""
    strings: dict[str, int] = {}
    letters = [chr(65 + i) if i < 26 else chr(64 + i // 26) + chr(65 + i % 26) for i in range(99)]

    def cell(address: str, value: object) -> str:
        if isinstance(value, float):
            return f'<c r="{address}"><v>{value}</v></c>'
        return f'<c r="{address}" t="s"><v>{strings.setdefault(str(value), len(strings))}</v></c>'

    def relations(targets: list[tuple[str, str]]) -> str:
        each = (
            f'<Relationship Id="r{n}" Type="{RELATION}/{kind}" Target="{target}"/>'
            for n, (kind, target) in enumerate(targets)
        )
        return f'<Relationships xmlns="{XML}/package/2006/relationships">{"".join(each)}</Relationships>'

    main = f'xmlns="{XML}/spreadsheetml/2006/main"'
    parts = [("worksheet", f"worksheets/sheet{n}.xml") for n in range(len(sheets))]
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as package:
        for (_, part), rows in zip(parts, sheets.values()):
            with package.open(f"xl/{part}", "w") as out:
                out.write(f"<worksheet {main}><sheetData>".encode())
                for n, row in enumerate(rows, 1):
                    cells = (cell(f"{at}{n}", v) for at, v in zip(letters, row) if v != "")
                    out.write(f'<row r="{n}">{"".join(cells)}</row>'.encode())
                out.write(b"</sheetData></worksheet>")
        texts = "".join(f'<si><t xml:space="preserve">{escape(text)}</t></si>' for text in strings)
        package.writestr("xl/sharedStrings.xml", f"<sst {main}>{texts}</sst>")
        parts.append(("sharedStrings", "sharedStrings.xml"))
        tabs = "".join(f'<sheet name="{s}" sheetId="{n + 1}" r:id="r{n}"/>' for n, s in enumerate(sheets))
        package.writestr(
            "xl/workbook.xml",
            f'<workbook {main} xmlns:r="{RELATION}"><sheets>{tabs}</sheets></workbook>',
        )
        package.writestr("xl/_rels/workbook.xml.rels", relations(parts))
        package.writestr("_rels/.rels", relations([("officeDocument", "xl/workbook.xml")]))
        kinds = "".join(
            f'<Override PartName="/xl/{part}" ContentType="{TYPE}.{kind}+xml"/>'
            for kind, part in [*parts, ("sheet.main", "workbook.xml")]
        )
        package.writestr(
            "[Content_Types].xml",
            f'<Types xmlns="{XML}/package/2006/content-types"><Default Extension="rels" '
            f'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>{kinds}</Types>',
        )


def copies(clinic: Sheets, count: int, rename: Rename) -> dict[str, Iterable[Row]]:
    """The Clinic `count` times in one workbook, with each name and reference renamed."""

    def rows(name: str) -> Iterator[Row]:
        header, *body = clinic[name]
        yield header
        for copy in range(count):
            for row in body:
                yield [renamed(name, str(column), value, copy) for column, value in zip(header, row)]

    def renamed(sheet: str, column: str, value: object, copy: int) -> object:
        if value in ("", "n/a"):
            return value
        if column in LISTS:
            return ",".join(rename("reference", piece, copy) for piece in str(value).split(","))
        if column in REFERENCES:
            return rename("reference", str(value), copy)
        return rename("name", str(value), copy) if column == "Name" and sheet != "Attribute" else value

    return {name: clinic[name] if name in ONCE else rows(name) for name in clinic}


KINDS: dict[str, Rename] = {
    "distinct": lambda _, text, copy: f"{text} #{copy}",
    "repeated": lambda _role, _text, _copy: "Same",
    "dangling": lambda role, text, copy: f"{text} #{copy}" + ("x" if role == "reference" else ""),
}


def million(clinic: Sheets) -> dict[str, Iterable[Row]]:
    header, *body = clinic["Attribute"]
    attributes = ([f"{row[0]} {n // len(body)}", *row[1:]] for n, row in enumerate(islice(cycle(body), 10**6)))
    return {**clinic, "Attribute": chain([header], attributes)}


def catalogues(clinic: Sheets, folder: Path) -> None:
    """10,000 catalogue rows and 5,000 types; and an uncertain life and cost for every type."""
    header, *types = clinic["Type"]
    many = [[f"{row[0]} word{n}", *row[1:]] for n, row in enumerate(islice(cycle(types), 5000))]
    components: list[Row] = [["Name", "TypeName"], *([f"C{n}", row[0]] for n, row in enumerate(many))]
    write(folder / "types.xlsx", {"Contact": clinic["Contact"], "Type": [header, *many], "Component": components})
    with open(folder / "catalogue.csv", "w", newline="", encoding="utf-8") as file:
        out = csv.writer(file)
        out.writerow(["Type", "Category", "Keywords", "Life", "ReplacementCost"])
        for n in range(2500):
            out.writerow([many[n][0], "", "", 10 + n % 30, ""])
            out.writerow([f"*word{n + 2500}", "", "", 10 + n % 30, ""])
            out.writerow(["", f"23-{11 + n // 90} {10 + n % 90}", "", "", 100 + n])
            out.writerow(["", "", f"word{n * 2}", "", 200 + n])
    lives, costs = header.index("ExpectedLife"), header.index("ReplacementCost")
    uncertain = [list(row) for row in types]
    for n, row in enumerate(uncertain):
        life, cost = 10 + n % 30, 200 + 10 * n
        row[lives] = f"{life * 0.7:.1f}; {life}; {life * 1.5:.1f}"
        row[costs] = f"{cost * 0.8:.1f}; {cost}; {cost * 1.4:.1f}"
        row[header.index("DurationUnit")] = "year"
    write(folder / "uncertain.xlsx", {**clinic, "Type": [header, *uncertain]})


def many_uncertain(clinic: Sheets, folder: Path) -> None:
    """5,000 types with an uncertain life and cost, and 20,000 components installed over 25 years."""
    types: list[Row] = [["Name", "ExpectedLife", "DurationUnit", "ReplacementCost"]]
    for n in range(5000):
        life, cost = 10 + n % 30, 200 + n
        lives = f"{life * 0.7:.1f}; {life}; {life * 1.5:.1f}"
        types.append([f"T{n}", lives, "year", f"{cost * 0.8:.1f}; {cost}; {cost * 1.4:.1f}"])
    components: list[Row] = [["Name", "TypeName", "InstallationDate"]]
    components += ([f"C{n}", f"T{n // 4}", f"{2000 + n * 7 % 25}-{1 + n % 12:02}-15"] for n in range(20000))
    write(folder / "many-uncertain.xlsx", {"Facility": clinic["Facility"], "Type": types, "Component": components})


def surveys(clinic: Sheets, folder: Path) -> None:
    """Two rows for each component, on forty days: for the Clinic once, and for ten of it."""
    names = [row[0] for row in clinic["Component"][1:]]
    grades = ["Very good", "Good", "Fair", "Poor", "Very poor"]
    for count in (1, 10):
        assets = (f"{name} #{copy}" for copy in range(count) for name in names)
        rows: list[Row] = [
            [asset, f"{year}-03-{1 + n % 20:02}", grades[(n // 3 + year) % 5]]
            for n, asset in enumerate(assets)
            for year in (2021, 2024)
        ]
        write(folder / f"survey-{count}.xlsx", {"Survey": [["Asset", "Date", "Condition"], *rows]})


def main(source: Path, folder: Path) -> None:
    book = CalamineWorkbook.from_path(source)
    clinic: Sheets = {name: list(book.get_sheet_by_name(name).to_python()) for name in book.sheet_names}
    for kind, rename in KINDS.items():
        for count in (1, 10):
            write(folder / f"{kind}-{count}.xlsx", copies(clinic, count, rename))
    catalogues(clinic, folder)
    many_uncertain(clinic, folder)
    surveys(clinic, folder)
    write(folder / "million.xlsx", million(clinic))


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
