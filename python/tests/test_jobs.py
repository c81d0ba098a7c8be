"""Each function gives the command's document, and writes the command's files."""

import datetime
import json
import re
import zipfile
from pathlib import Path

import numpy
import pandas
import pytest

import cobie

FEW = {"samples": 20}

JOBS = {
    "check example.xlsx rich.xlsx --strict --require requirements.csv --report a.html --report a.csv": lambda: (
        cobie.check(
            "example.xlsx",
            Path("rich.xlsx"),
            options={"check": {"strict": True}, "files": {"requirements": "requirements.csv"}},
            report=["a.html", Path("a.csv")],
        )
    ),
    "fix rich.xlsx --phase design --report f.html": lambda: cobie.fix(
        "rich.xlsx", options={"check": {"phase": "design"}}, report="f.html"
    ),
    "update example.xlsx --catalogue catalogue.csv --catalogue typical --period 30": lambda: cobie.update(
        "example.xlsx", options={"files": {"catalogues": ["catalogue.csv", "typical"]}, "settings": {"period": 30}}
    ),
    "update example.xlsx --in-place": lambda: cobie.update("example.xlsx", in_place=True),
    "update example.xlsx --dry-run": lambda: cobie.update("example.xlsx", dry_run=True),
    "update pumps.ifc -o later.xlsx --force": lambda: cobie.update("pumps.ifc", output="later.xlsx", force=True),
    "explain example.xlsx Chiller --history done.csv": lambda: cobie.explain(
        "example.xlsx", name="Chiller", options={"files": {"history": ["done.csv"]}}
    ),
    "plan example.xlsx --samples 20 --discount 3.5 --installed 2020-03-31 --report p.xlsx": lambda: cobie.plan(
        "example.xlsx",
        options={"plan": {"samples": numpy.int64(20), "discount": 3.5, "installed": datetime.date(2020, 3, 31)}},
        report="p.xlsx",
    ),
    "plan example.xlsx --samples 20 --budget years.csv": lambda: cobie.plan(
        options={"version": 1, "files": {"workbooks": ["example.xlsx"], "budget": "years.csv"}, "plan": FEW}
    ),
    "diff example.xlsx later.xlsx --plan --report d.html": lambda: cobie.diff(
        "example.xlsx", "later.xlsx", plan=True, report="d.html"
    ),
    "merge example.xlsx later.xlsx --prefer last -o m.xlsx": lambda: cobie.merge(
        "example.xlsx", "later.xlsx", output="m.xlsx", options={"merge": {"prefer": "last"}}
    ),
    "convert example.xlsx sheets": lambda: cobie.convert("example.xlsx", output="sheets"),
    "convert example.xlsx e.sqlite": lambda: cobie.convert("example.xlsx", output="e.sqlite"),
    "export example.xlsx --id-length 12 -o tables": lambda: cobie.export(
        "example.xlsx", output="tables", options={"export": {"id-length": 12}}
    ),
    "survey example.xlsx --top 5 -o s.csv": lambda: cobie.survey(
        "example.xlsx", output="s.csv", options={"survey": {"top": 5.0}}
    ),
    "catalogue example.xlsx -o c.xlsx": lambda: cobie.catalogue("example.xlsx", output="c.xlsx"),
    "catalogue --epd declaration.json --type Paving* -o c.csv": lambda: cobie.catalogue(
        epd=("declaration.json", Path("declaration.json").read_bytes()), types="Paving*", output="c.csv"
    ),
}


@pytest.mark.parametrize("line", JOBS)
def test_a_function_gives_the_commands_document_and_files(line, command, contents, folder, twin, capfd):
    assert JOBS[line]() == json.loads(command(f"{line} --json").stdout)
    assert contents(folder) == contents(twin)
    assert capfd.readouterr() == ("", "")


def test_new_writes_the_commands_workbook(command, contents, folder, twin):
    cobie.new("-office.xlsx", example=True, region="uk")
    assert command("new --example --region uk -- -office.xlsx").returncode == 0
    assert contents(folder) == contents(twin)


def test_a_name_is_never_taken_for_a_flag():
    Path("example.xlsx").rename("--force")
    assert cobie.check("--force", ("--help", Path("--force").read_bytes()))["passed"]
    with pytest.raises(cobie.Error, match='"--json"'):
        cobie.explain("--force", name="--json")


def test_every_job_of_the_command_has_a_function(command):
    commands = set(re.findall(r"^  ([a-z]+)  ", command("--help").stdout, re.MULTILINE))
    assert commands - {"init", "completions", "manual", "help"} == set(cobie.__all__) - {"Error"}


