"""These test the installed wheel, against the program that COBIE names. `.ci/python` runs them."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]

TABLES = {
    "done.csv": "Asset,Date\nChiller,2024-01-01\n",
    "years.csv": "Year,Amount\n2026,20000\n",
    "own.csv": "Type,Life\nChiller,7\n",
}


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture
def twin(tmp_path):
    """The command's folder, with the same inputs as the functions'."""
    return tmp_path / "command"


@pytest.fixture(autouse=True)
def folder(tmp_path, twin, monkeypatch):
    """The current folder, with the inputs, at noon on 1 June 2026."""
    own = tmp_path / "python"
    for each in (own, twin):
        shutil.copytree(ROOT / "fixtures", each, ignore=shutil.ignore_patterns("stored", "*.updated.*"))
        shutil.copy(ROOT / "fixtures/stored/updated-1.xlsx", each / "later.xlsx")
        for name, text in TABLES.items():
            (each / name).write_text(text, encoding="utf-8")
    monkeypatch.chdir(own)
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1780315200")
    return own


@pytest.fixture
def command(twin):
    def run(line, program=(os.environ["COBIE"],), folder=twin):
        return subprocess.run([*program, *line.split()], cwd=folder, capture_output=True, encoding="utf-8")

    return run


@pytest.fixture
def contents():
    def of(folder):
        return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}

    return of
