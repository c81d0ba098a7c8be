"""The wheel's command, and the functions among threads and processes."""

import importlib.metadata
import os
import shutil
import signal
import subprocess
import sys
import sysconfig
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import cobie

INSTALLED = shutil.which("cobie", path=sysconfig.get_path("scripts"))
# Only ends a test that would otherwise hang.
LONGEST_WAIT = 300
on_unix = pytest.mark.skipif(os.name != "posix", reason="needs named pipes, signals or fork")


def test_this_is_the_installed_abi3_wheel_of_the_crates_version(root, command):
    wheel = importlib.metadata.distribution("cobie")
    assert root not in Path(cobie.__file__).parents
    assert "-abi3-" in wheel.read_text("WHEEL") and wheel.requires is None
    assert command("--version").stdout.split() == ["cobie", wheel.version] == ["cobie", cobie.__version__]
    for name in ("LICENSE-MIT", "LICENSE-APACHE"):
        assert wheel.read_text(f"licenses/{name}") == (root / name).read_text(encoding="utf-8")


@pytest.mark.parametrize("program", [[INSTALLED], [sys.executable, "-m", "cobie"]], ids=["script", "module"])
def test_the_wheels_command_is_the_command(program, command, contents, folder, twin):
    for line, status in {
        "manual": 0,
        "plan --help": 0,
        "update example.xlsx -o Süd.xlsx": 0,
        "diff example.xlsx rich.xlsx": 1,
        "check absent.xlsx": 2,
        "no-such-command": 2,
    }.items():
        ours, theirs = command(line, program, folder), command(line)
        assert (ours.returncode, ours.stdout, ours.stderr) == (theirs.returncode, theirs.stdout, theirs.stderr)
        assert ours.returncode == status
    assert contents(folder) == contents(twin)


@on_unix
def test_ctrl_c_ends_the_command_in_the_middle_of_its_work():
    os.mkfifo("slow.xlsx")
    process = subprocess.Popen(
        [INSTALLED, "check", "slow.xlsx"],
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    # This returns once the command has begun to read.
    with open("slow.xlsx", "wb"):
        process.send_signal(signal.SIGINT)
        assert process.communicate(timeout=LONGEST_WAIT) == (None, b"")
    assert process.returncode == -signal.SIGINT


def run_script(text):
    subprocess.run([sys.executable, "-c", text], check=True, timeout=LONGEST_WAIT)


@on_unix
def test_other_threads_run_while_a_function_works():
    os.mkfifo("slow.xlsx")
    run_script("""
import cobie, concurrent.futures, pathlib
check = concurrent.futures.ThreadPoolExecutor().submit(cobie.check, "slow.xlsx")
pathlib.Path("slow.xlsx").write_bytes(pathlib.Path("example.xlsx").read_bytes())
assert check.result()["passed"]
""")


@on_unix
def test_a_function_works_in_a_process_that_was_forked_after_a_call():
    run_script("""
import cobie, multiprocessing
first = cobie.check("example.xlsx")
with multiprocessing.get_context("fork").Pool(1) as pool:
    assert pool.apply(cobie.check, ["example.xlsx"]) == first
""")


def test_calls_at_once_keep_their_inputs_and_options_apart():
    def update(period):
        content = Path("example.xlsx" if period % 2 else "rich.xlsx").read_bytes()
        return cobie.update(("same.xlsx", content), options={"settings": {"period": period}}, dry_run=True)

    periods = range(20, 26)
    with ThreadPoolExecutor(len(periods)) as threads:
        at_once = list(threads.map(update, periods))
    assert [document["period"] for document in at_once] == list(periods)
    assert at_once == [update(period) for period in periods]
