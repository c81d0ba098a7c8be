"""Fixtures for the tests that hold cobie against other programs."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
# The time for the command and for the page: noon on 1 June 2026.
NOW = 1780315200


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def shared():
    return ROOT.parent / "shared"


@pytest.fixture(scope="session")
def program():
    """The command under test: COBIE, else the debug build."""
    return os.environ.get("COBIE", ROOT / "target" / "debug" / "cobie")


@pytest.fixture
def cobie(program, tmp_path):
    """Runs the command in the test's folder."""

    def run(*args, status=(0,)):
        done = subprocess.run(
            [program, *map(str, args)],
            cwd=tmp_path,
            env={**os.environ, "SOURCE_DATE_EPOCH": str(NOW)},
            capture_output=True,
            text=True,
            check=False,
        )
        assert done.returncode in status, done.stderr
        return done

    return run


@pytest.fixture(scope="session")
def libreoffice(tmp_path_factory):
    """Saves a file with LibreOffice in a format such as `xlsx` or `xls:MS Excel 97`."""
    profile = tmp_path_factory.mktemp("profile").as_uri()

    def convert(path, to):
        folder = tmp_path_factory.mktemp("saved")
        command = ["soffice", f"-env:UserInstallation={profile}", "--headless", "--convert-to", to]
        subprocess.run([*command, "--outdir", folder, path], check=True, capture_output=True)
        (saved,) = folder.iterdir()
        return saved

    return convert


@pytest.fixture(scope="session")
def browser():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        yield chromium
        chromium.close()


@pytest.fixture
def page(browser):
    """A page that fails the test on any console error or network request."""
    context = browser.new_context(viewport={"width": 1366, "height": 768})
    page, faults = context.new_page(), []
    local = ("file:", "data:", "blob:", "about:")
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("console", lambda line: line.type == "error" and faults.append(line.text))
    context.on("request", lambda sent: sent.url.startswith(local) or faults.append(sent.url))
    yield page
    context.close()
    assert faults == []


@pytest.fixture(scope="session", params=["chromium", "firefox"])
def driver(request, tmp_path_factory):
    """Each browser in turn, under Selenium. It saves files in `driver.downloads`."""
    import web_browsers

    downloads = tmp_path_factory.mktemp("downloads")
    with getattr(web_browsers, request.param)(downloads) as started:
        started.downloads = downloads
        yield started


@pytest.fixture(scope="session")
def tab(driver):
    """The browser's one tab, for fixtures that outlast a test."""
    from web_page import App

    return App(driver, NOW)


@pytest.fixture
def app(tab, tmp_path):
    """The web page at its first screen. It fails the test on any uncaught error, and on any attempt to connect."""
    yield tab.begin(tmp_path)
    assert tab.faults() == []
