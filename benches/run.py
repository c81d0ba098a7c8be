"""Runs cobie beside its peers, and prints the tables of docs/performance.md."""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
from functools import cache
from pathlib import Path

from measure import HERE, Aim, Command, Cost, PastLimit, line, measure, peer, table

ROOT = HERE.parent
WORK = ROOT / "target" / "bench"
CLINIC = WORK / "clinic.xlsx"

programs = {"cobie": ROOT / "target" / "release" / "cobie"}
aims: list[Aim] = []


@cache
def known_peer(name: str, path: Path) -> Cost:
    """The aims rest on the Clinic's peers, so even a slow one runs three times there."""
    return peer(name, path, least=3 if path == CLINIC else 1)


def cobie(*args: str | Path, least: int = 1) -> Cost:
    return measure([programs["cobie"], *args], least=least)


def update(path: Path, *flags: str | Path) -> Cost:
    return cobie("update", path, "-o", WORK / "out.xlsx", "--force", *flags)


def libreoffice(path: Path) -> Cost:
    profile = f"-env:UserInstallation={(WORK / 'profile').as_uri()}"
    convert: Command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", WORK / "saved"]
    if not (WORK / "profile").exists():
        measure([*convert, CLINIC])
    return measure([*convert, path])


def against_peers(title: str, path: Path, with_writers: bool) -> dict[str, Cost]:
    """Without the writers, which take minutes on a large workbook, each job is held against the reader."""
    floor, reader = (known_peer(name, path) for name in ("inflate", "calamine"))
    table(title, "Job", "Time, memory", "Times the floor", "Against the peer")

    def row(job: str, cost: Cost, ratio: str = "") -> None:
        line(job, cost, f"{cost.seconds / floor.seconds:.1f}", ratio)

    def of_reader(cost: Cost) -> str:
        return f"{cost.seconds / reader.seconds:.2f} of python-calamine"

    def of_writer(cost: Cost) -> str:
        return f"{known_peer('openpyxl', path).seconds / cost.seconds:.0f} times faster than openpyxl"

    row("Inflating the zip (the floor)", floor)
    row("python-calamine reading", reader)
    if with_writers:
        row("openpyxl loading and saving", known_peer("openpyxl", path))
        row("LibreOffice converting", libreoffice(path))
    check = cobie("check", path)
    row("`cobie check`", check, of_reader(check))
    for job, options in {
        "with `--by trade` and an HTML report": ["--by", "trade", "--report", f"{WORK / 'out.html'}"],
        "with `--since`, which reads two files": ["--since", f"{path}"],
    }.items():
        cost = cobie("check", path, *options)
        row(job, cost, of_reader(cost))
    costs = {"check": check}
    for name, job, flags in [
        ("update", "`cobie update`", []),
        ("starter", "with `--catalogue starter`", ["--catalogue", "starter"]),
        ("typical", "with `--catalogue typical`", ["--catalogue", "typical"]),
    ]:
        cost = costs[name] = update(path, *flags)
        row(job, cost, of_writer(cost) if with_writers else of_reader(cost))
    plan = cobie("plan", path, "--catalogue", "typical")
    row("`cobie plan --catalogue typical`", plan, of_reader(plan))
    return costs


def clinic() -> None:
    costs = against_peers("The Clinic", CLINIC, with_writers=True)
    floor, writer = (known_peer(name, CLINIC).seconds for name in ("inflate", "openpyxl"))
    aims.extend(Aim(f"`{job}`, times the floor", costs[job].seconds / floor, 2) for job in ("check", "update"))
    faster = writer / costs["typical"].seconds
    aims.append(Aim("`update --catalogue typical`, times faster than openpyxl", faster, 50, at_most=False))


def large() -> None:
    against_peers("Ten Clinics", WORK / "distinct-10.xlsx", with_writers=False)
    costs = against_peers("A million Attribute rows", WORK / "million.xlsx", with_writers=False)
    aims.append(Aim("`update` of a million Attribute rows, in MiB", costs["update"].mebibytes, 300))


def formats() -> None:
    saver = known_peer("openpyxl", CLINIC)
    table("Converting and comparing the Clinic", "Job", "Time, memory", "Times faster than openpyxl")
    jobs = {}
    for name, file in {"xlsx": "c.xlsx", "CSV": "csv", "JSON": "c.json", "SQLite": "c.sqlite", "IFC": "c.ifc"}.items():
        jobs[f"to {name}"] = cobie("convert", CLINIC, WORK / file, "--force")
        if name != "xlsx":
            jobs[f"{name} to xlsx"] = cobie("convert", WORK / file, WORK / "out.xlsx", "--force")
    update(CLINIC)
    jobs["`diff` with its update"] = cobie("diff", CLINIC, WORK / "out.xlsx")
    for job, cost in jobs.items():
        line(job, cost, f"{saver.seconds / cost.seconds:.0f}")


