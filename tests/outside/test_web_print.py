"""Printed tables repeat their headings on later pages."""

import base64
import re
import subprocess

from web_page import EXAMPLE

# A row of the table of years: the year, and then figures.
YEAR_ROW = r"(?m)^ *2[01]\d\d +\d{1,3} +\d"


def assert_headings_repeat(app, row, heading):
    """Prints what the browser shows. Each page with such a row must have the heading above it."""
    pdf = base64.b64decode(app.driver.print_page())
    text = subprocess.run(["pdftotext", "-layout", "-", "-"], input=pdf, capture_output=True, check=True).stdout
    tops = [page[: found.start()] for page in text.decode().split("\f") if (found := re.search(row, page))]
    assert len(tops) >= 2
    assert [top[-500:] for top in tops if not re.search(heading, top)] == []


def test_the_pages_tables_and_the_board_reports_repeat_their_headings(app):
    app.open(EXAMPLE, screen="condition")
    assert_headings_repeat(app, r"aged \d", r"Component +Next due +Grade")
    app.go("budget")
    app.click("Assumptions")
    app.enter("Samples for ranges", "0")
    app.enter("Period (years)", "100")
    app.go("report")
    assert_headings_repeat(app, YEAR_ROW, r"Year +Renewals")
    report = app.download("board-report")
    assert app.faults() == []
    app.driver.get(report.as_uri())
    assert_headings_repeat(app, YEAR_ROW, r"Year +Renewals")
