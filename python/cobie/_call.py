"""From a function's arguments to the words of the command, and from its outcome to a result."""

import datetime
import decimal
import io
import json
import math
import numbers
import os
import warnings
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeAlias

from cobie import _native

Path: TypeAlias = str | os.PathLike[str]
Bytes: TypeAlias = bytes | bytearray | memoryview
Input: TypeAlias = Path | Bytes | tuple[str, Bytes]
Options: TypeAlias = Mapping[str, Any]
Document: TypeAlias = dict[str, Any]

_BYTES = (bytes, bytearray, memoryview)
# The keys of [files] that take one name. For the others, one name stands for a list of one.
_SINGLE_FILES = ("documents", "budget", "since", "template")


class Error(Exception):
    """A job was refused. The message gives the place, the cause and the remedy."""

    __module__ = "cobie"

    file: str | None = None
    """The file that the refusal is about."""
    sheet: str | None = None
    """The sheet in that file."""
    cell: str | None = None
    """The cell's address, such as `B3`."""
    written: tuple[str, ...] = ()
    """The files that were written before the refusal."""


def is_in_memory(given: object) -> bool:
    content = given[1] if isinstance(given, tuple) and len(given) == 2 else given
    return isinstance(content, _BYTES)


def paths(given: Path | Iterable[Path] | None) -> list[str]:
    if given is None:
        return []
    return [path(each) for each in ([given] if isinstance(given, str | os.PathLike) else given)]


def path(given: object) -> str:
    name = os.fspath(given) if isinstance(given, os.PathLike) else given
    if not isinstance(name, str):
        raise TypeError(f"Give a path, not {type(given).__name__}.")
    if "\0" in name:
        raise ValueError("A path cannot hold a null character. Give a file's content as bytes.")
    return name


def _unlike_a_flag(name: str) -> str:
    return os.path.join(os.curdir, name) if name.startswith("-") else name


def _plain(value: object, place: str) -> object:
    """An option's value as JSON has it. NumPy's numbers count as numbers."""
    if isinstance(value, bool | str):
        return value
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, numbers.Real | decimal.Decimal):
        if not math.isfinite(value):
            raise Error(f"options: {place} is {value}. Give a number, or None for the default.")
        # pandas makes floats of whole numbers.
        return int(float(value)) if float(value).is_integer() and abs(float(value)) < 2**53 else float(value)
    if isinstance(value, datetime.date):
        return value.strftime("%Y-%m-%d")
    if isinstance(value, Sequence) and not isinstance(value, _BYTES):
        return [_plain(each, place) for each in value]
    raise TypeError(f"options: {place} cannot be {type(value).__name__}. Give text, a number, a date or a list.")


class Call:
    """One run of a command."""

    def __init__(self, command: str, project: Input | None = None, options: Options | None = None) -> None:
        self._words = [command]
        self._in_memory: dict[str, bytes] = {}
        self._on_disk: set[str] = set()
        self._options = self._tables(options or {})
        self._has_project = project is not None
        if project is not None:
            self.flag("project", self.name(project, ending=".cobie"))

    def name(self, given: Input, ending: str = "") -> str:
        """The name under which the command finds an input."""
        if isinstance(given, _BYTES):
            given = (f"<bytes {len(self._in_memory) + 1}>{ending}", given)
        if isinstance(given, tuple) and is_in_memory(given):
            name, content = _unlike_a_flag(path(given[0])), bytes(given[1])
            is_ambiguous = self._in_memory.setdefault(name, content) != content or name in self._on_disk
        elif isinstance(given, str | os.PathLike):
            name = _unlike_a_flag(path(given))
            self._on_disk.add(name)
            is_ambiguous = name in self._in_memory
        else:
            raise TypeError(f"Give a path, bytes or (name, bytes) as an input, not {type(given).__name__}.")
        if is_ambiguous:
            raise ValueError(f"Two different inputs are named {name!r}. Give each a name of its own.")
        return name

    def names(self, given: Input | Iterable[Input]) -> list[str]:
        is_one = isinstance(given, str | io.IOBase) or is_in_memory(given) or not isinstance(given, Iterable)
        several: Any = [given] if is_one else given
        return [self.name(each) for each in several]

    def flag(self, name: str, *values: str) -> "Call":
        self._words += [f"--{name}={value}" for value in values]
        return self

    def switches(self, **switches: bool) -> "Call":
        for name, is_on in switches.items():
            # To Python, force="no" would be true.
            if is_on not in (True, False):
                raise TypeError(f"Give True or False for {name}, not {is_on!r}.")
            self._words += [f"--{name.replace('_', '-')}"] if is_on else []
        return self

    def document(self, workbooks: Iterable[Input], *after: str) -> Document:
        """Runs the command on the workbooks, and gives what `--json` prints."""
        names = [self.name(workbook) for workbook in workbooks]
        if not names and not self._has_project and self._options.get("files", {}).get("workbooks"):
            # Without this empty project, the command would look for cobie.toml.
            self.flag("project", self.name(("<options>.toml", b"")))
        document: Document = json.loads(self._printed("--json", *names, "--", *after))
        return document

    def run(self, argument: str) -> None:
        """Runs a command that has no document."""
        self._printed("--", argument)

    def _printed(self, *last_words: str) -> bytes:
        words = [*self._words, *last_words]
        outcome = _native.call(words, json.dumps(self._options), list(self._in_memory.items()))
        for note in outcome["notes"]:
            warnings.warn(note, stacklevel=4)
        if (refusal := outcome["refusal"]) is None:
            return outcome["printed"]
        error = Error(refusal["message"])
        error.file, error.sheet, error.cell = refusal["file"], refusal["sheet"], refusal["cell"]
        error.written = tuple(outcome["written"])
        raise error

    def _tables(self, options: Options) -> dict[str, dict[str, object]]:
        if not isinstance(options, Mapping):
            raise TypeError(f"Give a dict of tables as options, not {type(options).__name__}.")
        tables = {}
        for table, keys in options.items():
            if isinstance(keys, Mapping):
                tables[table] = {key: self._value(table, key, value) for key, value in keys.items()}
            elif (table, keys) != ("version", 1):
                example = '{"plan": {"discount": 3.5}}'
                raise Error(f"options: {table!r} has no dict of keys. Put each key in its table, as in {example}.")
        return tables

    def _value(self, table: str, key: str, value: Any) -> object:
        if value is None:
            return None
        if table != "files":
            return _plain(value, f"{table}.{key}")
        return self.name(value) if key in _SINGLE_FILES else self.names(value)
