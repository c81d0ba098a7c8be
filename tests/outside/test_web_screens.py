"""Every screen, dialog and message: in plain words, accessible, and no wider than a phone."""

from types import SimpleNamespace

import pytest
from selenium.webdriver import Keys
from web_browsers import TOOLS, resize
from web_files import changed_example, terminal_words
from web_page import EXAMPLE
from web_session import KIND_OF_HEATER, STORED

AXE = TOOLS / "js" / "node_modules" / "axe-core" / "axe.min.js"
# A phone, and 1280 × 800 at 200 % zoom.
SMALL_WINDOWS = [(390, 844), (640, 400)]

WORDS = """const copy = document.body.cloneNode(true);
for (const script of copy.querySelectorAll('script')) script.remove();
const hints = [...copy.querySelectorAll('*')].flatMap((one) => [one.title, one.ariaLabel, one.placeholder]);
for (const one of copy.querySelectorAll('*')) one.append(' ');
return [copy.textContent, ...hints].join(' ').replace(/\\s+/g, ' ');"""
VIOLATIONS = """const done = arguments[0];
const said = ({ id, nodes }) => `${id} (${nodes.length}) at ${nodes[0].target}: ${nodes[0].failureSummary}`;
axe.run({ resultTypes: ['violations'] })
  .then(({ violations }) => done(violations.map(said)), (it) => done([`${it}`]));"""
TOO_WIDE = """const boxes = [document.documentElement, ...probe.shown('dialog, dialog .body')];
return boxes.filter((box) => box.scrollWidth > box.clientWidth).map((box) => `${box.tagName} is ${box.scrollWidth}`);"""


def stops(app):
    """Leads the page to each of its states, and names it."""
    yield "start"
    app.open(STORED)
    screens = app.run("return [...document.querySelectorAll('.screen:not(#start)')].map(({ id }) => id)")
    for screen in screens:
        app.go(screen)
        app.wait_for_ranges()
        assert app.text(f"#{screen} h1") and not app.text(".fault")
        yield screen
    app.go("downloads")
    for kind in ["fixed", "register"]:
        app.download(kind)
    yield "the downloads' messages"
    app.go("values")
    app.enter("Life of Window", "soon")
    app.enter("Price factor", "high")
    app.click("css:#question .link")
    (app.folder / "notes.txt").write_text("Ring the plumber")
    app.drop("notes.txt")
    yield "refusals and the comma's question"
    for opener, name in [(KIND_OF_HEATER, "the kinds"), ("Toilet", "a type"), ("css:#close-project", "a question")]:
        app.click(opener)
        assert app.text("dialog h2")
        yield f"dialog of {name}"
        app.press(Keys.ESCAPE)
    later = changed_example(app.folder / "later.xlsx", renamed={"Toilet": "Water closet"})
    app.choose(later, answer="A later delivery of this building")
    assert app.text("#strays")
    yield "entries without their type"
    app.close()
    trade = changed_example(app.folder / "trade.xlsx", {"Type!Q2": 7000})
    app.open(EXAMPLE, trade, answer="Parts of one building, such as several trades’")
    yield "a merge's message"


@pytest.fixture(scope="module")
def tour(tab, tmp_path_factory):
    """What was found at each stop, with all its folds open."""
    app, found = tab.begin(tmp_path_factory.mktemp("tour")), {}
    app.run(AXE.read_text(encoding="utf-8"))
    for name in stops(app):
        app.unfold()
        stop = found[name] = SimpleNamespace(terminal_words=terminal_words(app.run(WORDS)), too_wide=[])
        stop.violations = app.driver.execute_async_script(VIOLATIONS)
        for width, height in SMALL_WINDOWS:
            resize(app.driver, width, height)
            stop.too_wide += [f"{box} of {width}" for box in app.run(TOO_WIDE)]
        resize(app.driver, 1280, 800)
    assert app.faults() == []
    return found


def assert_none(tour, sort):
    if faults := [f"{name}: {fault}" for name, stop in tour.items() for fault in getattr(stop, sort)]:
        pytest.fail("\n".join(faults))


def test_no_screen_names_a_flag_or_a_command(tour):
    assert_none(tour, "terminal_words")


def test_axe_finds_nothing(tour):
    assert_none(tour, "violations")


def test_nothing_scrolls_sideways_in_a_small_window(tour):
    assert_none(tour, "too_wide")


def test_the_hints_for_a_real_handover_without_values_name_no_flag_or_command(app, shared):
    app.open(shared / "corpus" / "duplex-design.xlsx", screen="budget")
    app.click("Assumptions")
    app.enter("Samples for ranges", "0")
    app.enter("Discount rate (%)", "0.035")
    assert "enter 3.5" in app.text("#budget")
    for screen in ["values", "totals", "report"]:
        app.go(screen)
    assert terminal_words(app.run(WORDS)) == []


def test_the_keyboard_alone_leads_from_the_start_to_a_download(app):
    def tab_to(name, holding=None):
        for _ in range(80):
            if app.focused() == name:
                return
            app.press(Keys.TAB, holding=holding)
        pytest.fail(f"Tab does not reach {name}.")

    app.reload()
    tab_to("Try a clean example")
    app.press(Keys.ENTER)
    assert app.focused() == "Can you accept this handover?"
    tab_to("Next: lives and prices")
    app.press(Keys.ENTER)
    tab_to("Fill gaps with typical values")
    app.press(Keys.SPACE)
    tab_to("Life of Passenger lift")
    app.press("30", Keys.ENTER)
    assert app.in_use("Life of Passenger lift") == ("30", "Yours: 30 years")
    assert app.focused() == "Life of Chiller"
    app.press(Keys.TAB, Keys.TAB, Keys.ENTER)
    app.press("heat pump", Keys.DOWN)
    kind = app.focused()
    app.press(Keys.ENTER)
    assert "heat pump" in kind.lower() and app.focused() == f"{kind}: change the kind of Chiller"

    tab_to("Next: condition", holding=Keys.SHIFT)
    app.press(Keys.ENTER)
    tab_to("Next: budget")
    app.press(Keys.ENTER)
    tab_to("Yearly budget slider")
    app.press(Keys.HOME, Keys.RIGHT * 5)
    assert 0 < int(app.value("Yearly budget")) < 10_000
    tab_to("Click a year in a chart, or choose")
    app.press(Keys.DOWN * 4)
    assert "Waiting at the end of 2030" in app.text("#year .result")
    tab_to("Download the board report", holding=Keys.SHIFT)
    app.press(Keys.ENTER)
    assert app.received().name == "example.plan.html"


def test_the_focus_is_kept_when_a_cause_or_a_fold_is_opened(app):
    app.click("Try an example with typical faults")
    openers = app.run("return probe.shown('#check .result :is(summary, [data-link])').slice(0, 3)")
    assert openers
    for opener in openers:
        app.run("arguments[0].focus()", opener)
        app.press(Keys.ENTER)
        assert app.run("return document.querySelector('#check .result').contains(document.activeElement)")
