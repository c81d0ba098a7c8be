"""Starts Chromium and Firefox through drivers that are installed already, so that Selenium fetches nothing."""

import os
import shutil
from pathlib import Path

from selenium import webdriver

os.environ |= {"SE_OFFLINE": "true", "SE_AVOID_STATS": "true"}

TOOLS = Path(__file__).resolve().parents[2] / "target" / "tools"


def installed(name):
    path = shutil.which(name) or shutil.which(name, path=TOOLS / "gecko" / "bin")
    assert path, f"{name} is missing. .ci/run installs it."
    return path


def chromium(downloads):
    options = webdriver.ChromeOptions()
    options.binary_location = installed("chromium")
    # Chromium's sandbox does not start in a container. Playwright leaves it out as well.
    for flag in ["--headless", "--no-sandbox", "--disable-dev-shm-usage", "--disable-gpu", "--lang=en-US"]:
        options.add_argument(flag)
    options.add_argument("--disable-component-update")
    preferences = {
        "download.default_directory": str(downloads),
        "profile.default_content_setting_values.automatic_downloads": 1,
    }
    options.add_experimental_option("prefs", preferences)
    return webdriver.Chrome(options, webdriver.ChromeService(installed("chromedriver")))


def firefox(downloads):
    options = webdriver.FirefoxOptions()
    options.binary_location = installed("firefox-esr")
    options.add_argument("--headless")
    preferences = {
        "browser.download.folderList": 2,
        "browser.download.dir": str(downloads),
        "browser.download.alwaysOpenPanel": False,
        "intl.accept_languages": "en-US",
    }
    for name, value in preferences.items():
        options.set_preference(name, value)
    # Only through BiDi does its window get as narrow as a phone.
    options.enable_bidi = True
    options.set_capability("unhandledPromptBehavior", {"beforeUnload": "accept"})
    return webdriver.Firefox(options, webdriver.FirefoxService(installed("geckodriver")))


def resize(driver, width, height):
    """Sets the size of the page itself, in CSS pixels."""
    if driver.name == "firefox":
        size = {"width": width, "height": height}
        driver.browsing_context.set_viewport(context=driver.current_window_handle, viewport=size)
    else:
        size = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False}
        driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", size)
