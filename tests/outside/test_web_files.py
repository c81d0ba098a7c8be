"""Dropped tables and their ranks, saving and opening projects, and the files that are refused."""

import re
import zipfile

import openpyxl
import pytest
from selenium.webdriver import Keys
from web_files import changed_example, content, rows_of, table, terminal_words
from web_page import EXAMPLE, FIXTURES
from web_session import STORED, assert_entries_are_shown

DELIVERY = "The delivery’s own values"
UNSAVED = "Some of your work is not saved"


def life(app, name):
    app.go("values")
    return app.in_use(f"Life of {name}")[0]


def test_price_lists_are_ranked_moved_and_removed_under_files(app):
    (app.folder / "monday.csv").write_text("Type,Life\nToilet,11\nGas boiler,12\n")
    (app.folder / "tuesday.csv").write_text("Type,Life\nToilet,22\n")
    app.open(EXAMPLE)
    app.drop("monday.csv")
    assert "monday.csv is taken as a price list" in app.message()
    app.drop("tuesday.csv")
    assert app.files() == ["example.xlsx", DELIVERY, "tuesday.csv", "monday.csv"]
    assert (life(app, "Toilet"), life(app, "Gas boiler")) == ("22", "20")
    for button, ranks, lives in [
        ("Move up", [DELIVERY, "monday.csv", "tuesday.csv"], ("11", "20")),
        ("Put before the delivery’s values", ["monday.csv", DELIVERY, "tuesday.csv"], ("11", "12")),
        ("Remove", [DELIVERY, "tuesday.csv"], ("22", "20")),
    ]:
        app.go("files")
        app.click(f"{button}: monday.csv")
        assert app.files()[1:] == ranks
        assert (life(app, "Toilet"), life(app, "Gas boiler")) == lives
    assert "monday.csv" not in content(app.save())


def test_each_table_is_known_by_its_columns(app):
    tables = {
        "a.csv": ("Asset,Date,Condition\nPump 1,2026-01-05,Poor\n", "a condition survey"),
        "b.csv": ("Asset,Date\nPump 2,2026-01-05\n", "a list of replacements"),
        "c.csv": ("Year,Amount\n2026,10000\n", "each year’s budget"),
        "d.csv": ("Scenario,Type,Life\nLonger,Gas boiler,30\n", "scenarios"),
        "e.csv": ("Component,RenewIn\nLift 1,2033\n", "overrides"),
        "f.ids": ((FIXTURES / "client.ids").read_text(), "requirements"),
    }
    for name, (text, _) in tables.items():
        (app.folder / name).write_text(text)
    app.drop(EXAMPLE, *tables)
    assert [name for name, (_, role) in tables.items() if f"{name} is taken as {role}" not in app.message()] == []
    assert set(app.files()) == {"example.xlsx", DELIVERY, *tables}


def test_a_second_table_of_one_name_replaces_the_first_only_when_the_user_says_so(app):
    first = table(app.folder / "a" / "lives.xlsx", ["Type", "Life"], ["Toilet", 11], ["Internal door", 33])
    second = table(app.folder / "b" / "lives.xlsx", ["Type", "Life"], ["Toilet", 22])
    app.open(EXAMPLE, first)
    app.choose(second, answer="Keep both")
    assert (life(app, "Toilet"), life(app, "Internal door")) == ("22", "33")
    app.click("Undo")
    app.choose(second, answer="Replace it")
    assert (life(app, "Toilet"), life(app, "Internal door")) == ("22", "None")


def test_a_new_project_keeps_nothing_of_the_last(app):
    annexe = changed_example(app.folder / "annexe.xlsx", {"Type!Q2": 7000})
    app.open(annexe)
    plain = content(app.save())
    app.close()
    app.open(EXAMPLE, FIXTURES / "catalogue.csv")
    app.click("What is checked")
    app.select("Phase", "Design")
    app.select("Rules", "NBIMS only")
    app.go("budget")
    app.click("Assumptions")
    app.enter("If undated, installed", "2001-01-01")
    app.choose(annexe, answer="The start of a new project")
    app.click("Go on without saving")
    assert app.value("Phase") == app.value("Rules") == ""
    assert content(app.save()) == plain


def test_entries_that_a_later_delivery_leaves_without_their_type_are_named_and_can_be_moved(app):
    app.open(EXAMPLE, screen="values")
    app.enter("Life of Toilet", "25")
    later = changed_example(app.folder / "later.xlsx", renamed={"Toilet": "Water closet"})
    app.choose(later, answer="A later delivery of this building")
    assert "Toilet: life 25" in app.text("#strays")
    app.choose_kind("Move to another type: Toilet: life 25", "closet")
    assert life(app, "Water closet") == "25"
    assert app.text("#strays") == ""


def test_a_later_delivery_takes_the_place_of_one_building_of_an_estate(app):
    annexe = changed_example(app.folder / "annexe.xlsx", renamed={"Mill Lane Office": "Annexe"})
    later = changed_example(app.folder / "later.xlsx", {"Type!Q2": 7000}, {"Mill Lane Office": "Annexe"})
    app.open(annexe, EXAMPLE, answer="Separate buildings", screen="values")
    app.enter("Life of Toilet", "25")
    app.choose(later, answer="A later delivery of one of its buildings")
    app.click("annexe.xlsx")
    assert app.files() == ["later.xlsx", "example.xlsx", DELIVERY]
    assert life(app, "Toilet") == "25"


