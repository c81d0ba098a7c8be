"""The offline page, opened as a file in Chromium and held against the command line.

`python3 web/build.py` builds it. The `page` fixture fails a test on any request or console error.
"""

import base64
import json
import re
import shutil
from datetime import UTC, datetime

import openpyxl
import pytest
from playwright.sync_api import expect
from python_calamine import CalamineWorkbook

# The `cobie` fixture's SOURCE_DATE_EPOCH.
NOW = datetime.fromtimestamp(1780315200, UTC)
PATIENCE_MS = 60_000
FLAGGED = (0, 1)
DUPLEX = "duplex-handover.xlsx"

expect.set_options(timeout=PATIENCE_MS)


class App:
    """The page as a user works it. Inputs are in the folder that the command line runs in."""

    def __init__(self, page, folder):
        self.page, self.folder = page, folder

    def settle(self):
        expect(self.page.locator("[aria-busy=true]")).to_have_count(0)
        expect(self.page.locator("#progress")).to_be_hidden()

    def choose(self, button, name):
        with self.page.expect_file_chooser() as chooser:
            self.page.get_by_role("button", name=button).click()
        chooser.value.set_files(self.folder / name)

    def open(self, name):
        self.choose(re.compile("Choose a workbook|Open another workbook"), name)
        expect(self.page.locator("#file-name")).to_have_text(name)
        expect(self.page.locator("#verdict")).to_contain_text(re.compile("Passed|Failed"))

    def drop(self, name):
        self.page.evaluate(
            """([name, text]) => {
              const dataTransfer = new DataTransfer();
              dataTransfer.items.add(new File([Uint8Array.from(atob(text), (c) => c.charCodeAt(0))], name));
              for (const type of ["dragenter", "drop"]) {
                document.body.dispatchEvent(new DragEvent(type, { dataTransfer, bubbles: true, cancelable: true }));
              }
            }""",
            [name, base64.b64encode((self.folder / name).read_bytes()).decode()],
        )

    def tab(self, name):
        self.page.get_by_role("tab", name=name).click()
        self.settle()

    def field(self, label):
        return self.page.get_by_label(label, exact=True).filter(visible=True)

    def enter(self, label, text):
        self.field(label).fill(text)
        self.field(label).press("Enter")
        self.settle()

    def download(self, button):
        with self.page.expect_download() as started:
            self.page.get_by_role("button", name=button, exact=True).click()
        path = self.folder / "downloads" / started.value.suggested_filename
        started.value.save_as(path)
        expect(self.page.locator("#messages")).to_contain_text(path.name)
        return path

    def asks_before_leaving(self):
        return not self.page.evaluate("dispatchEvent(new Event('beforeunload', { cancelable: true }))")


@pytest.fixture
def app(page, root, shared, tmp_path):
    built = root / "web" / "dist" / "cobie.html"
    assert built.exists(), "Run python3 web/build.py first."
    for source in [*(shared / "corpus").glob("*.xlsx"), *(shared / "examples").iterdir()]:
        shutil.copyfile(source, tmp_path / source.name)
    page.set_default_timeout(PATIENCE_MS)
    page.clock.set_fixed_time(NOW)
    page.goto(built.as_uri())
    return App(page, tmp_path)


def cells(path):
    book = CalamineWorkbook.from_path(path)
    return {name: book.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in book.sheet_names}


def assert_same(downloaded):
    """Holds a download against the file of that name which the command line wrote."""
    written = downloaded.parent.parent / downloaded.name
    content = cells if written.suffix == ".xlsx" else lambda path: path.read_bytes()
    is_same = content(downloaded) == content(written)
    assert is_same, downloaded.name


def test_the_example_is_the_command_lines(app, cobie):
    app.page.get_by_role("button", name="Try an example").click()
    expect(app.page.locator("#verdict")).to_contain_text("Passed")
    cobie("new", "example.xlsx", "--example")
    rows = cells(app.folder / "example.xlsx")
    for sheet in ["Floor", "Space", "Type", "Component"]:
        expect(app.page.locator(".glance")).to_contain_text(f"{len(rows[sheet]) - 1}{sheet.lower()}s")
    app.tab("Lives and impacts")
    cobie("update", "example.xlsx")
    assert_same(app.download("Updated workbook"))


