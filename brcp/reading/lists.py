"""Reads a list or a range of numbers from one option, without misreading the commas in thousands."""

import re
from collections.abc import Iterator
from decimal import Decimal

from brcp.errors import Refusal, shorten
from brcp.reading.numbers import POSITIVE, Kind, read_number

POINTS_WITHOUT_A_STEP = 11

_RANGE = re.compile(r"\.\.|:")
_DOLLARS_THOUSANDS = re.compile(r"(?<![0-9.eE+])[1-9][0-9]{0,2},[0-9]{3}(?![0-9])")
# No size runs to hundreds of thousands, so 180,200,220 MW is three values. 800,1,200 is in doubt.
_SIZE_THOUSANDS = re.compile(r"(?<![0-9.eE+])[1-9][0-9]?,[0-9]{3}(?![0-9])|[0-9],0[0-9]{2}(?![0-9])")
_DECIMAL_COMMA = re.compile(r"(?<![0-9.eE+])[1-9][0-9]*,[0-9]+ ?(?:%|gw|[kmb](?![a-z]*w))", re.IGNORECASE)


def split_values(text: str, in_dollars: bool) -> list[str]:
    """Splits a list at semicolons, at a comma and a space, or at bare commas where that is certain."""
    if ";" in text or ", " in text:
        return [part.strip() for part in text.split(";" if ";" in text else ", ")]
    if (_DOLLARS_THOUSANDS if in_dollars else _SIZE_THOUSANDS).search(text) or _DECIMAL_COMMA.search(text):
        example = "150,000,000; 160,000,000" if in_dollars else "800; 1,200"
        raise Refusal(
            "doubtful-comma",
            f"in {shorten(text)} a comma could separate two values, or could mark thousands. "
            f"Put a semicolon between values, as in {example}, and the whole option in double quotes.",
        )
    return [part.strip() for part in text.split(",")]


def is_range(text: str) -> bool:
    return bool(_RANGE.search(text))


def split_series(text: str, in_dollars: bool) -> list[str]:
    """The numbers written in a list or in a range."""
    return [part.strip() for part in _RANGE.split(text)] if is_range(text) else split_values(text, in_dollars)


def read_alike(texts: list[str], kinds: list[Kind]) -> list[float]:
    """Reads numbers that must share one unit."""
    quantities = [read_number(text, kind) for text, kind in zip(texts, kinds, strict=True)]
    if len({(quantity.unit, quantity.currency) for quantity in quantities}) > 1:
        raise Refusal("wrong-unit", f"{shorten('; '.join(texts))} mixes units. Write every value in the same unit.")
    return [quantity.number for quantity in quantities]


class Steps:
    """A range whose values are made only when asked for, so that too large a grid is refused at once."""

    def __init__(self, start: Decimal, stride: Decimal, count: int) -> None:
        self._start = start
        self._stride = stride
        self._count = count

    def __len__(self) -> int:
        return self._count

    def __iter__(self) -> Iterator[float]:
        return (float(self._start + self._stride * index) for index in range(self._count))


def read_series(text: str, kind: Kind, most: int) -> list[float] | Steps:
    """The values of `A,B,C`, of `FROM:TO` or of `FROM:TO:STEP`. Two dots may stand for a colon."""
    parts = split_series(text, kind.unit.is_money)
    if not is_range(text):
        return read_alike(parts, [kind] * len(parts))
    if len(parts) > 3:
        raise Refusal("bad-range", f"{shorten(text)} is not a range. Write FROM:TO or FROM:TO:STEP.")
    kinds = [kind, kind, kind._replace(bounds=POSITIVE)][: len(parts)]
    # Decimals keep 3%:5%:0.1% from drifting off its steps or missing its end.
    start, end, *step = (Decimal(repr(number)) for number in read_alike(parts, kinds))
    if start == end:
        return [float(start)]
    stride = step[0].copy_sign(end - start) if step else (end - start) / (POINTS_WITHOUT_A_STEP - 1)
    count = int((end - start) / stride) + 1
    if count > most:
        raise Refusal("past-limit", f"{shorten(text)} has more than the limit of {most:,} points. Take a larger step.")
    if count == 1:
        raise Refusal("bad-range", f"the step in {shorten(text)} is wider than the range. Write FROM:TO:STEP.")
    return Steps(start, stride, count)
