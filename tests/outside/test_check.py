"""The check's reports in Chromium, openpyxl and LibreOffice."""

import hashlib
import json
import subprocess

import openpyxl
import pytest

FINDINGS = "[data-table=Findings]"
HOSTILE = "<script>document.title='run'</script><img src=x onerror=alert(1)>"


def column(sheet, name):
    return next(cell.column for cell in sheet[1] if cell.value == name)


def findings(cobie, name):
    found = json.loads(cobie("check", name, "--json", status=(0, 1)).stdout)["findings"]
    return [(each["rule"], each["sheet"], each["cell"]) for each in found]


@pytest.fixture
def faulty(root, tmp_path):
    """The example with two broken references and a placeholder."""
    book = openpyxl.load_workbook(root / "fixtures" / "example.xlsx")
    components, floors = book["Component"], book["Floor"]
    components.cell(2, column(components, "Space"), HOSTILE)
    components.cell(3, column(components, "TypeName"), "Gas bioler")
    floors.cell(2, column(floors, "Description"), "TBC")
    book["Facility"].cell(2, column(book["Facility"], "ProjectName"), HOSTILE)
    book.save(tmp_path / "faulty.xlsx")
    return "faulty.xlsx"


def test_the_page_shows_text_as_text_and_filters(cobie, faulty, page, tmp_path):
    cobie("check", faulty, "--ignore", "life-below-warranty", "--report", "r.html", status=(1,))
    page.goto((tmp_path / "r.html").as_uri())
    rows = page.locator(f"{FINDINGS} tbody tr")
    assert page.inner_text(".verdict") == "Failed: 2 errors, 1 warning"
    assert page.title() == "COBie check of faulty.xlsx"
    assert page.locator("img").count() == 0
    assert rows.count() == 3
    page.select_option("[name=severity]", label="warning (1)")
    assert rows.count() == 1 and "Floor!H2" in rows.inner_text()
    page.click(f"{FINDINGS} [name=clear]")
    page.fill(f"{FINDINGS} [name=search]", "<SCRIPT>")
    assert HOSTILE in rows.inner_text()
    page.fill(f"{FINDINGS} [name=search]", "component!d3")
    assert 'Did you mean "Gas boiler"?' in rows.inner_text()
    page.locator("[data-table=Causes] .link").first.click()
    assert page.inner_text(f"{FINDINGS} .count") == "1 finding of this cause (3 in all)"
    page.get_by_role("button", name="Component", exact=True).click()
    page.locator("[data-table=Columns] tbody tr", has_text="Space").get_by_role("button").click()
    assert "Component!E2" in rows.inner_text()


def test_40000_findings_make_a_small_page_that_turns_and_prints(cobie, shared, page, tmp_path):
    cobie("check", shared / "corpus" / "lakeside.xlsx", "--rules", "nbims", "--report", "r.html", status=(1,))
    page.goto((tmp_path / "r.html").as_uri())
    assert page.inner_text(f"{FINDINGS} .count") == "1 to 100 of 41,314 findings"
    assert page.locator("*").count() < 5000
    page.click(f"{FINDINGS} [name=next]")
    assert page.inner_text(f"{FINDINGS} .count").startswith("101 to 200")
    page.fill(f"{FINDINGS} [name=search]", "type!g2")
    assert {cell.split()[0] for cell in page.locator(f"{FINDINGS} td:first-child").all_inner_texts()} == {"Type!G2"}
    page.click(f"{FINDINGS} [name=clear]")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert page.inner_text(f"{FINDINGS} .count") == "1 to 300 of 41,314 findings"
    assert page.locator("details:not([open])").count() == 0


def test_a_page_for_several_files_filters_by_file(cobie, faulty, page, tmp_path):
    cobie("check", faulty, "absent.xlsx", "--report", "r.html", status=(2,))
    page.goto((tmp_path / "r.html").as_uri())
    assert page.locator(".verdict").count() == 2
    page.select_option("[name=file]", label="absent.xlsx (1)")
    assert "There is no such file" in page.inner_text(f"{FINDINGS} tbody")


def test_marks_link_to_their_cells_and_go_once_those_are_corrected(cobie, faulty, tmp_path):
    cobie("check", faulty, "--report", "marked.xlsx", status=(1,))
    plain = openpyxl.load_workbook(tmp_path / faulty)["Component"]["D3"].fill.fgColor.rgb
    book = openpyxl.load_workbook(tmp_path / "marked.xlsx")
    links = [row[0].hyperlink.location.replace("'", "") for row in book["Findings"].iter_rows(min_row=2)]
    assert links[:3] == ["Component!E2", "Component!D3", "Floor!H2"]
    error, warning = book["Component"]["D3"].fill.fgColor.rgb, book["Floor"]["H2"].fill.fgColor.rgb
    assert len({plain, error, warning}) == 3

    book["Component"]["D3"] = "Gas boiler"
    book.save(tmp_path / "corrected.xlsx")
    cobie("check", "corrected.xlsx", "--report", "again.xlsx", status=(1,))
    again = openpyxl.load_workbook(tmp_path / "again.xlsx")
    assert again.sheetnames == book.sheetnames
    assert again["Findings"].max_row == book["Findings"].max_row - 1
    assert again["Component"]["D3"].fill.fgColor.rgb != error
    assert again["Component"]["E2"].fill.fgColor.rgb == error


def test_a_marked_workbook_checks_the_same_after_a_save_in_libreoffice(cobie, faulty, libreoffice, tmp_path):
    cobie("check", faulty, "--report", "marked.xlsx", status=(1,))
    assert findings(cobie, libreoffice(tmp_path / "marked.xlsx", "xlsx")) == findings(cobie, faulty)


def test_the_marked_copy_opens_on_its_findings(cobie, faulty, libreoffice, tmp_path):
    cobie("check", faulty, "--report", "marked.xlsx", status=(1,))
    for path in (tmp_path / "marked.xlsx", libreoffice(tmp_path / "marked.xlsx", "xlsx")):
        book = openpyxl.load_workbook(path)
        assert book.active.title == "Findings"
        assert [sheet.title for sheet in book if sheet.sheet_view.tabSelected] == ["Findings"]


@pytest.mark.parametrize(("name", "paper"), [("revit/architecture.xlsx", "Letter"), ("ifc/revit-export.ifc", "A4")])
def test_the_letter_and_each_trade_fill_one_printed_page(name, paper, cobie, shared, page, tmp_path):
    path = shared / "corpus" / name
    done = cobie("check", path, "--by", "trade", "--report", "r.html", "--json", status=(1,))
    (summary,) = json.loads(done.stdout)["files"]
    page.goto((tmp_path / "r.html").as_uri())
    page.pdf(path=tmp_path / "r.pdf", format=paper)
    text = subprocess.run(["pdftotext", "-layout", tmp_path / "r.pdf", "-"], capture_output=True, text=True, check=True)
    pages = [" ".join(each.split()) for each in text.stdout.split("\f")]
    for expected in (path.name, hashlib.sha256(path.read_bytes()).hexdigest(), "1 June 2026", "Failed"):
        assert expected in pages[0]
    for cause in summary["root_causes"][:7]:
        # The JSON names flags, where the letter has plain words.
        remedy = cause["remedy"].replace("Use --include with a class", "Include a class")
        assert cause["title"][:40] in pages[0] and remedy[:40] in pages[0]
    assert "deliver the file again" in pages[0] and "From: ___" in pages[0]
    for trade, printed in zip(summary["trades"], pages[1:]):
        assert "SHA-256" in printed and trade["name"].split()[0] in printed[:300] and "From: ___" in printed