@pytest.mark.parametrize("phase", ["construction", "design"])
def test_the_check_and_its_downloads_are_the_command_lines(app, cobie, phase):
    app.open("dormitory.xlsx")
    app.page.get_by_label("Phase").select_option(phase)
    app.settle()
    reports = [f"--report=dormitory.{ending}" for ending in ["check.html", "findings.csv", "marked.xlsx"]]
    checked = cobie("check", "dormitory.xlsx", "--phase", phase, *reports, status=FLAGGED)
    assert app.page.inner_text("#verdict") in checked.stdout
    cobie("fix", "dormitory.xlsx", "--phase", phase, status=FLAGGED)
    for button in ["Report", "List of findings", "Marked workbook", "Fixed workbook"]:
        assert_same(app.download(button))


def test_lakesides_findings_are_filtered_and_few_are_in_the_page_at_once(app, cobie):
    app.open("lakeside.xlsx")
    findings = json.loads(cobie("check", "lakeside.xlsx", "--json", status=FLAGGED).stdout)["findings"]
    count = app.page.locator(".findings .count")
    expect(count).to_contain_text(f"{len(findings):,} findings")
    assert app.page.locator("*").count() < 10_000 < len(findings)
    app.page.get_by_label("Severity").select_option(label="Warnings")
    expect(count).to_contain_text(f"{sum(finding['severity'] == 'warning' for finding in findings):,} finding")
    app.page.get_by_label("Number repeated component names").check()
    cobie("fix", "lakeside.xlsx", "--number-components", status=FLAGGED)
    assert_same(app.download("Fixed workbook"))


def test_entries_and_catalogues_give_the_command_lines_workbook(app, cobie):
    app.open(DUPLEX)
    app.tab("Lives and impacts")
    app.choose("Load a catalogue", "catalogue.csv")
    expect(app.page.locator(".catalogues")).to_contain_text("catalogue.csv")
    app.page.get_by_label("Use typical lives").check()
    app.settle()
    life, cost = (
        app.page.locator(f"#types [name={topic}]").first.get_attribute("aria-label") for topic in ["life", "cost"]
    )
    app.enter(life, "11; 12; 14")
    app.enter(cost, "1234.5")
    app.enter("Period (years)", "40")

    entries = app.download("Catalogue of your entries")
    header, *rows = next(iter(cells(entries).values()))
    given = {
        (row[header.index("Type")], row[header.index(name)]) for row in rows for name in ["Life", "ReplacementCost"]
    }
    assert {(life.removeprefix("Life of "), "11; 12; 14"), (cost.removeprefix("Cost of "), "1234.5")} <= given
    shutil.copy(entries, app.folder)
    catalogues = [f"--catalogue={name}" for name in [entries.name, "catalogue.csv", "starter"]]
    summary = json.loads(cobie("update", DUPLEX, *catalogues, "--period=40", "--json").stdout)
    assert_same(app.download("Updated workbook"))
    total = next(total for total in summary["totals"] if total["indicator"] == "Cost")
    expect(app.page.locator("#lives .tile", has_text="Cost, 40 years")).to_contain_text(
        f"{total['total']['likely']:,.0f}"
    )


def test_later_entries_never_take_the_name_of_a_loaded_catalogue(app):
    app.page.get_by_role("button", name="Try an example").click()
    app.tab("Lives and impacts")
    app.enter("Life of Toilet", "20")
    shutil.copy(app.download("Catalogue of your entries"), app.folder)
    app.enter("Life of Toilet", "")
    app.choose("Load a catalogue", "example.catalogue.xlsx")
    expect(app.field("Life of Toilet")).to_have_attribute("placeholder", "20")
    app.enter("Life of Internal door", "30")
    assert app.download("Catalogue of your entries").name == "example.catalogue-2.xlsx"


def test_gaps_come_first_and_an_entry_leaves_the_rows_where_they_are(app):
    app.page.get_by_role("button", name="Try an example").click()
    app.tab("Lives and impacts")
    names, covered = app.page.locator("#types tbody th button"), app.page.locator("#lives .tile").first
    order = names.all_inner_texts()
    assert order[:2] == ["Toilet", "Internal door"]
    expect(covered).to_contain_text("53 of 60")
    app.enter("Life of Toilet", "soon")
    expect(app.page.locator("#types .refused")).to_contain_text('"soon"')
    app.enter("Life of Toilet", "0")
    expect(app.page.locator("#types .refused")).to_contain_text("Not used")
    app.enter("Life of Toilet", "18 months")
    expect(app.page.locator("#types tbody tr").first).to_contain_text("Read as 1.5")
    expect(covered).to_contain_text("57 of 60")
    assert names.all_inner_texts() == order
    app.page.get_by_label("Search the types").fill("internal DOOR")
    expect(names).to_have_text(["Internal door"])


