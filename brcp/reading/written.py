"""Splits a number, as people write it, into its sign, its digits and its unit. No other module looks inside one."""

import re
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from brcp.errors import Refusal, shorten
from brcp.graph.units import Unit
from brcp.reading.currencies import HOME, currency_of
from brcp.reading.files import tidy
from brcp.reading.suffixes import SCALES, Suffix, read_suffix, spell_unit

_NUMBER = re.compile(
    r"(?P<sign>[-+]?)(?P<before>[^-+.0-9]{0,7})(?P<inner_sign>-?)"
    r"(?P<digits>(?:[0-9](?:[0-9,_ ']*[0-9])?(?:\.[0-9]*)?|\.[0-9]+)(?:e[-+]?[0-9]{1,4})?)(?P<after>[^0-9]*)"
)
# An accountant's negative. The currency and the unit may stand inside the brackets or outside them.
_IN_BRACKETS = re.compile(r"(?P<before>[^-+.0-9()]{0,7})\((?P<inside>[^()]+)\)(?P<after>[^0-9()]*)")
_GROUPED = re.compile(r"[0-9]+|[1-9][0-9]{0,2}([,_ '])[0-9]{3}(?:\1[0-9]{3})*")
_LOOK_ALIKES = str.maketrans("\u2212\u2013\u2010\u2011\uff05\u2019\uff08\uff09", "----%'()")
_NAMES_AUSTRALIA = re.compile(r"a\$|\$a\b|au")
_LONGEST = 400
_NO_SUFFIX = Suffix()


class Written(NamedTuple):
    """A number as it was written, before it is known what it is for.

    `sign` is + or - if one was written, and `digits` keep their grouping. `after` is the text that follows them.
    `suffix` is the currency, scale and unit together, or None if `after` is no unit. A plain $ does not count as
    `names_currency`, so that a heading can say whose dollars they are.
    """

    sign: str
    digits: str
    after: str
    suffix: Suffix | None
    names_currency: bool

    @property
    def is_bare(self) -> bool:
        """Whether it has no currency, scale or unit."""
        return self.suffix == _NO_SUFFIX

    @property
    def is_zero(self) -> bool:
        return not self.digits.partition("e")[0].strip("0.,")

    @property
    def unscaled(self) -> Decimal:
        """The digits with their sign. Digits that are wrongly grouped are refused."""
        mantissa, mark, exponent = self.digits.partition("e")
        whole, _, fraction = mantissa.partition(".")
        if not whole.isdigit():
            whole = _ungrouped(whole, self)
        return Decimal(f"{self.sign}{whole}.{fraction}{mark}{exponent}")

    def spelt(self, suffix: Suffix) -> str:
        """The same sign and digits with some currency, scale and unit, as an input file would hold them."""
        currency = {"": "", HOME: "$"}.get(suffix.currency, f"{suffix.currency} ")
        per_year = "/year" if suffix.yearly and suffix.unit is not Unit.RATE else ""
        return f"{self.sign}{currency}{self.digits}{SCALES[suffix.scale]}{spell_unit(suffix)}{per_year}"


@lru_cache(50_000)  # a table's cell is looked at several times
def as_written(text: str) -> Written | None:
    """The parts of a text that starts with a number, or None for any other text."""
    plain = " ".join(tidy(text).translate(_LOOK_ALIKES).lower().split()).strip("\"'\u2018\u201c\u201d")
    if len(plain) > _LONGEST:
        return None
    brackets = _IN_BRACKETS.fullmatch(plain) if "(" in plain else None
    if brackets and read_suffix(brackets["after"]) is not None:
        plain = f"-{brackets['before']}{brackets['inside']}{brackets['after']}"
    match = _NUMBER.fullmatch(plain)
    if not match:
        return None
    sign, before, inner_sign, digits, after = match.groups()
    meaning = _meaning(before, after)
    if not meaning or (sign and inner_sign):
        return None
    return Written(sign or inner_sign, digits, after, *meaning)


def is_a_number(text: str) -> bool:
    """Whether a text is a number, with or without a unit that brcp knows."""
    written = as_written(text)
    return written is not None and written.suffix is not None


def sign_of(text: str) -> str:
    """The + or - of a number, however it was written. It is empty if there is none."""
    written = as_written(text)
    return written.sign if written else ""


def is_zero(text: str) -> bool:
    written = as_written(text)
    return written is not None and written.is_zero


def bare_size(text: str) -> float:
    """The size of a number that has no currency, scale or unit. It is 0 for any other text."""
    written = as_written(text)
    return size_of_digits(text) if written and written.is_bare else 0


def size_of_digits(text: str) -> float:
    """The size of a number's digits, whatever its sign, scale or unit. It is 0 for any other text."""
    written = as_written(text)
    try:
        return abs(float(written.unscaled)) if written else 0
    except Refusal:
        return 0  # whatever reads the number reports its grouping


def in_unit(text: str, heading: Suffix) -> str:
    """Adds a heading's currency, scale and unit to a cell's text, where the cell does not give its own."""
    written = as_written(text) if heading != _NO_SUFFIX else None
    own = written and written.suffix
    if not written or own is None or (own.unit and not own.unit.is_money):
        return text
    if heading.unit is Unit.RATE:
        if not written.is_bare:
            return text
        return written.spelt(heading) if heading.to_unit else f"{written.unscaled.scaleb(2):f}%"
    unit = own if own.unit else heading._replace(scale=own.scale or heading.scale, yearly=own.yearly or heading.yearly)
    is_foreign = heading.currency not in ("", HOME) and not written.names_currency
    return written.spelt(unit._replace(currency=heading.currency if is_foreign else own.currency))


@lru_cache(1000)
def _meaning(before: str, after: str) -> tuple[Suffix | None, bool] | None:
    """Reads the text around some digits, and says if it names a currency. It is None if `before` is no currency."""
    mark = before.replace(" ", "")
    leading = currency_of(mark) if mark else ""
    suffix = read_suffix(after)
    if leading is None:
        return None
    if suffix is None:
        return None, False
    # The plain $ of USD 650 $/kW says no more than that the number is money.
    is_plain_after = suffix.currency == HOME and not _NAMES_AUSTRALIA.search(after)
    named = {"" if mark == "$" else leading, "" if is_plain_after else suffix.currency} - {""}
    if len(named) > 1:
        return None, False
    return suffix._replace(currency=min(named, default=leading or suffix.currency)), bool(named)


def _ungrouped(whole: str, written: Written) -> str:
    if not whole or _GROUPED.fullmatch(whole):
        return re.sub("[^0-9]", "", whole) or "0"
    shown = shorten(f"{written.sign}{written.digits}{written.after}")
    if re.fullmatch(r"[0-9]+,[0-9]{1,2}", written.digits):
        advice = f"For a decimal write {whole.replace(',', '.')} in its place, or group thousands in threes."
        raise Refusal("doubtful-comma", f"{shown} has a decimal comma or wrong grouping in {whole}. {advice}")
    advice = "Group thousands in threes, as in 177,600,000, and write a decimal with a point."
    raise Refusal("doubtful-comma", f"{shown} has wrong digit grouping. {advice}")
