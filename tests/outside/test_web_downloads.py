"""Each of the page's downloads is what the command line writes for the saved project."""

import re
import shutil
from pathlib import Path
from types import SimpleNamespace

import openpyxl
import pytest
from web_files import assert_same, changed_example, content, rows_of, terminal_words, words_in
from web_page import EXAMPLE, FIXTURES, PAGE, wait_for
from web_session import assert_entries_are_shown, work

FLAGGED = (0, 1)
# The command for each download. The output's name follows it.
COMMANDS = {
    "letter": "check saved.cobie --report",
    "marked": "check saved.cobie --report",
    "findings": "check saved.cobie --report",
    "issues": "check saved.cobie --report",
    "board-report": "plan saved.cobie --report",
    "plan-workbook": "plan saved.cobie --report",
    "plan-events": "plan saved.cobie --report",
    "price-list": "catalogue saved.cobie -o",
    "survey-sheet": "survey saved.cobie -o",
    "updated": "update saved.cobie -o",
    "fixed": "fix saved.cobie -o",
    "mends": "fix saved.cobie --dry-run --report",
    "as-xlsx": "convert saved.cobie",
    "as-csv": "convert saved.cobie",
    "as-json": "convert saved.cobie",
    "as-ifc": "convert saved.cobie",
    "register": "export saved.cobie -o",
    "register-csv": "export saved.cobie -o",
    "changes-page": "diff saved.cobie --plan --report",
    "changes-workbook": "diff saved.cobie --plan --report",
}


@pytest.fixture(scope="module")
def session(tab, tmp_path_factory):
    """The saved project, and each download with the message that came with it."""
    app = tab.begin(tmp_path_factory.mktemp("session"))
    work(app)
    made = SimpleNamespace(project=app.save(), files={}, messages={})
    for screen, is_comparison in [("downloads", False), ("compare", True)]:
        app.go(screen)
        for kind in [kind for kind in COMMANDS if kind.startswith("changes") == is_comparison]:
            made.files[kind] = app.download(kind)
            app.unfold()
            made.messages[kind] = app.message()
    assert app.faults() == []
    return made


@pytest.fixture
def assert_written(cobie, tmp_path):
    """Holds a download against the command's file."""

    def check(download, command, project):
        shutil.copy(project, tmp_path / "saved.cobie")
        cobie(*command.split(), download.name, status=FLAGGED)
        assert_same(download, tmp_path / download.name)

    return check


def test_every_kind_of_download_is_held_against_a_command():
    assert set(re.findall(r'data-download="([^"]+)"', PAGE.read_text(encoding="utf-8"))) == set(COMMANDS)


@pytest.mark.parametrize("kind", COMMANDS)
def test_a_download_equals_the_command_lines(session, assert_written, kind):
    assert_written(session.files[kind], COMMANDS[kind], session.project)


def test_no_download_and_no_message_about_one_names_a_flag_or_a_command(session):
    texts = {kind: words_in(file.read_bytes()) + session.messages[kind] for kind, file in session.files.items()}
    texts["project"] = words_in(session.project.read_bytes())
    assert {kind: found for kind, text in texts.items() if (found := terminal_words(text))} == {}


def test_the_project_file_holds_the_entries_as_ordinary_workbooks(session):
    files, source = content(session.project), {"Source": "Entered by hand"}
    assert rows_of(files["Your values.xlsx"]) == [
        {"Type": "Toilet", "Life": "18; 21; 30", "ReplacementCost": "$1,200", **source},
        {"Type": "Gas boiler", "Life": 22, **source},
        {"Type": "Water heater", "TreatAs": "Gas water heater", **source},
    ]
    fuel = {"ImpactType": "Cost", "ImpactStage": "Use", "Duration": 1, **source}
    assert rows_of(files["Your overrides.xlsx"]) == [
        {"Component": "Lift 1", "RenewIn": 2033, **source},
        {"Type": "Gas boiler", "Value": 2400, **fuel},
    ]
    grade = {"Asset": "Boiler 1", "Date": "2026-06-01", "Condition": "Poor"}
    assert rows_of(files["Your survey.xlsx"]) == [grade | source]
    assert rows_of(files["Your replacements.xlsx"]) == [{"Asset": "Pump 1", "Date": "2025-06-30", **source}]
    (change,) = rows_of(files["Your scenarios.xlsx"])
    assert "heat pump" in change.pop("TreatAs").lower()
    assert change == {"Scenario": "Heat pumps", "Type": "Gas boiler", "By": 2029, "Value": 1500, **fuel}
    assert files["example.xlsx"] == EXAMPLE.read_bytes()


def test_the_saved_project_opens_with_its_entries_and_is_saved_the_same_again(session, app):
    app.reload()
    app.open(session.project)
    assert_entries_are_shown(app)
    assert not app.asks_before_leaving()
    assert_same(app.save(), session.project)


