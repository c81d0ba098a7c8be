"""The plan's sampling in vectorised NumPy: the peer of `cobie plan` in the benchmark.

    numpy_plan.py WORKBOOK [START [PERIOD [SAMPLES]]]

Each type's ExpectedLife (in years) and ReplacementCost are numbers or `lower; mode; upper`. It prints P10, P50
and P90 of the total and of each year as JSON, then its seconds, reading included, without Python's start and imports.
"""

import json
import sys
import time
from collections import Counter, defaultdict
from datetime import date

import numpy as np
from numpy.typing import NDArray
from python_calamine import CalamineWorkbook

Floats = NDArray[np.float64]
DAYS = (31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)


def columns(book: CalamineWorkbook, sheet: str, *names: str) -> list[list[str]]:
    header, *rows = book.get_sheet_by_name(sheet).to_python()
    places = [header.index(name) for name in names]
    return [[str(row[place]) for place in places] for row in rows]


def years_from(start: int, text: str) -> float:
    try:
        day = date.fromisoformat(text[:10])
    except ValueError:
        return 0.0
    return day.year - start + (day.month - 1 + (day.day - 1) / DAYS[day.month - 1]) / 12 if day.year > 1900 else 0.0


def draw(random: np.random.Generator, text: str, samples: int) -> Floats:
    numbers = [float(part) for part in text.split(";")]
    if len(numbers) == 1:
        return np.full(samples, numbers[0])
    return random.triangular(numbers[0], numbers[1], numbers[2], samples)


def plan(path: str, start: int = 2027, period: int = 60, samples: int = 10_000) -> dict[str, object]:
    book = CalamineWorkbook.from_path(path)
    installed: defaultdict[str, Counter[float]] = defaultdict(Counter)
    for name, day in columns(book, "Component", "TypeName", "InstallationDate"):
        installed[name][years_from(start, day)] += 1

    random, each = np.random.default_rng(0), np.arange(samples)
    # The last row takes what falls after the period.
    costs, renewals = np.zeros((period + 1) * samples), np.zeros((period + 1) * samples)
    for name, life_text, cost_text in columns(book, "Type", "Name", "ExpectedLife", "ReplacementCost"):
        if name not in installed:
            continue
        life, cost = draw(random, life_text, samples), draw(random, cost_text, samples)
        for when, count in installed.pop(name).items():
            due, price = np.maximum(when + life, 0.0), cost * count
            while due.min() < period:
                cells = np.minimum(due, period).astype(np.intp) * samples + each
                np.add.at(costs, cells, price)
                np.add.at(renewals, cells, float(count))
                due += life

    def spread(cells: Floats) -> dict[str, object]:
        years = cells.reshape(period + 1, samples)[:period]
        return {
            "total": np.percentile(years.sum(axis=0), [10, 50, 90]).tolist(),
            "years": np.percentile(years, [10, 50, 90], axis=1).T.tolist(),
        }

    return {"cost": spread(costs), "renewals": spread(renewals)}


if __name__ == "__main__":
    began = time.perf_counter()
    result = plan(sys.argv[1], *map(int, sys.argv[2:]))
    seconds = time.perf_counter() - began
    print(json.dumps(result))
    print(seconds)
