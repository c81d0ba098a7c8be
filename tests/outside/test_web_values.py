"""Typing and pasting values, what the page says of them, and undoing them."""

import re

from selenium.webdriver import Keys
from web_files import changed_example, content, rows_of
from web_page import EXAMPLE


def types(app):
    return app.texts("#values tbody th button")


def entries(app, name="Your values.xlsx"):
    rows = rows_of(content(app.save())[name])
    return [{title: cell for title, cell in row.items() if title != "Source"} for row in rows]


def test_the_deliverys_value_can_be_typed_over_and_comes_back(app):
    app.open(EXAMPLE, screen="values")
    assert types(app)[:3] == ["Passenger lift", "Chiller", "Air handling unit"]
    assert app.in_use("Life of Gas boiler") == ("20", "Delivery, Type!R2")
    app.enter("Life of Gas boiler", "300 months")
    assert app.in_use("Life of Gas boiler") == ("300 months", "Yours: 25 years")
    app.enter("Life of Gas boiler", "")
    assert app.in_use("Life of Gas boiler") == ("20", "Delivery, Type!R2")


def test_undo_and_redo_go_through_entries_settings_and_files(app):
    (app.folder / "prices.csv").write_text("Type,Life\nInternal door,31\n")
    app.open(EXAMPLE, screen="values")

    def state():
        return app.value("Life of Toilet"), app.value("Price factor"), app.in_use("Life of Internal door")[0]

    app.enter("Life of Toilet", "20")
    app.enter("Price factor", "1.3")
    app.drop("prices.csv")
    steps = [("", "", "None"), ("20", "", "None"), ("20", "1.3", "None"), ("20", "1.3", "31")]
    for expected in reversed(steps[:-1]):
        app.press("z", holding=Keys.CONTROL)
        assert state() == expected
    assert app.message() == "Undid “Life of Toilet”."
    assert not app.asks_before_leaving()
    for expected in steps[1:]:
        app.press("y", holding=Keys.CONTROL)
        assert state() == expected
    app.click("Undo")
    app.enter("Life of Toilet", "25")
    app.click("Redo")
    assert state() == ("25", "1.3", "None")


def test_a_paste_finds_its_rows_by_name_and_is_one_step(app):
    app.open(EXAMPLE, screen="values")
    app.paste("Life of Window", [["toilet", "21", "400"], ["Sauna", "9", "1"], ["Chiller", "", "50000"]])
    assert "Pasted 3 values" in app.message() and "has the name: Sauna" in app.message()
    assert entries(app) == [
        {"Type": "Toilet", "Life": 21, "ReplacementCost": 400},
        {"Type": "Chiller", "ReplacementCost": 50000},
    ]
    app.click("Undo")
    assert app.value("Life of Toilet") == app.value("Price of Chiller") == ""
    app.paste("Price of Window", [["Toilet", "400"]])
    assert "They went into: Price." in app.message()
    assert (app.value("Life of Toilet"), app.value("Price of Toilet")) == ("", "400")


def test_a_paste_finds_its_columns_by_their_header(app):
    app.open(EXAMPLE, screen="values")
    app.paste("Life of Window", [["Type", "Price", "Life"], ["Toilet", "400", "21"]])
    assert entries(app) == [{"Type": "Toilet", "Life": 21, "ReplacementCost": 400}]
    app.go("condition")
    rows = [["Asset", "Years left", "Grade"], ["Pump 2", "", "Fair"], ["Lift 1", "3", ""]]
    app.paste("Years left of Boiler 1", rows)
    assert entries(app, "Your survey.xlsx") == [
        {"Asset": "Pump 2", "Date": "2026-06-01", "Condition": "Fair"},
        {"Asset": "Lift 1", "Date": "2026-06-01", "RemainingLife": 3},
    ]


def test_a_paste_without_names_goes_down_and_right_from_the_field(app):
    app.open(EXAMPLE, screen="values")
    *_, before_last, last = types(app)
    app.paste(f"Life of {before_last}", [["11", "100"], ["12", "200"], ["13", "300"]])
    assert "no such row or column: 2 cells" in app.message()
    assert entries(app) == [
        {"Type": before_last, "Life": 11, "ReplacementCost": 100},
        {"Type": last, "Life": 12, "ReplacementCost": 200},
    ]


def test_enter_in_the_last_row_does_not_join_two_entries_and_odd_lives_are_remarked_on(app):
    app.open(EXAMPLE, screen="values")
    field = f"Life of {types(app)[-1]}"
    app.enter(field, "15")
    app.press("20", Keys.ENTER)
    assert app.in_use(field) == ("20", "Yours: 20 years")
    for life in ["2040", "0.001"]:
        app.enter(field, life)
        assert app.text("#values tbody tr:last-child :is(.doubt, .refused)"), life