def test_a_component_is_found_by_name_and_explained_as_on_the_command_line(app, cobie):
    name = cells(app.folder / DUPLEX)["Component"][40][0]
    app.open(DUPLEX)
    app.tab("Lives and impacts")
    app.page.get_by_label("Use typical lives").check()
    app.settle()
    app.page.get_by_label("Search the types").fill(name)
    app.page.locator("#types tbody th button").first.click()
    dialog = app.page.get_by_role("dialog")
    dialog.get_by_label("Component").select_option(name)
    (subject,) = json.loads(cobie("explain", DUPLEX, name, "--catalogue=starter", "--json").stdout)["subjects"]
    expect(dialog.locator(".subject")).to_have_text(subject["title"])
    steps = [step["text"] for section in subject["sections"] for step in section["steps"]]
    expect(dialog.locator("td:not(.muted)")).to_have_text(steps)


def test_the_plan_follows_the_fields_and_is_the_command_lines(app, cobie, browser):
    app.open(DUPLEX)
    app.tab("Lives and impacts")
    app.drop("catalogue.csv")
    expect(app.page.locator(".catalogues")).to_contain_text("catalogue.csv")
    app.tab("Plan")
    years = app.page.locator("#plan svg").first.locator(".year")
    expect(years).to_have_count(60)
    app.field("Discount (%)").fill("3,5")
    app.field("Escalation (%)").fill("2")
    app.page.get_by_label("Break down by").select_option("floor")
    app.field("Period (years)").fill("25")
    expect(years).to_have_count(25)

    flags = ["--catalogue=catalogue.csv", "--period=25", "--discount=3.5", "--escalation=2", "--by=floor"]
    reports = [f"--report=duplex-handover.{ending}" for ending in ["plan.html", "plan.xlsx", "events.csv"]]
    cobie("plan", DUPLEX, *flags, *reports)
    report = browser.new_page()
    report.goto((app.folder / "duplex-handover.plan.html").as_uri())
    assert app.page.inner_text("#plan .tiles") == report.inner_text(".tiles")
    report.close()
    for button in ["Excel plan", "Events"]:
        assert_same(app.download(button))
    assert "<svg" in app.download("Report").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("label", "wrong", "right", "message"),
    [
        ("Period (years)", "0", "30", "period of 0 years is impossible"),
        ("First year", "26", "2026", "Give a first year from 1901"),
        ("Discount (%)", "much", "3", "discount rate must be a number"),
        ("Escalation (%)", "500", "3", "escalation rate of 500 % is impossible. Give it in percent"),
        ("If undated, installed", "spring", "2020", 'The installation date "spring"'),
    ],
)
def test_an_impossible_choice_is_named_and_its_figures_are_dimmed(app, label, wrong, right, message):
    app.page.get_by_role("button", name="Try an example").click()
    app.tab("Plan")
    app.field(label).fill(wrong)
    expect(app.page.locator("#plan .fault")).to_contain_text(message)
    expect(app.page.locator("#plan .stale")).to_be_visible()
    app.field(label).fill(right)
    expect(app.page.locator("#plan .fault")).to_be_empty()
    expect(app.page.locator("#plan .stale")).to_have_count(0)


def test_dropped_workbooks_are_compared_as_on_the_command_line(app, cobie):
    app.drop("duplex-design.xlsx")
    app.tab("Compare")
    app.drop(DUPLEX)
    expect(app.page.locator("#compare .diff")).to_contain_text("Compared with duplex-design.xlsx")
    app.page.get_by_label("Kind of change").select_option("added")
    expect(app.page.locator("#compare tbody[data-kind=removed]:visible")).to_have_count(0)
    for button, ending in [("Report", "html"), ("Excel list", "xlsx")]:
        cobie("diff", "duplex-design.xlsx", DUPLEX, f"--report=duplex-handover.changes.{ending}", status=(1,))
        assert_same(app.download(button))
    app.page.get_by_role("button", name="Swap").click()
    expect(app.page.locator("#compare .diff")).to_contain_text(f"Compared with {DUPLEX}")


