"""Turns a workbook's cell into text that means what Excel shows, with all its digits."""

import re
from datetime import date, datetime
from decimal import Decimal
from functools import cache
from typing import NamedTuple

from brcp.reading.currencies import HOME, currency_of
from brcp.reading.files import tidy
from brcp.reading.suffixes import SCALES, read_suffix

_PIECES = re.compile(r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].|(General|.)', re.IGNORECASE)
_DOLLARS_OF_A_PLACE = re.compile(r"\[\$\$-([^\]]+)\]")
_AUSTRALIA = ("c09", "0c09", "en-au")
_UNITED_STATES = ("409", "0409", "en-us")


class NumberFormat(NamedTuple):
    """What a number format adds to a number: a foreign currency, a power of ten, and a scale or a unit.

    `hidden_scale` is the power of ten that its commas divide by, where no letter after the number says so.
    `stated_scale` is then that of any other letter. `doubt` is anything else that it shows, which is not applied.
    """

    currency: str = ""
    power: int = 0
    unit: str = ""
    hidden_scale: int = 0
    stated_scale: int = 0
    doubt: str = ""


def is_number(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def shown(value: object, number_format: str = "") -> str:
    """A cell's value as text."""
    if isinstance(value, datetime):
        value = value.date()
    if isinstance(value, bool | date) or not isinstance(value, int | float):
        return "" if value is None else tidy(str(value)).strip()
    meaning = read_format(number_format)
    # Excel keeps 15 digits, and the rest are the noise of binary fractions.
    return f"{meaning.currency} {Decimal(f'{value:.15g}').scaleb(meaning.power).normalize():f}{meaning.unit}".strip()


def _parts(number_format: str) -> tuple[str, str, str]:
    """The text before the digits, the code for the digits, and the text after them."""
    before = code = after = ""
    for piece in _PIECES.finditer(number_format):
        if piece[4] == ";":  # the first section is for positive numbers, and the rest follow it
            break
        literal = next((each for each in piece.groups() if each), "")
        if piece[4] is not None and piece[4].lower() in (*"0#?.,%", "general"):
            code += piece[4]
        elif code:
            after += literal
        else:
            before += literal
    return before.strip(), code, after.strip()


@cache
def read_format(number_format: str) -> NumberFormat:
    before, code, after = _parts(number_format)
    if "%" in code:
        return NumberFormat(power=2, unit="%")
    currency = currency_of(before.lower().replace(" ", ""))
    suffix = read_suffix(after)
    found = NumberFormat(currency="" if currency in (None, HOME) else str(currency), unit=after if suffix else "")
    unknown = [text for text, meaning in ((before, currency), (after, suffix)) if text and meaning is None]
    place = _DOLLARS_OF_A_PLACE.search(number_format)
    if place and place[1].lower() not in _AUSTRALIA:
        found = found._replace(
            doubt="US dollars" if place[1].lower() in _UNITED_STATES else "another country's dollars"
        )
    elif words := [each for each in unknown if re.search(r"[^\W\d]{2}|[\u00a3\u00a5\u20ac]", each)]:
        found = found._replace(doubt=f'"{" ".join(words)}"')
    thousands = 3 * (len(code) - len(code.rstrip(",")))
    if not thousands or thousands not in SCALES:
        return found
    # The stored number is the whole one, whatever letter stands after it.
    if suffix and suffix.scale == thousands:
        return found._replace(power=-thousands)
    stated = suffix.scale if suffix else 0
    return found._replace(power=-thousands, unit=SCALES[thousands], hidden_scale=thousands, stated_scale=stated)