def test_unsaved_work_is_asked_about(app):
    app.open(EXAMPLE, screen="values")
    assert not app.asks_before_leaving()
    app.type("Life of Toilet", "20")
    assert app.asks_before_leaving()
    app.click("css:#close-project")
    assert app.question() == UNSAVED
    app.click("Cancel")
    app.choose(STORED)
    assert app.question() == UNSAVED
    app.press(Keys.ESCAPE)
    assert app.value("Life of Toilet") == "20"

    app.type("Life of Toilet", "21")
    app.press("s", holding=Keys.CONTROL)
    assert rows_of(content(app.received())["Your values.xlsx"])[0]["Life"] == 21
    assert not app.asks_before_leaving()

    app.enter("Life of Toilet", "22")
    app.click("css:#close-project")
    app.click("Save the project first")
    assert rows_of(content(app.received())["Your values.xlsx"])[0]["Life"] == 22
    assert app.text("#start h1")


def test_the_pages_stored_project_opens_and_a_second_days_entries_join_the_first_days(app):
    app.open(STORED)
    assert_entries_are_shown(app)
    app.go("values")
    app.enter("Life of Gas boiler", "24")
    app.enter("Life of Window", "40")
    app.go("condition")
    app.select("Grade of Boiler 1", "Fair")
    app.click("Remove the replacement of Pump 1 on 2025-06-30")
    files = content(app.save())
    lives = {row["Type"]: row.get("Life") for row in rows_of(files["Your values.xlsx"])}
    assert lives == {"Toilet": "18; 21; 30", "Gas boiler": 24, "Water heater": None, "Window": 40}
    assert [row["Condition"] for row in rows_of(files["Your survey.xlsx"])] == ["Fair"]
    assert set(files) == set(content(STORED)) - {"Your replacements.xlsx"}


@pytest.mark.parametrize("stored", sorted(FIXTURES.glob("stored/*.cobie")), ids=lambda path: path.name)
def test_a_stored_project_opens_and_is_saved_with_the_same_plan(app, cobie, stored):
    app.open(stored, screen="budget")
    assert app.text(".overview .tiles") and not app.text(".fault")
    assert cobie("plan", app.save(), "--json", status=(0, 1)).stdout == (
        cobie("plan", stored, "--json", status=(0, 1)).stdout
    )


def test_release_1s_saved_entries_and_catalogues_load(app):
    header, row = ["Type", "Life", "ReplacementCost", "Source"], ["Toilet", "30; 35; 45", 400, "Entered by hand"]
    table(app.folder / "example.catalogue.xlsx", header, row, sheet="Catalogue")
    app.open(EXAMPLE, screen="values")
    app.choose("example.catalogue.xlsx", button="Load a price list")
    assert [app.in_use(f"{topic} of Toilet")[0] for topic in ["Life", "Price"]] == ["35", "400"]
    stored = list(FIXTURES.glob("stored/catalogue-*1.*"))
    app.choose(*stored)
    assert app.message().count("is taken as a price list") == len(stored) >= 3
    assert app.text("#values .remarks") == ""


def project_file(path, toml, files):
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("cobie.toml", toml)
        for name in files:
            archive.writestr(name, EXAMPLE.read_bytes())


def bad_files(folder):
    """Writes them, and gives the words that each one's refusal must have."""
    whole, listing = STORED.read_bytes(), 'version = 1\n[files]\nworkbooks = ["{}"]\n'
    middle = len(whole) // 2
    # What is left of each ends in a whole table or workbook, which must not be read in its place.
    (folder / "half.cobie").write_bytes(whole[:middle])
    (folder / "most.cobie").write_bytes(whole[:-300])
    (folder / "flipped.cobie").write_bytes(whole[:middle] + bytes([whole[middle] ^ 0xFF]) + whole[middle + 1 :])
    project_file(folder / "newer.cobie", listing.format("a.xlsx").replace("1", "99"), ["a.xlsx"])
    project_file(folder / "entry.cobie", listing.format("a.xlsx"), ["a.xlsx", "../b.xlsx"])
    project_file(folder / "named.cobie", listing.format("../a.xlsx"), ["a.xlsx"])
    project_file(folder / "lacking.cobie", listing.format("b.xlsx"), ["a.xlsx"])
    (folder / "empty.xlsx").touch()
    (folder / "cut.xlsx").write_bytes(EXAMPLE.read_bytes()[:20_000])
    (folder / "letter.pdf").write_bytes(b"%PDF-1.7\n\x00\xff")
    openpyxl.Workbook().save(folder / "blank.xlsx")
    table(folder / "phones.xlsx", ["Name", "Phone"], ["Ann", "555 0100"], sheet="Contact")
    with (folder / "huge.xlsx").open("wb") as file:
        file.truncate((2 << 30) + 1)
    return {
        "half.cobie": "damaged|cut short",
        "most.cobie": "damaged|cut short",
        "flipped.cobie": "damaged|checksum",
        "newer.cobie": "version",
        "entry.cobie": "outside",
        "named.cobie": "outside",
        "lacking.cobie": "b.xlsx",
        "empty.xlsx": "empty",
        "cut.xlsx": "damaged|cut short",
        "letter.pdf": "PDF",
        "blank.xlsx": "columns|COBie",
        "phones.xlsx": "columns|COBie",
        "huge.xlsx": "large|limit|GiB",
    }


def test_a_bad_file_is_refused_by_name_with_a_reason_and_the_open_project_stays(app, subtests):
    app.open(EXAMPLE, screen="values")
    app.enter("Life of Toilet", "20")
    before = content(app.save())
    for name, reason in bad_files(app.folder).items():
        app.choose(name, button="Add files")
        refusal, question = app.text("#messages .is-error .content"), app.question()
        app.press(Keys.ESCAPE)
        (app.folder / name).unlink()
        with subtests.test(name):
            assert question == "" and name in refusal and re.search(reason, refusal.replace(name, ""))
            assert terminal_words(refusal) == []
    assert app.value("Life of Toilet") == "20"
    assert content(app.save()) == before
