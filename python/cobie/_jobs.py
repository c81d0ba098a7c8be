"""A function for each job."""

from collections.abc import Iterable

from cobie._call import Call, Document, Input, Options, Path, is_in_memory, path, paths


def check(
    *workbooks: Input,
    project: Input | None = None,
    options: Options | None = None,
    report: Path | Iterable[Path] | None = None,
    force: bool = False,
) -> Document:
    """Validates each workbook. A `report` ends in .html, .xlsx, .csv or .bcf."""
    return Call("check", project, options).flag("report", *paths(report)).switches(force=force).document(workbooks)


def fix(
    workbook: Input | None = None,
    *,
    project: Input | None = None,
    options: Options | None = None,
    output: Path | None = None,
    report: Path | None = None,
    force: bool = False,
    in_place: bool = False,
    dry_run: bool = False,
) -> Document:
    """Mends what has exactly one safe remedy. Without `output`, it writes NAME.fixed.xlsx.

    A `report` lists every change, and ends in .html or .xlsx.
    """
    call = Call("fix", project, options).flag("output", *_output(workbook, project, output, dry_run))
    call.flag("report", *paths(report))
    return call.switches(force=force, in_place=in_place, dry_run=dry_run).document(_optional(workbook))


def update(
    workbook: Input | None = None,
    *,
    project: Input | None = None,
    options: Options | None = None,
    output: Path | None = None,
    force: bool = False,
    in_place: bool = False,
    dry_run: bool = False,
) -> Document:
    """Fills in expected service lives and impact totals. Without `output`, it writes NAME.updated.xlsx."""
    call = Call("update", project, options).flag("output", *_output(workbook, project, output, dry_run))
    return call.switches(force=force, in_place=in_place, dry_run=dry_run).document(_optional(workbook))


def explain(
    workbook: Input | None = None,
    *,
    name: str,
    project: Input | None = None,
    options: Options | None = None,
) -> Document:
    """Shows how the figures of a component, a type or a place came about, cell by cell."""
    return Call("explain", project, options).document(_optional(workbook), name)


def plan(
    *workbooks: Input,
    project: Input | None = None,
    options: Options | None = None,
    report: Path | Iterable[Path] | None = None,
    force: bool = False,
) -> Document:
    """Plans the renewals of workbooks, or of folders of them. A `report` ends in .html, .xlsx or .csv."""
    return Call("plan", project, options).flag("report", *paths(report)).switches(force=force).document(workbooks)


def diff(
    old: Input,
    new: Input | None = None,
    *,
    plan: bool = False,
    project: Input | None = None,
    options: Options | None = None,
    report: Path | None = None,
    force: bool = False,
) -> Document:
    """Shows what changed between two deliveries; with `plan`, also why the plan moved.

    `old` may be a .cobie file that holds both. A `report` ends in .html or .xlsx.
    """
    call = Call("diff", project, options).flag("report", *paths(report))
    return call.switches(plan=plan, force=force).document([old, *_optional(new)])


def merge(
    *workbooks: Input,
    output: Path,
    project: Input | None = None,
    options: Options | None = None,
    report: Path | None = None,
    force: bool = False,
) -> Document:
    """Makes one workbook from several: the first, with the rows of the others.

    A `report` lists every conflict, and ends in .html or .xlsx.
    """
    call = Call("merge", project, options).flag("output", path(output)).flag("report", *paths(report))
    return call.switches(force=force).document(workbooks)


def convert(
    workbook: Input,
    *,
    output: Path,
    project: Input | None = None,
    options: Options | None = None,
    force: bool = False,
) -> Document:
    """Writes .xlsx, .json, .sqlite, .zip, .ifc, .ifczip or .ifcxml; without an ending, a folder of CSV files."""
    return Call("convert", project, options).switches(force=force).document([workbook], path(output))


def export(
    workbook: Input | None = None,
    *,
    output: Path,
    project: Input | None = None,
    options: Options | None = None,
    force: bool = False,
) -> Document:
    """Writes flat tables of assets, locations and jobs, as .xlsx, .csv, .zip or a folder of CSV files."""
    call = Call("export", project, options).flag("output", path(output))
    return call.switches(force=force).document(_optional(workbook))


def survey(
    *workbooks: Input,
    output: Path,
    project: Input | None = None,
    options: Options | None = None,
    force: bool = False,
) -> Document:
    """Writes the sheet for a surveyor to take round, as .xlsx or .csv."""
    return Call("survey", project, options).flag("output", path(output)).switches(force=force).document(workbooks)


def catalogue(
    *workbooks: Input,
    output: Path,
    epd: Input | Iterable[Input] = (),
    types: str | Iterable[str] = (),
    project: Input | None = None,
    options: Options | None = None,
    force: bool = False,
) -> Document:
    """Writes a catalogue to fill in, as .xlsx or .csv: the workbooks' types, or product declarations.

    `types` has, for each declaration in `epd`, the name of the types that it is for.
    """
    call = Call("catalogue", project, options).flag("output", path(output))
    call.flag("epd", *call.names(epd)).flag("type", *([types] if isinstance(types, str) else types))
    return call.switches(force=force).document(workbooks)


def new(output: Path, *, example: bool = False, region: str = "us", force: bool = False) -> None:
    """Writes an empty COBie workbook, or an example building. `region` is "us" or "uk"."""
    Call("new").flag("region", region).switches(example=example, force=force).run(path(output))


def _output(workbook: Input | None, project: Input | None, output: Path | None, dry_run: bool) -> list[str]:
    if output is None and is_in_memory(project if workbook is None else workbook) and not dry_run:
        raise TypeError("Bytes have no folder for the result. Give output, or dry_run=True.")
    return [] if output is None else [path(output)]


def _optional(workbook: Input | None) -> list[Input]:
    return [] if workbook is None else [workbook]