def test_an_estates_downloads_equal_the_command_lines(app, assert_written):
    annexe = changed_example(app.folder / "given" / "annexe.xlsx", {"Type!Q2": 7000}, {"Mill Lane Office": "Annexe"})
    app.open(EXAMPLE, annexe, answer="Separate buildings", screen="values")
    assert app.text("#navigation [data-screen=check] small") == "2 of 2 passed"
    app.enter("Life of Toilet", "20")
    app.go("budget")
    app.click("Assumptions")
    app.enter("Samples for ranges", "50")
    app.enter("Yearly budget", "30000")
    project = app.save()
    app.go("downloads")
    for kind in ["letter", "board-report", "plan-events", "survey-sheet"]:
        assert_written(app.download(kind), COMMANDS[kind], project)
    app.select("Workbooks and registers are of", "annexe.xlsx")
    assert_written(app.download("updated"), "update annexe.xlsx --project saved.cobie -o", project)


def test_merged_trades_equal_the_command_lines(app, cobie, assert_written):
    changed_example(app.folder / "trade.xlsx", {"Type!Q2": 7000}, {"Toilet 4": "Toilet 5"})
    shutil.copy(EXAMPLE, app.folder)
    app.open("example.xlsx", "trade.xlsx", answer="Parts of one building, such as several trades’")
    assert "Values in conflict" in app.message()
    assert app.asks_before_leaving()
    app.go("files")
    app.click("Download example.merged.xlsx")
    cobie("merge", "example.xlsx", "trade.xlsx", "-o", "merged.xlsx", "--report", "conflicts.xlsx", status=FLAGGED)
    assert_same(app.received(), app.folder / "merged.xlsx")
    app.click("Download example.conflicts.xlsx")
    assert_same(app.received(), app.folder / "conflicts.xlsx")
    project = app.save()
    assert content(project)["trade.xlsx"] == (app.folder / "trade.xlsx").read_bytes()
    assert "example.conflicts.xlsx" in content(project)
    assert content(project)["example.xlsx"] == EXAMPLE.read_bytes()
    app.go("downloads")
    for kind in ["letter", "updated"]:
        assert_written(app.download(kind), COMMANDS[kind], project)
    app.drop("trade.xlsx")
    assert app.question() == "What is trade.xlsx?"


def test_a_product_declaration_becomes_the_command_lines_catalogue_for_the_chosen_type(app, cobie):
    declaration = FIXTURES / "declaration.json"
    app.drop(EXAMPLE, declaration)
    app.enter("Search the types", "carpet")
    assert "a price list with the impacts of Carpet tile" in app.message()
    assert terminal_words(app.message()) == []
    app.go("files")
    app.click("Download declaration for Carpet tile.catalogue.xlsx")
    cobie("catalogue", "--epd", declaration, "--type", "Carpet tile", "-o", "declared.xlsx")
    assert_same(app.received(), app.folder / "declared.xlsx")
    app.drop(declaration)
    app.enter("Search the types", "carpet")
    assert "is in the project already" in app.message()


@pytest.mark.parametrize("answer", ["Do not use it", "Use it where the quantity is given"])
def test_a_declaration_per_area_is_not_used_unasked_for_a_type_without_one(app, answer):
    app.drop(EXAMPLE, FIXTURES / "declaration.json")
    app.enter("Search the types", "toilet")
    assert app.question() == "A quantity is missing"
    app.click(answer)
    is_used = answer != "Do not use it"
    assert ("which is not given" if is_used else "is not used, as Toilet lacks its quantity") in app.message()
    assert ("declaration for Toilet.catalogue.xlsx" in content(app.save())) == is_used


def test_a_folder_of_documents_gives_the_command_lines_findings_and_is_saved(app, cobie):
    if app.driver.name == "firefox":
        pytest.skip("Firefox's driver cannot choose a folder.")
    sheet = openpyxl.load_workbook(EXAMPLE)["Document"]
    header, *rows = sheet.values
    (present, *lacking) = [Path(row[header.index("Directory")], row[header.index("File")]) for row in rows]
    (app.folder / "given" / present).parent.mkdir(parents=True)
    (app.folder / "given" / present).write_text("A manual")
    app.open(EXAMPLE)
    app.click("What is checked")
    app.driver.find_element("id", "documents").send_keys(str(app.folder / "given"))
    wait_for(lambda: "held against 1 file" in app.message(), "the folder")
    app.settle()
    assert f"{len(lacking)} warnings" in app.text("#check .verdict")
    shutil.copy(app.save(), app.folder / "saved.cobie")
    shutil.copy(EXAMPLE, app.folder)
    cobie("check", "saved.cobie", "--report", "saved.csv")
    cobie("check", "example.xlsx", "--documents", "given", "--report", "folder.csv")
    assert_same(app.folder / "saved.csv", app.folder / "folder.csv")
    app.go("files")
    app.click("Remove: Folder of documents")
    app.go("check")
    assert "no findings" in app.text("#check .verdict")


def test_a_double_click_downloads_once(app):
    app.open(EXAMPLE)
    app.double_click("Download the letter")
    assert app.received().name == "example.check.html"
    # A second letter would have come before this file, and `received` takes only one.
    assert app.save().name == "example.cobie"


def test_what_an_xls_loses_is_not_folded_away(app, libreoffice):
    app.open(libreoffice(EXAMPLE, "xls:MS Excel 97"), screen="downloads")
    app.download("updated")
    assert "formatting, formulas" in app.message()
