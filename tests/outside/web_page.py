"""The offline page as a user works it. `python3 web/build.py` builds it, and the `app` fixture opens it from disk."""

import base64
import shutil
import time
from pathlib import Path

from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.select import Select
from web_browsers import resize

ROOT = Path(__file__).resolve().parents[2]
PAGE = ROOT / "web" / "dist" / "cobie.html"
FIXTURES = ROOT / "fixtures"
EXAMPLE = FIXTURES / "example.xlsx"
PATIENCE_SECONDS = 120


def wait_for(condition, what):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (result := condition()):
        assert time.monotonic() < deadline, f"Waited in vain for {what}."
        time.sleep(0.03)
    return result


class App:
    """Each action returns when the page has answered it. A control is named as a user reads it, or `css:SELECTOR`."""

    def __init__(self, driver, now):
        assert PAGE.exists(), "Run python3 web/build.py first."
        self.driver, self.now, self.folder = driver, now, None
        driver.set_script_timeout(PATIENCE_SECONDS)

    def begin(self, folder):
        """Goes back to the first screen. Loading takes seconds, so the page is used again where it can be."""
        self.folder = folder
        for stray in self.driver.downloads.iterdir():
            stray.unlink()
        if not self.run("return window.probe?.isReusable()"):
            self.reload()
        resize(self.driver, 1280, 800)
        self.run("for (const one of document.querySelectorAll('[aria-expanded=true]')) one.click()")
        self.close()
        return self

    def close(self):
        """Gives up the open project, if there is one."""
        self.press(Keys.ESCAPE)
        if self.text("#close-project"):
            self.click("css:#close-project")
        if self.question():
            self.click("Go on without saving")

    def reload(self):
        self.driver.get(PAGE.as_uri())
        self.run(Path(__file__).with_suffix(".js").read_text(encoding="utf-8"), self.now)

    def faults(self):
        """Uncaught errors and blocked connections, since the last call."""
        return self.run("return window.probe?.faults.splice(0) ?? []")

    def run(self, script, *arguments):
        return self.driver.execute_script(script, *arguments)

    def settle(self):
        self.driver.execute_async_script("probe.settled(arguments[0])")

    # Reading

    def texts(self, selector):
        """Of the elements that are shown, with each run of white space as one space."""
        texts = self.run("return probe.shown(arguments[0]).map((one) => one.innerText)", selector)
        return [" ".join(text.split()) for text in texts]

    def text(self, selector="body"):
        return " ".join(filter(None, self.texts(selector)))

    def control(self, name):
        found = self.run("return probe.control(arguments[0])", name)
        assert found, f"No control is named {name}. The page says: {self.text()[:1500]}"
        return found

    def value(self, name):
        return self.control(name).get_property("value")

    def options(self, name):
        return self.run("return [...arguments[0].options].map(({ text }) => text)", self.control(name))

    def in_use(self, name):
        """A table's field: the value that counts, and the note below it."""
        script = "const [field] = arguments; return [field.value || field.placeholder, field.nextSibling.innerText]"
        value, note = self.run(script, self.control(name))
        return value, " ".join(note.split())

    def message(self):
        return self.text(".outcome .content")

    def question(self):
        return self.text("#ask h2")

    def focused(self):
        return self.run("return probe.nameOf(document.activeElement)")

    def files(self):
        """The names under Files, from the top."""
        self.go("files")
        return self.run("return probe.shown('#files ol > li > span.name').map((name) => name.firstChild.textContent)")

    def asks_before_leaving(self):
        return not self.run("return dispatchEvent(new Event('beforeunload', { cancelable: true }))")

    def wait_for_ranges(self):
        wait_for(lambda: "Working out" not in self.text(".sampling"), "the ranges")
        self.settle()

    # Acting

    def click(self, name):
        self.control(name).click()
        self.settle()

    def double_click(self, name):
        ActionChains(self.driver, duration=0).double_click(self.control(name)).perform()
        self.settle()

    def go(self, screen):
        self.click(f"css:#navigation [data-screen={screen}]")

    def press(self, *keys, holding=None):
        """Types wherever the focus is."""
        chain = ActionChains(self.driver, duration=0)
        if holding:
            chain.key_down(holding).send_keys(*keys).key_up(holding).perform()
        else:
            chain.send_keys(*keys).perform()
        self.settle()

    def type(self, name, text):
        """Types over what the field holds, and stays in it."""
        self.run("arguments[0].focus(); arguments[0].select()", self.control(name))
        self.press(Keys.BACKSPACE, text)

    def enter(self, name, text):
        self.type(name, text + Keys.ENTER)

    def select(self, name, label):
        Select(self.control(name)).select_by_visible_text(label)
        self.settle()

    def choose_kind(self, opener, words):
        self.click(opener)
        self.enter("css:#kinds input", words)

    def paste(self, name, rows):
        """Through the browser's clipboard, in the form in which Excel copies cells."""
        self.run("probe.copy(arguments[0])", "".join("\t".join(row) + "\r\n" for row in rows))
        self.click(name)
        self.press("cv", holding=Keys.CONTROL)

    def choose(self, *paths, button="css:[data-choose]", answer=None):
        """Files in the test's folder need only their names."""
        before = self.run("return probe.choices()")
        self.control(button).click()
        self.driver.find_element("id", "chooser").send_keys("\n".join(str(self.folder / path) for path in paths))
        wait_for(lambda: self.run("return probe.choices()") > before, "the choice of files")
        self.settle()
        if answer:
            self.click(answer)

    def drop(self, *paths):
        files = [self.folder / path for path in paths]
        self.run("probe.drop(arguments[0])", [[it.name, base64.b64encode(it.read_bytes()).decode()] for it in files])
        self.settle()

    def open(self, *paths, screen=None, answer=None):
        self.choose(*paths, answer=answer)
        assert self.text("#check .verdict"), self.text()
        if screen:
            self.go(screen)

    def unfold(self):
        """Opens every fold. One may hold a report that has more."""
        for _ in range(2):
            self.run("probe.unfold()")
            self.settle()

    def received(self):
        """Moves the one file that the browser saves into the test's `downloads`."""

        def finished():
            files = list(self.driver.downloads.iterdir())
            is_partial = any(it.suffix in (".part", ".crdownload") or it.name.startswith(".") for it in files)
            return not is_partial and all(it.stat().st_size for it in files) and files

        (file,) = wait_for(finished, "the download")
        (self.folder / "downloads").mkdir(exist_ok=True)
        return Path(shutil.move(file, self.folder / "downloads" / file.name))

    def download(self, kind):
        self.click("Save project" if kind == "project" else f"css:[data-download={kind}]")
        assert "is in your downloads" in self.message(), self.message()
        return self.received()

    def save(self):
        return self.download("project")
