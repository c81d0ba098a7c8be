"""The Budget screen's figures are the command line's."""

import json

from selenium.webdriver import ActionChains, Keys
from web_page import EXAMPLE

YEAR_MENU = "Click a year in a chart, or choose"


def open_plan(app):
    app.open(EXAMPLE)
    app.click("See a priced plan from typical values")


def plan_of(app, cobie):
    return json.loads(cobie("plan", app.save(), "--samples=0", "--json").stdout)


def assert_tiles(app, plan):
    tiles = dict(zip(app.texts(".overview .tile .label"), app.texts(".overview .tile strong"), strict=True))
    assert tiles == {
        "Budget needed": f"{plan['needed_budget']:,.0f} dollars",
        "Left waiting": f"{plan['waiting']['cost']:,.0f} dollars",
        "Worst condition index": f"{100 * max(year['condition_index'] for year in plan['years']):.1f} %",
        "Total cost": f"{plan['cost']:,.0f} dollars",
    }


def test_one_click_gives_a_priced_plan_that_is_marked_as_typical_and_above_the_fold(app):
    open_plan(app)
    assert app.text(".overview .banner").startswith("Indicative: typical values")
    assert app.run("return document.querySelector('.overview .tiles').getBoundingClientRect().bottom") < 800
    app.enter("Yearly budget", "lots")
    assert app.text(".money .refused").startswith("Not used.")


def test_the_figures_follow_the_slider_and_equal_the_command_lines(app, cobie):
    open_plan(app)
    app.enter("Yearly budget", "15000")
    plan = plan_of(app, cobie)
    assert plan["assumptions"]["budget"] == 15000
    assert_tiles(app, plan)

    app.run("arguments[0].focus()", slider := app.control("Yearly budget slider"))
    app.press(Keys.LEFT * 10)
    lower = plan_of(app, cobie)
    assert lower["assumptions"]["budget"] == float(slider.get_property("value")) < 15000
    assert_tiles(app, lower)
    app.wait_for_ranges()
    assert app.text("#budget .sampling") == ""
    assert_tiles(app, lower)


def test_a_years_totals_equal_its_fields(app, cobie):
    open_plan(app)
    app.enter("Yearly budget", "15000")
    years = plan_of(app, cobie)["years"]
    first, second, *_ = [year for year in years if year["renewals"] and year["waiting"]]

    def total(table):
        # A table of one row has no row of totals.
        rows = app.texts(f"#year [data-table={table}] :is(tbody, tfoot) tr")
        return rows[-1].split()[-2:]

    def assert_shown(year):
        assert total("Renewed") == [str(year["renewals"]), f"{year['spent']:,.0f}"]
        assert total("Waiting") == [str(year["waiting"]), f"{year['waiting_cost']:,.0f}"]

    app.select(YEAR_MENU, str(first["year"]))
    assert_shown(first)
    app.wait_for_ranges()
    bar = app.run("return document.querySelectorAll('.overview svg .year')[arguments[0]]", years.index(second))
    app.run("arguments[0].scrollIntoView({ block: 'center' })", bar)
    ActionChains(app.driver, duration=0).click(bar).perform()
    app.settle()
    assert app.value(YEAR_MENU) == str(second["year"])
    assert_shown(second)
