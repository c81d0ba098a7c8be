"""The HTML reports by keyboard, on a phone, under axe-core and in Firefox."""

import re
import shutil

import pytest

FINDINGS = "[data-table=Findings]"
NAMES = ["check", "plan", "diff"]


@pytest.fixture
def reports(cobie, tmp_path):
    cobie("new", "good.xlsx", "--example")
    cobie("new", "bad.xlsx", "--example", "--faults")
    cobie("check", "bad.xlsx", "--by", "trade", "--report", "check.html", status=(1,))
    cobie("plan", "good.xlsx", "--catalogue", "typical", "--budget", 9000, "--samples", 50, "--report", "plan.html")
    cobie("diff", "good.xlsx", "bad.xlsx", "--plan", "--report", "diff.html", status=(1,))
    return {name: tmp_path / f"{name}.html" for name in NAMES}


def test_all_reports_in_one_document_pass_axe(reports, page, root, tmp_path):
    pages = [path.read_text() for path in reports.values()]
    fragments = "".join(re.search("<main>(.*)</main>", text, re.DOTALL)[1] for text in pages)
    (tmp_path / "all.html").write_text(pages[0].replace("</main>", fragments + "</main>"))
    page.set_viewport_size({"width": 390, "height": 800})
    page.goto((tmp_path / "all.html").as_uri())
    page.locator("[data-table=Causes] .link").first.click()
    page.evaluate("document.querySelectorAll('details').forEach((it) => it.open = true)")
    # Further rows are like the first, and only make axe slow.
    page.evaluate("document.querySelectorAll('tbody tr:nth-child(n+6)').forEach((it) => it.remove())")
    page.evaluate((root / "target/tools/js/node_modules/axe-core/axe.min.js").read_text())
    found = page.evaluate("axe.run().then((it) => it.violations)")
    assert [(each["id"], each["nodes"][0]["html"]) for each in found] == []


def test_on_a_phone_and_at_double_size_nothing_is_squeezed_or_sticks_out(reports, page):
    narrowest = """() => Math.min(...[...document.querySelectorAll("td.text:not(:has(.badge))")]
        .map((cell) => cell.offsetWidth).filter(Boolean))"""
    for path in reports.values():
        page.goto(path.as_uri())
        for width in (320, 390, 640):
            page.set_viewport_size({"width": width, "height": 400})
            assert page.evaluate("document.documentElement.scrollWidth") == width, path.name
            assert page.evaluate(narrowest) >= 100, path.name


def test_a_cause_is_followed_and_left_by_keyboard_and_the_menus_count_what_is_left(reports, page):
    page.goto(reports["check"].as_uri())
    page.locator("[data-table=Causes] tr", has_text='The space "F1"').first.get_by_role("button").press("Enter")
    assert page.evaluate("document.activeElement.closest('section').dataset.table") == "Findings"
    # The example's six windows of the first floor are in that space.
    assert page.inner_text(f"{FINDINGS} .count").startswith("6 findings of this cause")
    sheets = page.locator(f"{FINDINGS} [name=sheet] option:enabled")
    assert sheets.all_text_contents() == ["All sheets", "Component (6)"]
    page.select_option(f"{FINDINGS} [name=sheet]", label="Component (6)")
    page.get_by_role("button", name="Only those of this cause").press("Enter")
    assert page.evaluate("document.activeElement.name") == "search"
    assert "of this cause" not in page.inner_text(f"{FINDINGS} .count")
    assert page.input_value(f"{FINDINGS} [name=sheet]") != "" and sheets.count() > 2


def test_the_search_sees_the_last_of_many_changes_and_the_last_page_keeps_the_focus(cobie, page, tmp_path):
    for folder, tag in (("old", "a"), ("new", "b")):
        (tmp_path / folder).mkdir()
        rows = "".join(f"C{n},{tag}{n}z\n" for n in range(12_000))
        (tmp_path / folder / "Component.csv").write_text("Name,TagNumber\n" + rows)
    cobie("diff", "old", "new", "--report", "diff.html", status=(1,))
    page.goto((tmp_path / "diff.html").as_uri())
    changes = page.locator("[data-table=Changes]")
    changes.get_by_role("searchbox").fill("b11999z")
    assert changes.locator(".count").inner_text() == "1 change (12,000 in all)"
    changes.get_by_role("searchbox").fill("b119")
    changes.get_by_role("button", name="Next").press("Enter")
    assert changes.locator(".count").inner_text().startswith("101 to 111 of 111 changes")
    assert page.evaluate("document.activeElement.closest('section').dataset.table") == "Changes"


def test_the_check_says_what_its_words_mean(reports, page):
    page.goto(reports["check"].as_uri())
    assert "An error breaks a rule" in page.locator("article").first.inner_text()
    assert page.locator("dt").all_inner_texts() == ["Error and warning", "Phase", "NBIMS"]


def test_firefox_follows_sorts_and_searches_by_keyboard(reports, root):
    from selenium import webdriver
    from selenium.webdriver.common.keys import Keys

    options = webdriver.FirefoxOptions()
    options.binary_location = shutil.which("firefox-esr")
    options.add_argument("-headless")
    driver = shutil.which("geckodriver") or str(root / "target/tools/gecko/bin/geckodriver")
    with webdriver.Firefox(options, webdriver.FirefoxService(driver)) as firefox:
        firefox.get(reports["check"].as_uri())

        def find(selector):
            return firefox.find_element("css selector", selector)

        find("[data-table=Causes] .link").send_keys(Keys.ENTER)
        assert find(f"{FINDINGS} .count").text.startswith("16 findings of this cause")
        for order in ("ascending", "descending"):
            find(f"{FINDINGS} th span").send_keys(Keys.SPACE)
            assert find(f"{FINDINGS} th").get_attribute("aria-sort") == order
        assert "Light F08" in find(f"{FINDINGS} tbody tr").text
        find(f"{FINDINGS} [name=search]").send_keys("G03")
        assert find(f"{FINDINGS} .count").text.startswith("1 finding of this cause")
