"""Errors, warnings and notes about inputs, each with its file, line and key."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, Literal, NamedTuple

from brcp.codes import Code

Severity = Literal["error", "warning", "note"]

# Finding the nearest of a user's own names is slow in a large file, so only the first faults get one.
MOST_SUGGESTIONS = 5

_CONTROL = "[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"


class _FaultFields(NamedTuple):
    file: str
    line: int | None
    key: str
    message: str
    severity: Severity
    code: Code


class Fault(_FaultFields):
    """One finding about an input. `file` is a file's name, or an option such as `--set`.

    It unpacks into its first six fields. One about a spreadsheet also has its `cell`, with which its message starts.
    """

    cell: str = ""

    @property
    def problem(self) -> str:
        """The message without its cell."""
        return self.message.removeprefix(f"cell {self.cell}: ")

    def in_cell(self, cell: str) -> "Fault":
        found = self._replace(message=f"cell {cell}: {self.problem}")
        found.cell = cell
        return found

    def _replace(self, **changes: Any) -> "Fault":
        found = Fault(**self._asdict() | changes)
        found.cell = self.cell
        return found

    def __str__(self) -> str:
        where = f"{self.file}:{self.line}" if self.line else self.file
        kind = "" if self.severity == "error" else self.severity
        return ": ".join(part for part in (where, kind, self.key, self.message) if part)


class InputError(Exception):
    """Bad input. `faults` lists each fault with its `file`, `line`, `key`, `message` and `code`.

    `advice` has any further lines on what to do.
    """

    advice: Sequence[str] = ()

    def __init__(self, *faults: Fault) -> None:
        super().__init__(*faults)
        self.faults = tuple(dict.fromkeys(faults))

    def __str__(self) -> str:
        return "\n".join([*map(str, self.faults), *self.advice])


class UsageError(InputError):
    """Options that do not go together. On the command line this is exit status 2."""


class InputWarning(UserWarning):
    """A value that is legal but suspect. `fault` has its `file`, `line`, `key`, `message` and `code`."""

    def __init__(self, fault: Fault) -> None:
        super().__init__(fault)
        self.fault = fault


class Refusal(ValueError):
    """A value that cannot be read, raised where its file and line are not known."""

    def __init__(self, code: Code, message: str) -> None:
        super().__init__(message)
        self.code = code


def error_in(file: str, code: Code, message: str, line: int | None = None, key: str = "") -> Fault:
    return Fault(file, line, key, message, "error", code)


def warning_in(file: str, code: Code, message: str, line: int | None = None, key: str = "") -> Fault:
    return Fault(file, line, key, message, "warning", code)


def note_in(file: str, code: Code, message: str, line: int | None = None, key: str = "") -> Fault:
    return Fault(file, line, key, message, "note", code)


def bad_input(file: str, code: Code, message: str, line: int | None = None, key: str = "") -> InputError:
    """An error with a single fault."""
    return InputError(error_in(file, code, message, line, key))


def misuse(message: str) -> UsageError:
    return UsageError(error_in("", "bad-setting", message))


@contextmanager
def refusals_named(source: str, key: str = "", line: int | None = None) -> Iterator[None]:
    """Gives a refused value its option or file, and its key."""
    try:
        yield
    except Refusal as refusal:
        raise bad_input(source, refusal.code, str(refusal), line, key) from None


def raise_any(faults: Iterable[Fault]) -> None:
    """Raise all the faults at once, in the order of their lines."""
    ordered = sorted(faults, key=lambda fault: (fault.file, fault.line or 0))
    if ordered:
        raise InputError(*ordered)


def nearest(word: str, choices: Iterable[str], most: int = 1, likeness: float = 0.6) -> list[str]:
    """The choices that look most like a mistyped word."""
    import difflib

    return difflib.get_close_matches(word[:100], list(choices), most, likeness)


def suggest(word: str, choices: Iterable[str]) -> str:
    """A sentence that offers the nearest choice, or else lists them."""
    known = list(choices)
    if close := nearest(word, known):
        return f'Did you mean "{close[0]}"?'
    more = ", ..." if len(known) > 20 else "."
    return f"Choose from: {', '.join(known[:20])}{more}" if known else "There are none to choose from."


def harmless(text: str) -> str:
    """Spells out escape codes and other control characters, so that a terminal shows them and does not obey them."""
    return (
        text if text.isprintable() else re.sub(_CONTROL, lambda match: match[0].encode("unicode_escape").decode(), text)
    )


def shorten(text: str, most: int = 60) -> str:
    """Users' text, cut to a length that suits a message."""
    return text if len(text) <= most else text[: most - 3] + "..."