def test_an_ifc_model_gives_the_command_lines_workbook(app, cobie, shared):
    shutil.copy(shared / "corpus" / "ifc" / "duplex-handover.ifc", app.folder / "model.ifc")
    app.open("model.ifc")
    app.tab("Lives and impacts")
    cobie("update", "model.ifc", "-o", "model.updated.xlsx", status=FLAGGED)
    assert_same(app.download("Updated workbook"))


@pytest.mark.parametrize(
    ("meaning", "mark", "reading"),
    [("A comma separates thousands", "point", "2500"), ("A comma is the decimal mark", "comma", "2.5")],
)
def test_an_ambiguous_comma_is_asked_about_with_both_readings(app, cobie, meaning, mark, reading):
    book = openpyxl.load_workbook(app.folder / DUPLEX)
    header = [cell.value for cell in book["Type"][1]]
    book["Type"].cell(2, header.index("ReplacementCost") + 1, "2,500")
    for row in book["Attribute"].iter_rows(min_row=2):
        row[0].parent.cell(row[0].row, 7).value = "n/a"
    book.save(app.folder / "comma.xlsx")
    app.open("comma.xlsx")
    choice = app.page.get_by_role("button", name=meaning)
    expect(choice.locator("b")).to_have_text(reading)
    choice.click()
    app.tab("Lives and impacts")
    expect(choice).to_be_hidden()
    cobie("update", "comma.xlsx", "--decimal", mark, status=FLAGGED)
    assert_same(app.download("Updated workbook"))
    app.page.get_by_role("button", name="Change").click()
    expect(choice).to_be_visible()


def test_a_typed_comma_is_asked_about_too(app):
    app.page.get_by_role("button", name="Try an example").click()
    app.tab("Lives and impacts")
    field = app.page.locator("#types [name=cost]").first
    label = field.get_attribute("aria-label")
    app.enter(label, "2,500")
    expect(app.page.locator("#question .reading b")).to_have_text(["2500", "2.5"])
    app.page.get_by_role("button", name="A comma separates thousands").click()
    expect(app.field(label).locator("..")).to_contain_text("Read as 2500")


