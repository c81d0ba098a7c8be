"""A session with every sort of entry. `fixtures/stored/page-2.cobie` is the project that it saved."""

from web_page import EXAMPLE, FIXTURES

STORED = FIXTURES / "stored" / "page-2.cobie"
KIND_OF_HEATER = "css:[aria-label$='kind of Water heater']"


def work(app):
    app.click("Try an example with typical faults")
    app.choose(FIXTURES / "requirements.csv", button="Load your requirements")
    app.choose(EXAMPLE, answer="An earlier delivery of this building")
    app.go("values")
    app.click("Fill gaps with typical values")
    app.enter("Life of Toilet", "18; 21; 30")
    app.enter("Price of Toilet", "$1,200")
    app.click("A comma separates thousands")
    app.enter("Life of Gas boiler", "22")
    app.choose_kind(KIND_OF_HEATER, "gas water heater")
    app.click("Passenger lift")
    app.select("For", "Lift 1 · G01")
    app.enter("Renew in year", "2033")
    app.click("Close")
    app.go("condition")
    app.select("Grade of Boiler 1", "Poor")
    app.enter("Pump 1 was replaced on", "2025-06-30")
    app.go("budget")
    app.click("Assumptions")
    app.enter("Samples for ranges", "100")
    app.enter("Period (years)", "30")
    app.enter("Discount rate (%)", "3.5")
    app.enter("Yearly budget", "15000")
    app.go("scenarios")
    app.type("Scenario", "Heat pumps")
    app.select("In place of", "Gas boiler")
    app.choose_kind("The same kind", "heat pump")
    app.type("Yearly fuel now", "2400")
    app.type("Its yearly fuel", "1500")
    app.enter("By the year", "2029")


def assert_entries_are_shown(app):
    assert app.text("#check .required") == "Held to requirements.csv"
    app.go("values")
    assert app.text("#question .answered").startswith("A comma separates thousands, as you chose.")
    assert app.control("Fill gaps with typical values").is_selected()
    assert app.value("Life of Toilet") == "18; 21; 30"
    assert app.in_use("Price of Toilet") == ("$1,200", "Yours: 1,200 dollars")
    assert app.in_use("Life of Gas boiler") == ("22", "Yours: 22 years")
    assert app.text(KIND_OF_HEATER.removeprefix("css:")) == "Gas water heater"
    app.click("Passenger lift")
    app.select("For", "Lift 1 · G01")
    assert app.value("Renew in year") == "2033"
    app.click("Close")
    app.go("condition")
    assert app.value("Grade of Boiler 1") == "Poor"
    assert app.in_use("Pump 1 was replaced on")[1] == "2025-06-30 Remove"
    app.go("budget")
    assert app.value("Yearly budget") == "15000"
    assert "30 years from 2026 · discount 3.5 %" in app.text(".terms")
    app.go("scenarios")
    (change,) = app.texts("#scenarios .changes .name")
    assert change.startswith("Heat pumps · Gas boiler: kind ") and "by 2029" in change and "fuel a year 1500" in change
    assert "Heat pumps" in app.text("#scenarios .result")
