"""Turns a text whose parts have their own fonts into the text that a reader takes it for."""

import re
from collections.abc import Sequence
from typing import NamedTuple

_RAISED_DIGITS = str.maketrans("0123456789", "\u2070\u00b9\u00b2\u00b3\u2074\u2075\u2076\u2077\u2078\u2079")
_ORDINALS = ("st", "nd", "rd", "th")
_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")


class Run(NamedTuple):
    """A part of a cell's text. `is_struck_out` is None where the part has the cell's own font."""

    text: str
    is_raised: bool = False
    is_struck_out: bool | None = None


def as_read(runs: Sequence[Run], is_cell_struck_out: bool) -> tuple[str, bool]:
    """A cell's text without its struck-out parts, and whether it is all struck out, in which case it is kept whole."""
    kept = [run for run in runs if not (is_cell_struck_out if run.is_struck_out is None else run.is_struck_out)]
    is_all_struck_out = not any(run.text.strip() for run in kept)
    return "".join(map(_shown, runs if is_all_struck_out else kept)), is_all_struck_out


def _shown(run: Run) -> str:
    """A part's text. A raised one is a footnote mark or a power, so it is changed not to read as a digit or a scale."""
    if not run.is_raised or run.text.strip().lower() in ("", *_ORDINALS):
        return run.text
    return run.text.translate(_RAISED_DIGITS) if run.text.strip().isdigit() else "*"


def unescaped(text: str) -> str:
    """A text with the characters that a workbook stores as _x000D_ and the like."""
    if "_x" not in text:
        return text
    plain = _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text)
    return plain.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
