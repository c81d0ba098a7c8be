"""Stopped and crashed work loses nothing, users' text stays text, and the page stores and sends nothing."""

from selenium.webdriver import Keys
from web_files import changed_example, content, rows_of
from web_page import EXAMPLE, PAGE, wait_for
from web_session import STORED

STORES = """const done = arguments[0];
Promise.all([indexedDB.databases(), window.caches?.keys().catch(() => []) ?? []]).then(([databases, caches]) =>
  done([...Object.keys(localStorage), ...Object.keys(sessionStorage), ...databases, ...caches, ...document.cookie]));"""


def click_and_stop(app, name):
    """Presses Stop as soon as the click has started a job, so that the job cannot finish first."""
    watch = """const box = document.querySelector('#progress');
      new MutationObserver((_, watcher) => {
        if (box.hidden) return;
        watcher.disconnect();
        box.querySelector('button').click();
      }).observe(box, { attributes: true });"""
    app.run(watch)
    app.click(name)


def test_stop_dims_the_old_verdict_and_loses_nothing(app):
    app.open(EXAMPLE, screen="values")
    app.enter("Life of Toilet", "20")
    app.go("check")
    app.click("What is checked")
    click_and_stop(app, "Warnings fail it too")
    assert "Stopped" in app.text("#check .fault")
    verdict = app.control("css:#check .result")
    wait_for(lambda: float(verdict.value_of_css_property("opacity")) < 1, "the verdict to be dimmed")
    while app.text(".fault"):
        app.click("Try again")
    assert app.text("#check .result:not(.stale) .verdict").startswith("Passed")
    files = content(app.save())
    assert files["example.xlsx"] == EXAMPLE.read_bytes() and rows_of(files["Your values.xlsx"])[0]["Life"] == 20


def test_a_crash_of_the_library_is_told_and_loses_nothing(app):
    app.open(EXAMPLE, screen="values")
    app.enter("Life of Toilet", "20")
    before = content(app.save())
    app.run("probe.setTrap(true)")
    # Stop ends the sound workers.
    click_and_stop(app, "css:[data-screen=check]")
    app.click("css:[data-screen=report]")
    assert "could not be finished" in app.text("#report .fault")
    app.go("downloads")
    app.click("Letter")
    assert "could not be finished" in app.message()
    app.run("probe.setTrap(false)")
    assert app.download("letter").name == "example.check.html"
    assert content(app.save()) == before
    app.go("report")
    app.click("Try again")
    assert app.text("#report .result .tiles") and not app.text("#report .fault")


def test_users_text_never_becomes_markup(app):
    text = "</script></main><img src=x class=planted>&amp;"
    names = ["Mill Lane Office", "Toilet", "Passenger lift", "Internal door", "Boiler 1"]
    renamed = {name: name + text for name in names}
    book = changed_example(app.folder / "<img src=x class=planted>.xlsx", {"Type!C2": text}, renamed)

    def assert_plain(selector):
        app.unfold()
        assert "<img src=x class=planted>" in app.text(selector), selector
        assert app.run("return document.querySelectorAll('.planted').length") == 0, selector

    app.open(book)
    assert_plain("#project-name")
    assert_plain("#check .result")
    app.choose(EXAMPLE, answer="An earlier delivery of this building")
    assert_plain("#compare .result")
    app.go("values")
    app.enter("Life of Window", text)
    assert_plain("#values .refused")
    app.paste("Life of Chiller", [[f"Toilet{text}", "20"], [text, "3"]])
    assert_plain(".outcome")
    for opener in [f"Toilet{text}", "css:.kind[aria-label*='kind of Toilet']"]:
        app.click(opener)
        assert_plain("dialog")
        app.press(Keys.ESCAPE)
    app.go("budget")
    app.click("Assumptions")
    app.enter("Samples for ranges", "0")
    app.select("Click a year in a chart, or choose", "2030")
    assert_plain("#year")
    app.go("scenarios")
    app.type("Scenario", text)
    app.select("In place of", "Gas boiler")
    app.enter("Its life (years)", "30")
    assert_plain("#scenarios .result")
    for screen in ["condition", "totals", "report", "files"]:
        app.go(screen)
        assert_plain(f"#{screen}")


def test_nothing_is_stored(app):
    app.open(STORED, screen="values")
    app.enter("Life of Window", "40")
    app.save()
    assert app.driver.execute_async_script(STORES) == []
    app.reload()
    assert app.text("#start h1") and not app.text("#project-name")


def test_nothing_is_requested(page):
    """Playwright's `page` sees the workers' requests too, and fails the test on any."""
    page.set_default_timeout(120_000)
    page.goto(PAGE.as_uri())
    page.set_input_files("#chooser", STORED)
    page.click("#navigation [data-screen=report]")
    page.wait_for_selector("#report .tiles")
    with page.expect_download() as started:
        page.click("#report [data-download=board-report]")
    assert started.value.url.startswith("blob:")


def test_the_policy_allows_no_address(app):
    policy = app.run("return document.querySelector('meta[http-equiv=Content-Security-Policy]').content")
    allowed = {name: sources for name, *sources in map(str.split, policy.split(";"))}
    assert allowed["default-src"] == allowed["form-action"] == allowed["base-uri"] == ["'none'"]
    assert "'unsafe-inline'" not in allowed["script-src"]
    places = {source for sources in allowed.values() for source in sources if not source.startswith("'")}
    assert places == {"blob:", "data:"}


def test_the_page_is_under_6_mb():
    assert PAGE.stat().st_size < 6_000_000
