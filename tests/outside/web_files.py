"""The files that the tests of the page give it, and how they read those that it gives back."""

import html
import io
import re
import zipfile

import openpyxl
from web_page import EXAMPLE

COMMANDS = "update|explain|check|fix|catalogue|plan|survey|convert|export|new|diff|merge|init"
TERMINAL_WORDS = re.compile(rf"(?<![\w-])--[a-z]{{2,}}|\bcobie (?:{COMMANDS})\b")
# A cell of ExtSystem, by which a later update knows its own rows. That is a stored format, and no advice.
ROW_MARK = re.compile(r"""(?<=[>,'"])cobie (?:catalogue|survey)(?=[<,'"])""")


def changed_example(path, cells=None, renamed=None):
    """A copy of the example with other `cells`, such as `Type!R2`, and with names `renamed` wherever they stand."""
    book = openpyxl.load_workbook(EXAMPLE)
    for place, value in (cells or {}).items():
        sheet, address = place.split("!")
        book[sheet][address] = value
    for sheet in book if renamed else []:
        for row in sheet.iter_rows(min_row=2):
            for cell in row:
                if cell.value in renamed:
                    cell.value = renamed[cell.value]
    path.parent.mkdir(exist_ok=True)
    book.save(path)
    return path


def table(path, *rows, sheet="Sheet1"):
    book = openpyxl.Workbook()
    book.active.title = sheet
    for row in rows:
        book.active.append(row)
    path.parent.mkdir(exist_ok=True)
    book.save(path)
    return path


def content(path):
    """A zip's entries by name, or else the file's bytes under its ending."""
    if not zipfile.is_zipfile(path):
        return {path.suffix: path.read_bytes()}
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def assert_same(got, expected):
    got, expected = content(got), content(expected)
    assert list(got) == list(expected)
    for name, data in got.items():
        if data != (other := expected[name]):
            at = next((index for index, (a, b) in enumerate(zip(data, other)) if a != b), min(len(data), len(other)))
            near = slice(max(0, at - 150), at + 150)
            raise AssertionError(f"{name} differs:\n{data[near]}\n{other[near]}")


def rows_of(source, sheet=None):
    """The filled cells of each row, by their heading."""
    book = openpyxl.load_workbook(io.BytesIO(source) if isinstance(source, bytes) else source)
    header, *rows = (book[sheet] if sheet else book.active).values
    return [{title: cell for title, cell in zip(header, row) if cell is not None} for row in rows]


def words_in(source):
    """All the text of a file and of the files in it, without styles and scripts."""
    if not zipfile.is_zipfile(io.BytesIO(source)):
        text = re.sub(r'(?s)<(style|script)>.*?</\1>|style=\\?"[^"]*"', " ", source.decode(errors="replace"))
        return html.unescape(text if "<html" in text else ROW_MARK.sub(" ", text))
    with zipfile.ZipFile(io.BytesIO(source)) as archive:
        return "\n".join(words_in(archive.read(name)) for name in archive.namelist())


def terminal_words(text):
    """Each flag or command that a text names, with what stands around it."""
    return sorted({text[max(0, found.start() - 60) : found.end() + 30] for found in TERMINAL_WORDS.finditer(text)})