def test_the_comma_question_lists_all_that_it_decides_and_its_answer_is_saved(app):
    app.open(changed_example(app.folder / "office.xlsx", {"Type!R2": "15,000"}), screen="values")
    app.enter("Price of Toilet", "2,000")
    readings = [re.findall(r" (\d[\d,]*)", row)[-2:] for row in app.texts("#question tbody tr")]
    assert sorted(readings) == [["15000", "15"], ["2000", "2"]]
    app.go("downloads")
    app.download("updated")
    app.click("A comma is the decimal mark")
    # Neither the download nor the answer has saved the entry.
    assert app.asks_before_leaving()
    project = app.save()
    app.close()
    app.open(project, screen="values")
    typed, note = app.in_use("Price of Toilet")
    assert typed == "2,000" and note.startswith("Yours: 2 dollars")
    assert app.in_use("Life of Gas boiler")[0] == "15"


def test_a_price_in_pounds_keeps_no_other_out_of_a_workbook_without_a_currency(app):
    app.open(changed_example(app.folder / "office.xlsx", {"Facility!J2": "n/a"}), screen="values")
    app.enter("Price of Toilet", "£200")
    app.enter("Price of Water heater", "900")
    app.go("totals")
    assert not re.search(r"\d currency", app.text("#totals .result"))
    costs = {row["Name"]: row["ReplacementCost"] for row in rows_of(app.download("updated"), "Type")}
    assert (costs["Toilet"], costs["Water heater"]) == (200, 900)


def test_each_refused_entry_gets_its_own_reason_and_one_over_a_faulty_cell_counts(app):
    app.open(changed_example(app.folder / "office.xlsx", {"Type!R2": "ages", "Type!R3": "forever"}), screen="values")
    app.unfold()
    assert {"ages", "forever"} <= set(re.findall(r'"(\w+)"', app.text("#values .remarks")))
    app.enter("Price of Toilet", "€200")
    assert re.search("(?i)(€|eur).*dollars", app.in_use("Price of Toilet")[1])
    app.enter("Life of Toilet", "soon")
    assert '"soon"' in app.in_use("Life of Toilet")[1]
    assert app.control("Life of Toilet").get_attribute("aria-invalid") == "true"
    app.enter("Life of Gas boiler", "18")
    assert app.in_use("Life of Gas boiler") == ("18", "Yours: 18 years")


def test_the_explanation_is_of_the_type_that_was_opened_where_names_are_shared(app):
    shared = {"Component!A2": "Unit", "Component!A4": "Unit", "Component!A7": "Toilet"}
    app.open(changed_example(app.folder / "office.xlsx", shared), screen="values")
    for name in ["Gas boiler", "Toilet", "Heating pump"]:
        app.click(name)
        assert app.text("#details h3").startswith(f'Type "{name}"')
        app.click("Close")
    app.click("Heating pump")
    app.select("For", next(text for text in app.options("For") if text.startswith("Unit")))
    assert "Heating pump" in app.text("#details .result")
    app.click("Close")


def test_a_typed_value_is_explained_without_a_file_that_the_user_never_saw(app):
    app.open(EXAMPLE, screen="values")
    app.enter("Life of Toilet", "1")
    app.enter("Price of Toilet", "dear")
    app.click("Toilet")
    explanation = app.text("#details .result")
    app.click("Close")
    assert "Reference life 1 year" in explanation
    assert re.findall(r"\bceil\b|\b1 years|Your values\S*|catalogue\.xlsx", explanation) == []


def test_changing_one_entry_in_a_reopened_workbook_warns_of_no_other(app):
    app.open(EXAMPLE, screen="values")
    app.paste("Life of Window", [["Toilet", "21", "400"], ["Internal door", "30", ""], ["Gas boiler", "24", ""]])
    app.go("totals")
    updated = app.download("updated")
    app.close()
    app.open(updated, screen="values")
    app.enter("Life of Toilet", "25")
    assert [app.in_use(f"Life of {name}")[0] for name in ["Internal door", "Gas boiler"]] == ["30", "24"]
    assert app.text("#values .remarks") == ""


def test_the_filters_counts_follow_the_entries_and_the_rows_stay(app):
    app.open(EXAMPLE, screen="values")
    app.select("Which types", "Without a life (2)")
    app.enter("Life of Toilet", "20")
    assert {"Without a life (1)", "With your entries (1)"} <= set(app.options("Which types"))
    assert types(app) == ["Internal door", "Toilet"]
    app.go("files")
    assert app.text("#files summary") == "Your entries for types (1 row)"