def spoil(kind, path):
    whole = (path.parent / DUPLEX).read_bytes()
    if kind == "not-cobie":
        openpyxl.Workbook().save(path)
    else:
        path.write_bytes({"cut-short": whole[: len(whole) // 2], "pdf": b"%PDF-1.7\n\x00\xff"}.get(kind, b""))
    if kind == "huge":
        with path.open("r+b") as file:
            file.truncate((2 << 30) + 1)


@pytest.mark.parametrize("kind", ["empty", "cut-short", "pdf", "not-cobie", "huge"])
def test_a_bad_file_gets_the_command_lines_message_and_the_open_one_stays(app, cobie, kind):
    spoil(kind, app.folder / "bad.xlsx")
    app.open(DUPLEX)
    app.choose("Open another workbook", "bad.xlsx")
    message = app.page.locator("#messages [role=alert] p").inner_text()
    assert cobie("check", "bad.xlsx", status=(2,)).stderr.strip() == f"error: {message}"
    (app.folder / "bad.xlsx").unlink()
    cobie("fix", DUPLEX, status=FLAGGED)
    assert_same(app.download("Fixed workbook"))


def test_a_workbook_is_refused_as_a_catalogue(app):
    app.open(DUPLEX)
    app.tab("Lives and impacts")
    app.choose("Load a catalogue", DUPLEX)
    expect(app.page.locator("#messages")).to_contain_text("This is a COBie workbook, not a catalogue.")
    expect(app.page.locator(".catalogues li")).to_have_count(0)


def test_a_stopped_job_loses_nothing(app):
    app.page.get_by_role("button", name="Try an example").click()
    app.tab("Lives and impacts")
    app.enter("Life of Toilet", "20")
    # Both clicks fall into one task, so the job cannot finish between them.
    app.page.evaluate("for (const one of ['#tab-plan', '#progress button']) document.querySelector(one).click()")
    expect(app.page.locator("#plan .fault")).to_contain_text("Stopped")
    app.page.get_by_role("button", name="Try again").click()
    expect(app.page.locator("#plan svg").first).to_be_visible()
    expect(app.page.locator("#plan .basis")).to_contain_text("your entries for 1 type")


def test_unsaved_entries_are_not_given_up_without_asking(app):
    app.page.get_by_role("button", name="Try an example").click()
    app.tab("Lives and impacts")
    assert not app.asks_before_leaving()
    app.field("Life of Toilet").fill("20")
    assert app.asks_before_leaving()
    app.download("Catalogue of your entries")
    assert not app.asks_before_leaving()

    app.enter("Life of Toilet", "25")
    with app.page.expect_event("dialog") as asked:
        app.choose("Open another workbook", DUPLEX)
    asked.value.dismiss()
    app.settle()
    expect(app.field("Life of Toilet")).to_have_value("25")
    with app.page.expect_event("dialog") as asked:
        app.page.close(run_before_unload=True)
    assert asked.value.type == "beforeunload"
    asked.value.dismiss()


def test_users_text_never_becomes_markup(app, root):
    text = "</script></main><img src=x class=planted>&amp;"
    book = openpyxl.load_workbook(root / "fixtures" / "example.xlsx")
    renamed = {"Toilet", *(book[sheet]["A2"].value for sheet in ["Facility", "Component"])}
    for sheet in book:
        for row in sheet.iter_rows(min_row=2):
            for cell in row:
                if cell.value in renamed:
                    cell.value += text
    book["Type"]["C2"] = text
    name = "<img src=x class=planted>.xlsx"
    book.save(app.folder / name)
    shutil.copy(root / "fixtures" / "example.xlsx", app.folder)

    app.open(name)
    expect(app.page.locator("#building h1")).to_contain_text(text)
    expect(app.page.locator("#check .findings")).to_contain_text(text)
    app.tab("Lives and impacts")
    app.enter("Life of Internal door", text)
    app.enter(f"Life of Toilet{text}", "20")
    app.page.get_by_role("button", name=f"Toilet{text}").click()
    expect(app.page.get_by_role("dialog")).to_contain_text("<img")
    app.page.keyboard.press("Escape")
    app.tab("Plan")
    expect(app.page.locator("#plan")).to_contain_text(text)
    app.tab("Compare")
    app.choose("Choose the second workbook", "example.xlsx")
    expect(app.page.locator("#compare .diff")).to_contain_text(text)
    assert app.page.locator(".planted").count() == 0


@pytest.mark.parametrize("name", ["lakeside.xlsx", "obn1-uk2014.xlsx", "three-forms.xlsx"])
def test_no_view_speaks_of_the_command_lines_flags(app, name):
    app.open(name)
    app.tab("Lives and impacts")
    app.tab("Plan")
    app.field("Discount (%)").fill("0.035")
    expect(app.page.locator("#plan .result")).to_contain_text("0.035")
    assert re.findall(r".{0,60}(?:[ `]--[a-z]+|cobie [a-z]+[ `]).{0,30}", app.page.text_content("main")) == []


def test_the_keyboard_alone_leads_from_the_start_to_a_download(app):
    keyboard = app.page.keyboard

    def tab_to(target):
        for _ in range(20):
            keyboard.press("Tab")
            if target.evaluate("element => element === document.activeElement"):
                return
        pytest.fail(f"Tab does not reach {target}")

    tab_to(app.page.get_by_role("button", name="Try an example"))
    keyboard.press("Enter")
    expect(app.page.locator("#building h1")).to_be_focused()
    tab_to(app.page.get_by_role("tab", name="Check"))
    keyboard.press("ArrowRight")
    app.settle()
    tab_to(app.page.get_by_role("button", name="Toilet", exact=True))
    keyboard.press("Enter")
    expect(app.page.get_by_role("dialog")).to_contain_text("Toilet")
    keyboard.press("Escape")
    keyboard.press("Tab")
    keyboard.type("20\n30\n")
    expect(app.page.locator("#lives .tile").first).to_contain_text("60 of 60")
    app.page.get_by_role("tab", name="Lives and impacts").press("ArrowRight")
    tab_to(app.page.get_by_role("button", name="Excel plan"))
    with app.page.expect_download() as started:
        keyboard.press("Enter")
    assert started.value.suggested_filename == "example.plan.xlsx"


def test_the_file_is_small_and_its_policy_allows_no_address(app, root):
    assert (root / "web" / "dist" / "cobie.html").stat().st_size < 8_000_000
    policy = app.page.get_attribute("meta[http-equiv=Content-Security-Policy]", "content")
    allowed = {name: sources for name, *sources in map(str.split, policy.split(";"))}
    assert allowed["default-src"] == allowed["form-action"] == allowed["base-uri"] == ["'none'"]
    assert "'unsafe-inline'" not in allowed["script-src"]
    places = {source for sources in allowed.values() for source in sources if not source.startswith("'")}
    assert places == {"blob:", "data:"}
