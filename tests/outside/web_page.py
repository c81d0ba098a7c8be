"""The offline page, opened as a file in Chromium, for the tests of it.

`python3 web/build.py` builds it. The `page` fixture fails a test on any request or console error.
The tests import this module before pytest takes it as a plugin, hence PYTEST_DONT_REWRITE.
"""

import base64
import re
import shutil
from datetime import UTC, datetime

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
