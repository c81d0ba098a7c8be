from typing import TypedDict, type_check_only

__all__ = ["VERSION", "call", "main"]

@type_check_only
class Refusal(TypedDict):
    message: str
    file: str | None
    sheet: str | None
    cell: str | None

@type_check_only
class Outcome(TypedDict):
    printed: bytes
    notes: list[str]
    written: list[str]
    refusal: Refusal | None

VERSION: str

def main(words: list[str]) -> int: ...
def call(words: list[str], options: str, files: list[tuple[str, bytes]]) -> Outcome: ...
