"""cobie.exe in a console, which Wine opens for a program that is started on a terminal."""

import os
import pty
import re
import select
import subprocess
import termios

import pytest

PROGRAM = os.environ["COBIE_EXE"]
PROMPT = "Press Enter to close this window."
# Only ends a test that would otherwise hang.
LONGEST_WAIT = 300


class Console:
    def __init__(self, words, folder):
        self.terminal, far_end = pty.openpty()
        termios.tcsetwinsize(far_end, (100, 200))
        self.process = subprocess.Popen(["wine", *words], cwd=folder, preexec_fn=lambda: os.login_tty(far_end))
        os.close(far_end)
        self.received = b""

    def shown(self):
        """The text without the console's drawing codes, and with single spaces."""
        text = re.sub(r"\x1b\[\d*C", " ", self.received.decode(errors="replace"))
        return " ".join(re.sub(r"\x1b\[[\d;?]*[a-zA-Z]|\x1b\].*?\x07", "", text).split())

    def read(self, until=None):
        while until is None or until not in self.shown():
            assert select.select([self.terminal], [], [], LONGEST_WAIT)[0], self.shown()
            try:
                self.received += os.read(self.terminal, 4096)
            except OSError:
                break
        return self.shown()


@pytest.fixture
def console(tmp_path):
    opened = []

    def start(*words):
        opened.append(Console(words, tmp_path))
        return opened[-1]

    yield start
    for each in opened:
        each.process.kill()
        os.close(each.terminal)


@pytest.mark.parametrize("dropped", [[], ["handover.xlsx"]])
def test_after_a_double_click_or_a_dropped_file_the_window_stays_until_enter(console, dropped):
    window = console(PROGRAM, *dropped)
    assert "open cobie.html" in window.read(until=PROMPT)
    with pytest.raises(subprocess.TimeoutExpired):
        window.process.wait(1)
    os.write(window.terminal, b"\r")
    window.read()
    assert window.process.wait() == 2


def test_in_a_shell_nothing_waits(console):
    window = console("cmd", "/c", "Z:" + PROGRAM.replace("/", "\\"))
    shown = window.read(until=PROMPT)
    assert "Usage: cobie" in shown and PROMPT not in shown
    assert window.process.wait() == 2


def test_the_console_shows_letters_that_its_code_page_lacks(console):
    assert "Wrote Łódź-Ж€.xlsx" in console(PROGRAM, "new", "Łódź-Ж€.xlsx").read()