def beside(job: str, ours: Cost, name: str, theirs: Cost) -> None:
    line(job, ours, f"{name}: {theirs}", f"{ours.seconds / theirs.seconds:.2f}")


def estate(count: int) -> Path:
    """A folder of so many Clinics."""
    folder = WORK / f"estate-{count}"
    folder.mkdir(exist_ok=True)
    for number in range(count):
        shutil.copyfile(CLINIC, folder / f"clinic-{number}.xlsx")
    return folder


def others() -> None:
    table("Catalogues, plans and models", "Job", "cobie", "Beside", "Ratio of times")
    types, model = WORK / "types.xlsx", WORK / "model.ifc"
    matched = update(types, "--catalogue", WORK / "catalogue.csv")
    beside("10,000 catalogue rows on 5,000 types", matched, "openpyxl", known_peer("openpyxl", types))
    beside("A portfolio of 100 Clinics", cobie("plan", estate(100)), "4 Clinics", cobie("plan", estate(4)))
    if not model.exists():
        subprocess.run([sys.executable, HERE / "make_model.py", model, "200"], check=True)
    converted = cobie("convert", model, WORK / "out.xlsx", "--force")
    beside("A 200 MB model to xlsx", converted, "IfcOpenShell opening it", peer("ifcopenshell", model))
    held = cobie("check", model, "--require", HERE / "model.ids")
    beside("That model against an IDS", held, "ifctester", peer("ifctester", model))


def samples() -> None:
    table("Sampling", "Job", "cobie", "Beside", "Ratio of times")
    uncertain = WORK / "uncertain.xlsx"
    sampled = cobie("plan", uncertain, "--start", "2027", "--samples", "10000")
    numpy = measure([sys.executable, HERE / "numpy_plan.py", uncertain], times_itself=True)
    beside("The Clinic, all uncertain, 10,000 samples", sampled, "NumPy", numpy)
    job = "5,000 uncertain types and 20,000 components"
    args: Command = ["plan", WORK / "many-uncertain.xlsx", "--start", "2027"]
    ours = cobie(*args, least=3)
    if "peer" not in programs:
        line(job, ours, "no `--peer` was named", "")
        return
    theirs = measure([programs["peer"], *args], least=3)
    beside(job, ours, "the peer", theirs)
    aims.append(Aim(f"`plan` on {job}, share of the peer's time", ours.seconds / theirs.seconds, 1 / 3))


def budgets() -> None:
    table("Plans under a budget", "Job", "cobie", "Beside", "Ratio of times")
    terms = ["--catalogue", "typical", "--start", "2027"]
    sampled = cobie("plan", CLINIC, *terms, "--budget", "60000")
    beside("The Clinic with typical values, 1,000 samples", sampled, "python-calamine", known_peer("calamine", CLINIC))
    one = cobie("plan", CLINIC, *terms, "--budget", "60000", "--samples", "0")
    hundred = cobie("plan", estate(100), *terms, "--budget", "6000000", "--samples", "0")
    beside("100 Clinics under one budget, without samples", hundred, "one Clinic", one)


def surveys() -> None:
    table("Two survey rows for each component", "Clinics", "`plan`", "With the survey", "Added, over reading")
    for count in (1, 10):
        book, flags = WORK / f"distinct-{count}.xlsx", ["--catalogue", "starter", "--samples", "0"]
        plain = cobie("plan", book, *flags)
        surveyed = cobie("plan", book, *flags, "--survey", WORK / f"survey-{count}.xlsx")
        reading = cobie("explain", book, "Light Switch #0")
        line(count, plain, surveyed, f"{(surveyed.seconds - plain.seconds) / reading.seconds:.2f}")


def exports() -> None:
    table("Exporting, and ifcXML", "Job", "cobie", "Beside", "Ratio of times")
    for name, path in {"The Clinic": CLINIC, "Ten Clinics": WORK / "distinct-10.xlsx"}.items():
        for values, flags in {"": [], " with typical values": ["--catalogue", "typical"]}.items():
            updated = update(path, *flags)
            for form, file in {"xlsx": "register.xlsx", "CSV": "register"}.items():
                exported = cobie("export", path, "-o", WORK / file, "--force", *flags)
                beside(f"{name}{values}, exported to {form}", exported, "`update`", updated)
    step, xml = WORK / "c.ifc", WORK / "c.ifcxml"
    written = [cobie("convert", CLINIC, model, "--force") for model in (xml, step)]
    beside("The Clinic to ifcXML", written[0], "to STEP", written[1])
    read = [cobie("convert", model, WORK / "out.xlsx", "--force") for model in (xml, step)]
    beside("That ifcXML to xlsx", read[0], "from STEP", read[1])


