#!/usr/bin/env python3
"""Measures the built page in Chromium: its size, how soon it answers, and the longest that it stalls.

python3 web/measure.py WORKBOOK...
"""

import shutil
import sys
from dataclasses import dataclass
from pathlib import Path
from statistics import median

from playwright.sync_api import Browser, Page, sync_playwright

PAGE = Path(__file__).resolve().parent / "dist" / "cobie.html"
RUNS = 5
# Where the slider is put, as shares of its length. It reaches half as far again as the budget that is needed.
POSITIONS = (0.55, 0.45, 0.35, 0.25, 0.15)
AIM = 0.2
PATIENCE_MS = 600_000

# `timed` is the time from an event to the frame after a part of the page is drawn anew.
TIME_FROM = """([type, holder, part]) => {
  window.timed = new Promise((done) => addEventListener(type, () => {
    const start = performance.now(), root = document.querySelector(holder);
    new MutationObserver((_, watcher) => {
      if (!root.querySelector(part)) return;
      watcher.disconnect();
      requestAnimationFrame(() => setTimeout(() => done(performance.now() - start)));
    }).observe(root, { childList: true });
  }, { capture: true, once: true }));
}"""

# A timer that is due every few milliseconds is late by as long as the main thread is held up.
WATCH_STALLS = """() => {
  let last = performance.now(), longest = 0;
  const tick = () => {
    const now = performance.now();
    [longest, last] = [Math.max(longest, now - last), now];
  };
  setInterval(tick, 4);
  window.takeStall = () => {
    tick();
    const stall = longest;
    longest = 0;
    return stall;
  };
}"""

SLIDE = """(slider, share) => {
  slider.value = slider.max * share;
  for (const type of ["input", "change"]) slider.dispatchEvent(new Event(type, { bubbles: true }));
}"""


@dataclass
class Run:
    """In milliseconds. `slides` is empty if nothing has a price."""

    opening: float
    slides: list[float]
    stalls: dict[str, float]


def settle(page: Page) -> float:
    """Waits until the page has answered, and gives the longest stall since the last call."""
    page.wait_for_selector("body:not(:has([aria-busy=true], #progress:not([hidden])))")
    return float(page.evaluate("takeStall()"))


def slide(page: Page, share: float) -> float:
    page.evaluate(TIME_FROM, ["input", "#budget .overview", ".tiles"])
    page.eval_on_selector("#slider", SLIDE, share)
    return float(page.evaluate("timed"))


def run(browser: Browser, workbook: str) -> Run:
    page = browser.new_page(viewport={"width": 1280, "height": 800})
    page.set_default_timeout(PATIENCE_MS)
    page.goto(PAGE.as_uri())
    page.evaluate(WATCH_STALLS)
    page.evaluate(TIME_FROM, ["change", "#check .result", ".verdict"])
    page.set_input_files("#chooser", workbook)
    outcome = page.wait_for_selector("#check .verdict, .message.is-error, #check .fault p", state="attached")
    if outcome and not page.locator("#check .verdict").count():
        sys.exit(outcome.inner_text())
    measured = Run(opening=page.evaluate("timed"), slides=[], stalls={"opening": settle(page)})

    page.click("#check [data-offers-typical]")
    measured.stalls["planning"] = settle(page)
    if page.is_enabled("#slider"):
        measured.stalls["sliding"] = 0
        for share in POSITIONS:
            measured.slides.append(slide(page, share))
            measured.stalls["sliding"] = max(measured.stalls["sliding"], settle(page))
    page.close()
    return measured


def spread(times: list[float]) -> str:
    return f"{median(times):.0f} ms ({min(times):.0f} to {max(times):.0f})"


def report(workbook: str, runs: list[Run]) -> None:
    openings, slides = [it.opening for it in runs], [time for it in runs for time in it.slides]
    print(f"{Path(workbook).name}, medians of {len(runs)} runs")
    print(f"  from choosing the file to the verdict: {spread(openings)}")
    if slides:
        print(f"  from a move of the slider to its figures: {spread(slides)}")
        print(f"  the slider takes {median(slides) / median(openings):.2f} of the opening; the aim is {AIM} or less")
    else:
        print("  nothing has a price, so there is no slider")
    for step in runs[0].stalls:
        print(f"  longest stall while {step}: {spread([it.stalls[step] for it in runs])}")


def main() -> None:
    print(f"{PAGE.name}: {PAGE.stat().st_size / 1e6:.2f} MB")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        for workbook in sys.argv[1:]:
            report(workbook, [run(browser, workbook) for _ in range(RUNS)])


if __name__ == "__main__":
    main()
