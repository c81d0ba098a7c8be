"""Kills, full disks, read-only folders and inputs past a limit, with the system's own means."""

import os
import pty
import resource
import shutil
import signal
import subprocess
import sys
import tempfile
import time
import zipfile
from pathlib import Path

import pytest

MIB = 1 << 20


def capped(program, *args, cwd, limits):
    """Runs under resource limits. Python ignores SIGXFSZ, so a file past its limit is a write error."""
    start = "import os, resource, sys\n"
    start += "".join(f"resource.setrlimit({kind}, ({most}, {most}))\n" for kind, most in limits.items())
    command = [sys.executable, "-c", start + "os.execv(sys.argv[1], sys.argv[1:])", program, *args]
    return subprocess.run(command, cwd=cwd, capture_output=True, text=True, check=False)


@pytest.fixture
def book(root, tmp_path):
    return Path(shutil.copyfile(root / "fixtures" / "example.xlsx", tmp_path / "in.xlsx"))


@pytest.mark.parametrize("flags", [["--in-place"], ["-o", "out.xlsx"]])
def test_a_kill_at_any_moment_leaves_the_old_file_or_the_new(program, book, flags):
    old, env = book.read_bytes(), {"SOURCE_DATE_EPOCH": "0"}
    output = book if flags == ["--in-place"] else book.with_name("out.xlsx")
    command = [program, "update", book, *flags]
    start = time.monotonic()
    subprocess.run(command, cwd=book.parent, env=env, check=True, capture_output=True)
    took, new = time.monotonic() - start, output.read_bytes()
    for step in range(100):
        output.unlink(missing_ok=True)
        book.write_bytes(old)
        with subprocess.Popen(command, cwd=book.parent, env=env, stdout=subprocess.DEVNULL) as run:
            time.sleep(took * step / 80)
            run.send_signal(signal.SIGKILL)
        assert book.read_bytes() in ((old, new) if output == book else (old,))
        assert output == book or not output.exists() or output.read_bytes() == new


@pytest.mark.parametrize(
    "args",
    [
        "update in.xlsx --in-place",
        "update in.xlsx",
        "check in.xlsx --report out.xlsx",
        "plan in.xlsx --report out.html",
        "catalogue in.xlsx -o out.xlsx",
        "merge in.xlsx in.xlsx -o out.xlsx",
        "convert in.xlsx out.sqlite",
        "convert in.xlsx out.ifc",
        "convert in.xlsx out",
        "new out.xlsx",
    ],
)
def test_a_full_disk_leaves_nothing_behind(program, book, args):
    old = book.read_bytes()
    run = capped(program, *args.split(), cwd=book.parent, limits={resource.RLIMIT_FSIZE: 2048})
    assert run.returncode == 2 and "no room" in run.stderr, run.stderr
    assert os.listdir(book.parent) == ["in.xlsx"] and book.read_bytes() == old


def test_a_read_only_folder_is_named(program, book):
    with tempfile.TemporaryDirectory() as folder:
        copy = shutil.copy(program, folder)
        shutil.copy(book, folder)
        os.chmod(folder, 0o555)
        # No folder is read-only to root.
        user = {"user": 65534} if os.geteuid() == 0 else {}
        for flags in [], ["--in-place"]:
            command = [copy, "update", "in.xlsx", *flags]
            run = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False, **user)
            assert run.returncode == 2 and "read-only" in run.stderr, run.stderr
        assert Path(folder, "in.xlsx").read_bytes() == book.read_bytes()


def test_the_input_under_another_name_is_never_an_output(cobie, book):
    old = book.read_bytes()
    for link in "link.xlsx", "link.html":
        book.with_name(link).symlink_to(book)
    for args in (
        "update in.xlsx -o link.xlsx --force",
        "fix in.xlsx -o link.xlsx --force",
        "convert in.xlsx link.xlsx --force",
        "merge in.xlsx in.xlsx -o link.xlsx --force",
        "catalogue in.xlsx -o link.xlsx --force",
        "check in.xlsx --report link.html",
        "plan in.xlsx --report link.html",
        "diff in.xlsx in.xlsx --report link.html",
    ):
        assert "input" in cobie(*args.split(), status=(2,)).stderr, args
    assert book.read_bytes() == old


def test_in_place_through_a_link_changes_the_file_and_keeps_its_mode(cobie, book):
    old, link = book.read_bytes(), book.with_name("link.xlsx")
    link.symlink_to(book)
    book.chmod(0o640)
    cobie("update", link, "--in-place")
    assert link.is_symlink() and book.read_bytes() != old and book.stat().st_mode & 0o777 == 0o640


def with_sheet(book, pieces):
    """The workbook with other content in the cells of its Instruction sheet."""
    path, part = book.with_name("odd.xlsx"), "xl/worksheets/sheet1.xml"
    with zipfile.ZipFile(book) as old, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as new:
        for name in set(old.namelist()) - {part}:
            new.writestr(name, old.read(name))
        with new.open(part, "w") as sheet:
            for piece in (b"<worksheet><sheetData>", *pieces, b"</sheetData></worksheet>"):
                sheet.write(piece)
    return path


def written(book, name, text):
    book.with_name(name).write_text(text)
    return name


def huge(book):
    with open(book.with_name("huge.xlsx"), "wb") as file:
        file.truncate(3 << 30)
    return "huge.xlsx"


CAPS = {resource.RLIMIT_DATA: 512 * MIB, resource.RLIMIT_CPU: 20}
EXCEL_XML = '<?xml version="1.0"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet">'
STEP = "ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;#1=IFCPROJECT({});ENDSEC;END-ISO-10303-21;"
PAST_A_LIMIT = {
    "file size": lambda book: ["check", huge(book)],
    "inflated size": lambda book: ["check", with_sheet(book, [b" " * MIB] * 600)],
    "cells": lambda book: [
        "check",
        with_sheet(book, [b'<row r="1"><c r="A1"><f t="array" ref="A1:XFD1048576">1</f></c></row>']),
    ],
    "XML nesting": lambda book: ["check", written(book, "deep.xml", EXCEL_XML + "<a>" * 10**6)],
    "STEP nesting": lambda book: ["check", written(book, "deep.ifc", STEP.format("(" * 10**6 + ")" * 10**6))],
    "period": lambda book: ["plan", book, "--period", "100000"],
    "samples": lambda book: ["plan", book, "--samples", "2000000000"],
}


@pytest.mark.parametrize("limit", PAST_A_LIMIT)
def test_input_past_a_limit_is_refused_within_a_cap(program, book, limit):
    run = capped(program, *PAST_A_LIMIT[limit](book), cwd=book.parent, limits=CAPS)
    assert run.returncode == 2 and "limit" in run.stderr, run.stderr


@pytest.mark.parametrize("args", ["check", "update", "fix", "plan", "convert . out.json", "convert . out.xlsx"])
def test_a_cell_in_the_far_corner_costs_nothing(program, book, args):
    far = with_sheet(book, [b'<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>'])
    command, *rest = args.replace(" . ", " ").split()
    run = capped(program, command, far, *rest, cwd=book.parent, limits={**CAPS, resource.RLIMIT_DATA: 128 * MIB})
    assert run.returncode == 0, run.stderr


def test_no_color_is_obeyed_on_a_terminal(program):
    def shown(**env):
        screen, terminal = pty.openpty()
        subprocess.run([program, "--help"], stdout=terminal, env={"TERM": "xterm", **env}, check=True)
        return os.read(screen, 4096)

    assert b"\x1b[" in shown()
    assert b"\x1b[" not in shown(NO_COLOR="1")
