"""Turns a workbook's cell into text that means what Excel shows, with all its digits."""

import re
from datetime import date, datetime
from decimal import Decimal
from functools import cache
from operator import eq, ge, gt, le, lt, ne
from typing import NamedTuple

from brcp.reading.currencies import HOME, currency_of, is_currency_sign
from brcp.reading.files import tidy
from brcp.reading.suffixes import SCALES, read_suffix

_PIECES = re.compile(r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].|(General|.)', re.IGNORECASE)
_DOLLARS_OF_A_PLACE = re.compile(r"\[\$\$-([^\]]+)\]")
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=) *(-?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[Ee][-+]?[0-9]+)?)\]")
_COMPARISONS = {"<": lt, "<=": le, ">": gt, ">=": ge, "=": eq, "<>": ne}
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


class _Section(NamedTuple):
    """One part of a number format. With no `condition` it is for every number that no earlier part is for."""

    condition: tuple[str, float] | None
    has_own_condition: bool
    has_digits: bool
    shows_minus: bool
    meaning: NumberFormat

    def holds_for(self, number: float) -> bool:
        return self.condition is None or bool(_COMPARISONS[self.condition[0]](number, self.condition[1]))


def is_number(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def shown(value: object, number_format: str = "") -> str:
    """A cell's value as text."""
    if isinstance(value, datetime):
        value = value.date()
    if isinstance(value, bool | date) or not isinstance(value, int | float):
        return "" if value is None else tidy(str(value)).strip()
    meaning = read_format(number_format, value)
    # Excel keeps 15 digits, and the rest are the noise of binary fractions.
    return f"{meaning.currency} {Decimal(f'{value:.15g}').scaleb(meaning.power).normalize():f}{meaning.unit}".strip()


def _parts(section: str) -> tuple[str, str, str]:
    """The text before the digits, the code for the digits, and the text after them."""
    before = code = after = ""
    for piece in _PIECES.finditer(section):
        literal = next((group for group in piece.groups() if group), "")
        if piece[4] is not None and piece[4].lower() in (*"0#?.,%", "general"):
            code += piece[4]
        elif code:
            after += literal
        else:
            before += literal
    return before.strip(), code, after.strip()


def read_format(number_format: str, number: float) -> NumberFormat:
    """What a format adds to a number. A format has sections, for the signs or for conditions of its own."""
    sections = _sections(number_format)
    position = next((at for at, candidate in enumerate(sections) if candidate.holds_for(number)), 0)
    section = sections[position]
    meaning = section.meaning
    has_conditions = any(other.has_own_condition for other in sections)
    # A section may leave out what the others say, as one that shows a dash for zero does.
    if not section.has_digits or (meaning == NumberFormat() and not has_conditions):
        meaning = next((other.meaning for other in sections if other.has_digits), meaning)
    if not meaning.currency:
        meaning = meaning._replace(currency=max(other.meaning.currency for other in sections))
    return meaning._replace(doubt="a negative number") if number > 0 and section.shows_minus else meaning


@cache
def _sections(number_format: str) -> list[_Section]:
    texts = [""]
    for piece in _PIECES.finditer(number_format):
        if piece[0] == ";":
            texts.append("")
        else:
            texts[-1] += piece[0]
    texts = texts[:3]  # a fourth is for text
    usual = [[], [(">=", 0.0)], [(">", 0.0), ("<", 0.0)]][len(texts) - 1]
    sections = []
    for position, text in enumerate(texts):
        own = _CONDITION.search(text)
        condition = usual[position] if position < len(usual) else None
        before, code, after = _parts(text)
        sections.append(
            _Section(
                condition=(own[1], float(own[2])) if own else condition,
                has_own_condition=bool(own),
                has_digits=bool(code.strip("?")),
                shows_minus=before.strip("$ ") == "-" or ("(" in before and ")" in after and ")" not in before),
                meaning=_meaning(text),
            )
        )
    return sections


def _meaning(section: str) -> NumberFormat:
    before, code, after = (part.strip("()-+ ") for part in _parts(section))
    if "%" in code:
        return NumberFormat(power=2, unit="%")
    currency = currency_of(before.lower().replace(" ", ""))
    suffix = read_suffix(after)
    found = NumberFormat(currency="" if currency in (None, HOME) else str(currency), unit=after if suffix else "")
    unknown = [text for text, meaning in ((before, currency), (after, suffix)) if text and meaning is None]
    place = _DOLLARS_OF_A_PLACE.search(section)
    if place and place[1].lower() not in _AUSTRALIA:
        found = found._replace(
            doubt="US dollars" if place[1].lower() in _UNITED_STATES else "another country's dollars"
        )
    elif words := [text for text in unknown if _may_be_money(text, is_in_front=text is before)]:
        found = found._replace(doubt=f'"{" ".join(words)}"')
    thousands = 3 * (len(code) - len(code.rstrip(",")))
    if not thousands or thousands not in SCALES:
        return found
    # The stored number is the whole one, whatever letter stands after it.
    if suffix and suffix.scale == thousands:
        return found._replace(power=-thousands)
    stated = suffix.scale if suffix else 0
    return found._replace(power=-thousands, unit=SCALES[thousands], hidden_scale=thousands, stated_scale=stated)


def _may_be_money(text: str, is_in_front: bool) -> bool:
    """Whether a format's text could be a currency or a scale. One letter in front could, as R is the rand."""
    return any(map(is_currency_sign, text)) or bool(re.search(r"[^\W\d]" if is_in_front else r"[^\W\d]{2}", text))
