#!/usr/bin/env python3
"""Measures the built page in Chromium: its size, the time to a verdict, and scrolling.

python3 web/measure.py WORKBOOK...
"""

import shutil
import statistics
import sys
from pathlib import Path

from playwright.sync_api import Browser, Page, sync_playwright

PAGE = Path(__file__).resolve().parent / "dist" / "cobie.html"
RUNS = 5

# From the choice of the file to the frame after the verdict is set.
WATCH_VERDICT = """() => {
  window.timed = new Promise((done) => addEventListener("change", () => {
    const start = performance.now(), verdict = document.querySelector("#verdict");
    new MutationObserver(() => {
      if (verdict.className) requestAnimationFrame(() => setTimeout(() => done(performance.now() - start)));
    }).observe(verdict, { childList: true });
  }, { capture: true, once: true }));
}"""

# The time between frames, while scrolling to the end and back.
SCROLL = """async () => {
  const frame = () => new Promise(requestAnimationFrame), gaps = [];
  let last = await frame();
  for (const step of [40, -40]) {
    for (let before = -1; scrollY !== before;) {
      before = scrollY;
      scrollBy(0, step);
      const now = await frame();
      gaps.push(now - last);
      last = now;
    }
  }
  return gaps;
}"""


def opened(browser: Browser, workbook: str) -> tuple[Page, float]:
    """A new page with the workbook's verdict, and the milliseconds that it took."""
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    page.goto(PAGE.as_uri())
    page.evaluate(WATCH_VERDICT)
    page.set_input_files("#workbook-file", workbook)
    return page, page.evaluate("window.timed")


def main() -> None:
    print(f"{PAGE.name}: {PAGE.stat().st_size / 1e6:.2f} MB")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        for workbook in sys.argv[1:]:
            times: list[float] = []
            for run in range(RUNS):
                page, time = opened(browser, workbook)
                times.append(time)
                if run == 0:
                    verdict, gaps = page.inner_text("#verdict"), sorted(page.evaluate(SCROLL))
                page.close()
            print(f"{Path(workbook).name} ({verdict})")
            print(f"  verdict after {statistics.median(times):.0f} ms ({min(times):.0f} to {max(times):.0f})")
            median, slow = statistics.median(gaps), gaps[len(gaps) * 95 // 100]
            print(f"  scrolling: {median:.1f} ms a frame, 95 % within {slow:.1f} ms, of {len(gaps)} frames")


if __name__ == "__main__":
    main()
