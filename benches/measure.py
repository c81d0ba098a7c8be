"""Timing a command, and printing tables."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
Command = list[str | Path]


@dataclass
class Cost:
    seconds: float
    mebibytes: float

    def __str__(self) -> str:
        took = f"{self.seconds * 1000:.0f} ms" if self.seconds < 1 else f"{self.seconds:.1f} s"
        return f"{took}, {self.mebibytes:,.0f} MiB"


@dataclass
class Aim:
    """A figure of this run, and the most or the least that it should be."""

    what: str
    figure: float
    bound: float
    at_most: bool = True

    def print(self) -> None:
        is_met = self.figure <= self.bound if self.at_most else self.figure >= self.bound
        bound = f"at {'most' if self.at_most else 'least'} {self.bound:.3g}"
        line(self.what, f"{self.figure:.3g}", bound, "met" if is_met else "missed")


class PastLimit(SystemExit):
    """cobie refused a job as too large. Like any other failure, it ends the run unless it is caught."""


def once(command: Command, times_itself: bool) -> Cost:
    with tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as errors:
        start = time.perf_counter()
        child = subprocess.Popen(command, stdout=out, stderr=errors)
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - start
        child.returncode = os.waitstatus_to_exitcode(status)
        # cobie's status 1 means that it was done, and found errors in the data.
        if child.returncode not in ((0,) if times_itself else (0, 1)):
            errors.seek(0)
            message = errors.read().decode()
            failure = PastLimit if "past the limit" in message else SystemExit
            raise failure(f"{command} failed: {message}")
        if times_itself:
            out.seek(0)
            seconds = float(out.read().split()[-1])
    return Cost(seconds, usage.ru_maxrss / (1 << 20 if sys.platform == "darwin" else 1 << 10))


def measure(command: Command, times_itself: bool = False, least: int = 1) -> Cost:
    """The median time and the highest memory of the runs that fit in a second, but `least` to 15."""
    runs: list[Cost] = []
    while len(runs) < least or (len(runs) < 15 and sum(run.seconds for run in runs) < 1):
        runs.append(once(command, times_itself))
    return Cost(statistics.median(run.seconds for run in runs), max(run.mebibytes for run in runs))


def peer(name: str, path: Path, least: int = 1) -> Cost:
    return measure([sys.executable, HERE / "peers.py", name, path], times_itself=True, least=least)


def table(title: str, *header: str) -> None:
    print(f"\n## {title}\n")
    line(*header)
    line(*("---" for _ in header))


def line(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)
