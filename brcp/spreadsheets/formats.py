"""A workbook's cell as text that means what Excel shows, with all its digits."""

import re
from datetime import date, datetime
from decimal import Decimal
from functools import cache

from brcp.reading.currencies import HOME, currency_of
from brcp.reading.files import tidy
from brcp.reading.suffixes import SCALES, read_suffix

_PIECES = re.compile(r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].|(General|.)', re.IGNORECASE)


def shown(value: object, number_format: str = "") -> str:
    if isinstance(value, datetime):
        value = value.date()
    if isinstance(value, bool | date) or not isinstance(value, int | float):
        return "" if value is None else tidy(str(value)).strip()
    currency, power, unit = _meaning(number_format)
    # Excel keeps 15 digits, and the rest are the noise of binary fractions.
    return f"{currency} {Decimal(f'{value:.15g}').scaleb(power).normalize():f}{unit}".strip()


@cache
def _meaning(number_format: str) -> tuple[str, int, str]:
    """What a format adds to a number: a foreign currency, a power of ten, and a scale or unit."""
    before = after = code = ""
    for piece in _PIECES.finditer(number_format):
        if piece[4] == ";":  # the first section is for positive numbers, and the rest follow it
            break
        is_code = piece[4] is not None and piece[4].lower() in (*"0#?.,%", "general")
        literal = "" if is_code else next((each for each in piece.groups() if each), "")
        code += piece[4] if is_code else ""
        before, after = (before, after + literal) if code else (before + literal, after)
    currency = currency_of(before.lower().replace(" ", "")) or HOME
    currency = "" if currency == HOME else currency
    if "%" in code:
        return "", 2, "%"
    suffix = read_suffix(after)
    after = after.strip() if suffix else ""
    thousands = 3 * (len(code) - len(code.rstrip(",")))
    if thousands in SCALES and thousands:  # the stored number is the whole one, whatever letter stands after it
        return currency, -thousands, after if suffix and suffix.scale == thousands else SCALES[thousands]
    return currency, 0, after
