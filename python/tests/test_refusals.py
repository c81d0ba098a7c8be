"""A refusal is an exception with its place, and loses nothing."""

import pickle
from pathlib import Path

import pytest

import cobie

OWN = {"files": {"overrides": ["own.csv"]}}


def refusal(job, *arguments, **keywords):
    with pytest.raises(cobie.Error) as caught:
        job(*arguments, **keywords)
    return caught.value


@pytest.mark.parametrize(
    ("key", "flag", "table", "cell"),
    [
        ("budget", "--budget", "Year,Amount\n2026,100\n2027,plenty\n", "B3"),
        ("grades", "--grades", "Grade,LifeLeft\nGood,most\n", "B2"),
        ("surveys", "--survey", "Asset,Date,Condition\nChiller,2025-01-01,3\n", "C2"),
    ],
)
def test_a_refusal_has_the_commands_message_and_its_place(key, flag, table, cell, command, folder):
    Path("table.csv").write_text(table, encoding="utf-8")
    error = refusal(cobie.plan, "example.xlsx", options={"files": {key: "table.csv"}})
    assert f"error: {error}\n" == command(f"plan example.xlsx {flag} table.csv", folder=folder).stderr
    for each in (error, pickle.loads(pickle.dumps(error))):
        assert (each.file, each.sheet, each.cell, each.written) == ("table.csv", "table", cell, ())


@pytest.mark.parametrize(
    ("workbook", "name"),
    [("absent.xlsx", "absent.xlsx"), (b"", "<bytes 1>"), (("cut.xlsx", b"PK\x03\x04"), "cut.xlsx")],
)
def test_an_unreadable_input_is_named(workbook, name):
    error = refusal(cobie.check, workbook)
    assert str(error).startswith(f"{name}: ")
    assert (error.file, error.sheet, error.cell) == (name, None, None)


def test_a_projects_fault_has_its_line_in_the_message_and_not_in_the_name():
    Path("site.toml").write_text("[plan]\ndiscont = 3", encoding="utf-8")
    error = refusal(cobie.plan, "example.xlsx", project="site.toml")
    assert str(error).startswith("site.toml, line 2: ") and error.file == "site.toml"


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({"plan": {"discont": 3}}, 'unknown under [plan]. The nearest is "discount".'),
        ({"plan": {"on_cost": 3}}, 'The nearest is "on-cost".'),
        ({"plan": {"discont": None}}, "discont"),
        ({"plans": {"discount": 3}}, "The nearest is the heading [plan]."),
        ({"discount": 3}, "Put each key in its table"),
        ({"plan": {"discount": "high"}}, "Give a number such as 3.5"),
        ({"plan": {"discount": float("nan")}}, "plan.discount is nan"),
        ({"plan": {"seed": 2**80}}, "seed"),
        ({"settings": {"period": 0}}, "period"),
    ],
)
def test_a_wrong_option_is_refused_with_the_remedy(options, said):
    error = refusal(cobie.plan, "example.xlsx", options=options)
    assert str(error).startswith("options: ") and said in str(error)
    assert error.file is None


def test_no_file_is_replaced_unasked(contents, folder):
    before, content = contents(folder), Path("later.xlsx").read_bytes()
    shadowed = {"files": {"workbooks": [("example.xlsx", content)]}}
    for job, arguments, keywords, file in [
        (cobie.update, ["example.xlsx"], {"output": "later.xlsx"}, "later.xlsx"),
        (cobie.update, ["example.xlsx"], {"output": "example.xlsx", "force": True}, "example.xlsx"),
        (cobie.update, [("example.xlsx", content)], {"output": "./example.xlsx", "force": True}, "./example.xlsx"),
        (cobie.update, [], {"options": shadowed, "in_place": True}, "example.xlsx"),
        (cobie.check, ["example.xlsx"], {"report": ["new.html", "own.csv"]}, "own.csv"),
        (cobie.plan, ["example.xlsx"], {"report": "own.csv", "force": True, "options": OWN}, "own.csv"),
        (cobie.new, ["example.xlsx"], {}, "example.xlsx"),
    ]:
        assert refusal(job, *arguments, **keywords).file == file
        assert contents(folder) == before


def test_a_refusal_says_what_this_call_wrote_before_it():
    cobie.new("earlier.xlsx")
    error = refusal(cobie.update, options={"files": {"workbooks": ["example.xlsx", "absent.xlsx"]}})
    assert (error.file, error.written) == ("absent.xlsx", ("example.updated.xlsx",))


def test_a_wrong_argument_is_told_in_pythons_way(contents, folder):
    before, content = contents(folder), Path("example.xlsx").read_bytes()
    with pytest.raises(TypeError, match="Give output"):
        cobie.update(("example.xlsx", content), in_place=True)
    with pytest.raises(TypeError, match="not list"):
        cobie.check(["example.xlsx"])
    with pytest.raises(TypeError, match="not NoneType"):
        cobie.check("example.xlsx", None)
    with pytest.raises(TypeError, match="not NoneType"):
        cobie.convert(None, output="out.xlsx")
    with pytest.raises(TypeError, match="True or False for force"):
        cobie.new("example.xlsx", force="no")
    with open("own.csv", "rb") as file, pytest.raises(TypeError, match="not BufferedReader"):
        cobie.plan("example.xlsx", options={"files": {"overrides": file}})
    with pytest.raises(ValueError, match="Two different inputs"):
        cobie.diff("later.xlsx", ("later.xlsx", content))
    assert "possible values: us, uk" in str(refusal(cobie.new, "a.xlsx", region="mars"))
    assert "cannot be used with" in str(refusal(cobie.update, "example.xlsx", output="a.xlsx", in_place=True))
    assert contents(folder) == before
