"""What `update` writes, held against LibreOffice and openpyxl."""

import zipfile
from pathlib import Path

import openpyxl
import pytest
from python_calamine import CalamineWorkbook

CORPUS = sorted((Path(__file__).resolve().parents[3] / "shared" / "corpus").glob("*.xlsx"))


def rows(path, sheet):
    header, *body = CalamineWorkbook.from_path(path).get_sheet_by_name(sheet).to_python()
    return [dict(zip(header, row)) for row in body if any(row)]


def calculated(path, sheet):
    return [row for row in rows(path, sheet) if row.get("ExtSystem") == "cobie calculation"]


@pytest.mark.parametrize("source", CORPUS, ids=lambda path: path.stem)
def test_updated_real_workbooks_open_elsewhere(cobie, libreoffice, tmp_path, source):
    output = tmp_path / "out.xlsx"
    cobie("update", source, "-o", output, "--catalogue", "starter")
    resaved = libreoffice(output, "xlsx")
    assert len(calculated(resaved, "Attribute")) == len(calculated(output, "Attribute"))
    assert "nothing new to write" in cobie("update", resaved, "--dry-run").stdout
    if source.stem != "lakeside":  # which openpyxl cannot open as it comes
        assert "Attribute" in openpyxl.load_workbook(output).sheetnames


def test_a_rich_workbook_keeps_every_feature(cobie, root, tmp_path):
    source, output = root / "fixtures" / "rich.xlsx", tmp_path / "out.xlsx"
    cobie("update", source, "-o", output)
    old, new = openpyxl.load_workbook(source), openpyxl.load_workbook(output)

    def features(book):
        sheets = [book[name] for name in old.sheetnames]
        cells = [cell for sheet in sheets for row in sheet.iter_rows() for cell in row]
        return {
            "formulas": [cell.value for cell in cells if cell.data_type == "f"],
            "comments": [cell.comment.text for cell in cells if cell.comment],
            "tables": [name for sheet in sheets for name in sheet.tables],
            "drop-downs": sum(len(sheet.data_validations.dataValidation) for sheet in sheets),
            "pictures": sum(len(sheet._images) for sheet in sheets),
            "charts": sum(len(sheet._charts) for sheet in sheets),
            "hidden": [sheet.title for sheet in sheets if sheet.sheet_state != "visible"],
        }

    assert all(features(old).values())
    assert features(new) == features(old)
    (table,) = new["Attribute"].tables.values()
    assert table.ref.endswith(str(len(rows(output, "Attribute")) + 1))
    assert calculated(output, "Impact")
    with zipfile.ZipFile(source) as before, zipfile.ZipFile(output) as after:
        for name in before.namelist():
            if any(kind in name for kind in ("media", "chart", "drawing", "comments")):
                assert before.read(name) == after.read(name)


def test_a_run_after_sorting_and_editing_refreshes_ours_and_keeps_the_edit(cobie, libreoffice, shared, tmp_path):
    cobie("update", shared / "examples" / "annex-d.xlsx", "-o", "first.xlsx")
    book = openpyxl.load_workbook(libreoffice(tmp_path / "first.xlsx", "xlsx"))
    for sheet in book["Attribute"], book["Impact"]:
        body = sorted(sheet.iter_rows(min_row=2, values_only=True), key=lambda row: str(row[0]))
        for cells, values in zip(sheet.iter_rows(min_row=2), body):
            for cell, value in zip(cells, values):
                cell.value = value
    for row in book["Attribute"].iter_rows(min_row=2):
        if (row[0].value, row[4].value) == ("ServiceLifeDuration", "Type"):
            row[6].value = 48
    for row in book["Impact"].iter_rows(min_row=2):
        if row[5].value == "Component":
            row[7].value = 999
    book.save(tmp_path / "edited.xlsx")

    second = tmp_path / "second.xlsx"
    run = cobie("update", libreoffice(tmp_path / "edited.xlsx", "xlsx"), "-o", second)
    values = {row["Name"]: row["Value"] for s in ("Attribute", "Impact") for row in calculated(second, s)}
    assert values["ServiceLifeDuration"] == 38
    assert rows(second, "Type")[0]["ExpectedLife"] == 48
    assert values["ClimateChange life total"] == 999
    # floor(38 / 6) + floor(22 / 6) cycles of 4.5, 6 or 9 kg
    assert values["ClimateChange period total"] == "40,500, 54,000, 81,000"
    assert "999" in run.stderr and "27,000, 36,000, 54,000" in run.stderr
