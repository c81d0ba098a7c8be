"""Check COBie handover workbooks, fill in service lives and impacts, and plan replacements.

Each function does what the command of its name does, and gives the document that `--json` prints.
A fault in the data is one of that document's `findings`. An `Error` means that the job was refused.

- An input is a path, bytes, or `(name, bytes)`. An output is a path, whose ending says its format.
- `project` is a `cobie.toml` or a `.cobie` file. Its workbooks are used if none is named.
- `options` has the tables and keys of `cobie.toml`, and goes before the project.
- An existing workbook is replaced only with `force`, and an input only with `in_place`.

    >>> cobie.plan("handover.xlsx", options={"files": {"catalogues": ["typical"]}, "plan": {"discount": 3.5}})
"""

from cobie import _native
from cobie._call import Error
from cobie._jobs import catalogue, check, convert, diff, explain, export, fix, merge, new, plan, survey, update

__all__ = [
    "Error",
    "catalogue",
    "check",
    "convert",
    "diff",
    "explain",
    "export",
    "fix",
    "merge",
    "new",
    "plan",
    "survey",
    "update",
]
__version__: str = _native.VERSION