def growth() -> None:
    kinds = ("distinct", "repeated", "dangling")
    table("Ten times the data: times the time, and the memory", "Command", *(f"Names {kind}" for kind in kinds))
    out = f"{WORK / 'out.xlsx'}"
    commands = {
        "check": ["check", "IN"],
        "check --since --by trade": ["check", "IN", "--since", "OTHER", "--by", "trade"],
        "check --require IDS": ["check", "IN", "--require", f"{HERE / 'model.ids'}"],
        "fix": ["fix", "IN", "-o", out, "--force"],
        "fix --number-components": ["fix", "IN", "-o", out, "--force", "--number-components"],
        "update": ["update", "IN", "-o", out, "--force", "--catalogue", "starter"],
        "explain": ["explain", "IN", "NAME"],
        "catalogue": ["catalogue", "IN", "-o", out, "--force"],
        "plan": ["plan", "IN", "--catalogue", "starter"],
        "plan --budget": ["plan", "IN", "--catalogue", "typical", "--budget", "BUDGET", "--samples", "100"],
        "survey": ["survey", "IN", "-o", out, "--force", "--catalogue", "starter"],
        "init": ["init", "IN", "--force"],
        "convert": ["convert", "IN", out, "--force"],
        "export": ["export", "IN", "-o", out, "--force"],
        "diff": ["diff", "IN", "OTHER"],
        "diff --plan": ["diff", "IN", "OTHER", "--plan", "--catalogue", "starter"],
        "merge": ["merge", "IN", "OTHER", "-o", out, "--force"],
    }
    worst: dict[str, float] = {}
    for name, args in commands.items():
        cells = []
        for kind, other in zip(kinds, ("dangling", "repeated", "distinct")):
            costs = []
            try:
                for count in (1, 10):
                    words = {
                        "IN": f"{WORK / f'{kind}-{count}.xlsx'}",
                        "OTHER": f"{WORK / f'{other}-{count}.xlsx'}",
                        "NAME": "Same" if kind == "repeated" else "Light Switch #0",
                        "BUDGET": f"{60000 * count}",
                    }
                    least = 1 if kind == "repeated" else 3
                    costs.append(cobie(*(words.get(arg, arg) for arg in args), least=least))
            except PastLimit:
                cells.append("refused")
                continue
            small, big = costs
            cells.append(f"{big.seconds / small.seconds:.1f}, {big.mebibytes / small.mebibytes:.1f}")
            worst[name] = max(worst.get(name, 0), big.seconds / small.seconds, big.mebibytes / small.mebibytes)
        line(f"`{name}`", *cells)
    name = max(worst, key=lambda name: worst[name])
    aims.append(Aim(f"Ten times the data, times the cost of the worst command, `{name}`", worst[name], 11))


def main() -> None:
    every_part = (clinic, formats, others, samples, surveys, budgets, exports, growth, large)
    parts = {part.__name__: part for part in every_part}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("clinic", type=Path, help="buildingSMART's Medical-Dental handover workbook")
    parser.add_argument("--only", nargs="+", choices=parts, default=parts, help="the parts to run")
    parser.add_argument("--cobie", type=Path, help="the program to measure, in place of a new build")
    parser.add_argument("--peer", type=Path, help="another cobie, such as release 1, to hold sampling against")
    args = parser.parse_args()
    programs.update({name: path.resolve() for name in ("cobie", "peer") if (path := getattr(args, name))})
    if not args.cobie:
        subprocess.run(["cargo", "build", "--release", "--locked"], cwd=ROOT, check=True)
    maker = HERE / "make_books.py"
    if not CLINIC.exists() or CLINIC.stat().st_mtime < maker.stat().st_mtime:
        WORK.mkdir(parents=True, exist_ok=True)
        subprocess.run([sys.executable, maker, args.clinic, WORK], check=True)
        shutil.copyfile(args.clinic, CLINIC)
    # `init` writes into the folder that it runs in.
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        print(f"{os.cpu_count()} cores")
        for name in args.only:
            parts[name]()
    table("The aims", "What", "This run", "Aim", "Outcome")
    for aim in aims:
        aim.print()


if __name__ == "__main__":
    main()