def test_named_bytes_give_what_their_files_give(command, folder, twin):
    def taken(name):
        content = Path(name).read_bytes()
        Path(name).unlink()
        return name, content

    files = {"catalogues": [taken("catalogue.csv")], "overrides": taken("own.csv")}
    document = cobie.update(taken("example.xlsx"), options={"files": files}, output="out.xlsx")
    line = "update example.xlsx --catalogue catalogue.csv --override own.csv -o out.xlsx --json"
    assert document == json.loads(command(line).stdout)
    assert (folder / "out.xlsx").read_bytes() == (twin / "out.xlsx").read_bytes()


def test_bytes_need_no_name_also_in_an_estate():
    one, other = Path("example.xlsx").read_bytes(), Path("later.xlsx").read_bytes()
    from_bytes = json.dumps(cobie.plan(one, memoryview(other), options={"plan": FEW}))
    from_files = cobie.plan("example.xlsx", "later.xlsx", options={"plan": FEW})
    assert json.loads(from_bytes.replace("<bytes 1>", "example.xlsx").replace("<bytes 2>", "later.xlsx")) == from_files


PROJECT = """version = 1
[files]
workbooks = ["example.xlsx"]
catalogues = ["catalogue.csv"]
overrides = ["own.csv"]
[settings]
period = 20
[plan]
discount = 3
budget = "£20k"
samples = 20
"""


@pytest.fixture(params=["utf-8", "utf-8-sig", "utf-16", "cp1252", "packed", "packed bytes"])
def project(request, folder, twin):
    """The project's name for the command, and what a function is given."""
    for each in (folder, twin):
        (each / "site").mkdir()
        cobie.new(each / "site/example.xlsx", example=True, region="uk")
        for name in ("catalogue.csv", "own.csv"):
            (each / name).rename(each / "site" / name)
        encoding = "utf-8" if "packed" in request.param else request.param
        (each / "site/cobie.toml").write_text(PROJECT, encoding=encoding, newline="\r\n")
        with zipfile.ZipFile(each / "site.cobie", "w") as packed:
            for path in (each / "site").iterdir():
                packed.write(path, path.name)
    name = "site.cobie" if "packed" in request.param else "site/cobie.toml"
    return name, Path(name).read_bytes() if "bytes" in request.param else name


def test_options_go_before_the_projects_key_by_key_as_flags_do(project, command):
    name, given = project
    for options, flags in [
        (None, ""),
        ({"plan": {"escalation": 2}, "files": {"history": "done.csv"}}, "--escalation 2 --history done.csv"),
        ({"plan": {"discount": None}, "files": {"budget": "years.csv"}}, "--discount 0 --budget years.csv"),
    ]:
        printed = command(f"plan --project {name} {flags} --json")
        assert cobie.plan(project=given, options=options) == json.loads(printed.stdout or "null"), printed.stderr


def test_an_amount_takes_the_place_of_the_projects_table_of_budgets(command):
    Path("cobie.toml").write_text('[files]\nworkbooks = ["example.xlsx"]\nbudget = "years.csv"', encoding="utf-8")
    expected = json.loads(command("plan example.xlsx --budget 5000 --samples 0 --json").stdout)
    assert cobie.plan(options={"plan": {"budget": 5000, "samples": 0}}) == expected


def test_every_key_of_the_manual_is_an_option(root):
    manual = (root / "docs/project.md").read_text(encoding="utf-8")
    keys = re.findall(r"^\| `\[files\]` \| `([\w-]+)`", manual, re.MULTILINE)
    assert len(keys) >= 12
    assert cobie.check("example.xlsx", options={"files": dict.fromkeys(keys)})["passed"]


def test_what_the_command_notes_is_a_warning_at_the_callers_line(folder):
    (folder / "estate").mkdir()
    for name in ("a.xlsx", "a.updated.xlsx"):
        (folder / "estate" / name).write_bytes(Path("example.xlsx").read_bytes())
    for _ in range(2):
        with pytest.warns(UserWarning, match="a.updated.xlsx: Left out, as it is a copy") as caught:
            cobie.plan("estate", options={"plan": FEW})
        assert [warning.filename for warning in caught] == [__file__]


def test_of_several_files_an_unreadable_one_is_a_finding_and_a_warning():
    with pytest.warns(UserWarning) as caught:
        document = cobie.check("example.xlsx", "absent.xlsx")
    assert str(caught[0].message).startswith("absent.xlsx: There is no such file")
    findings = pandas.DataFrame(document["findings"])
    assert not document["passed"]
    assert findings[["file", "rule"]].values.tolist() == [["absent.xlsx", "unreadable-file"]]


def test_the_manuals_examples_run_and_print_what_it_quotes(root, capsys):
    manual, names = (root / "docs/python.md").read_text(encoding="utf-8"), {}
    blocks = re.findall(r"^```python\n(.*?)^```$(?:\n\n```text\n(.*?)^```$)?", manual, re.MULTILINE | re.DOTALL)
    assert len(blocks) >= 3
    for code, quoted in blocks:
        exec(code, names)
        assert capsys.readouterr().out.split() == quoted.split()
