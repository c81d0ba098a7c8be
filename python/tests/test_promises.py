"""What a release offered still stands. A line of `promised.txt` is never changed or removed."""

import inspect
from pathlib import Path

import cobie


def offered():
    for name in cobie.__all__:
        item = getattr(cobie, name)
        if inspect.isclass(item):
            yield f"{name} is an {item.__base__.__name__}"
            yield from (f"{name} has {field}" for field in inspect.get_annotations(item))
            continue
        for position, argument in enumerate(inspect.signature(item).parameters.values(), 1):
            place = {argument.VAR_POSITIONAL: "any number", argument.KEYWORD_ONLY: "by name"}
            default = "" if argument.default is argument.empty else f", or {argument.default!r}"
            yield f"{name} takes {argument.name} {place.get(argument.kind, f'at {position}')}{default}"


def test_all_that_is_offered_is_promised_and_all_that_is_promised_is_offered():
    promised = Path(__file__).with_name("promised.txt").read_text(encoding="utf-8").splitlines()
    assert sorted(offered()) == sorted(promised)


def test_nothing_else_looks_public():
    assert {name for name in vars(cobie) if not name.startswith("_")} == set(cobie.__all__)
