"""Reads a column's heading into its name, and any unit that it gives to the cells below."""

import re
import unicodedata
from typing import NamedTuple

from brcp.graph.units import Unit
from brcp.reading.suffixes import FRACTION, Suffix, read_suffix
from brcp.spreadsheets.statements import currencies_in, with_currency_codes, without_doubts, without_marks

TOTAL_WORD = r"(?:(?:sub|grand)[- ]?)?totals?"

_BRACKETS = re.compile(r"\((.*)\)|\[(.*)\]")
# These describe a number, and leave its size and its meaning alone. statements.py finds those that do not.
_DESCRIPTIONS = re.compile(
    r"\b(?:in|of|as|at|a(?![$\w]| ?\$)|mid|bid|ask|offer|last|close|closing|end|day|daily|"
    r"ytm|yield|rate|semi|semi-?annual(?:ly)?|"
    r"half-?yearly|s\.?a|face|value|outstanding|issued|issue|on|total|net|terms|equivalent|hedged|"
    r"agb|acgb|cgs|rba|f2|bloomberg|bbb|government|bond|[0-9]{1,2}[- ]?(?:y|yr|years?))\b\.?|[,;]"
)
_OTHER_SPELLINGS = (
    (re.compile(r"['\u2019 ]?000['\u2019]?s?\b"), " k"),
    (re.compile(r"\b(?:percentage points?|ppts?|pp|pct|pc)\b|% ?(?:points?|pts?)\b"), "%"),
    (
        re.compile(
            r"\b(?:(?:a|each|every) (?:year|yr)|(?<!per )annum|(?<!semi[- ])annual(?:ly)?|(?<!half[- ])yearly)$"
        ),
        "per annum",
    ),
)


class Heading(NamedTuple):
    """A column's name and unit.

    `unit` is as it was written. `suffix` is what it means, or None if that is not known.
    """

    name: str
    unit: str = ""
    suffix: Suffix | None = Suffix()


def plain_name(text: str) -> str:
    """A heading without its case, its spacing, or anything in brackets."""
    return " ".join(re.sub(r"[%_:]", " ", _BRACKETS.sub(" ", text)).lower().split())


def read_heading(text: str) -> Heading:
    """Splits a heading into its name and its unit.

    The unit stands in brackets, or is the last words: Amount ($m), hedge_bp, Yield in per cent.
    """
    text = " ".join(unicodedata.normalize("NFKC", without_marks(text)).split())
    if bracket := _BRACKETS.search(text):
        unit = re.sub(r"[][()]", " ", bracket[0]).strip()
        return Heading(plain_name(text), unit, read_unit(unit))
    words = re.sub("[_,]", " ", text.replace("%", " %")).split()
    for start in range(max(1, len(words) - 4), len(words)):
        unit = " ".join(words[start:])
        suffix = read_unit(unit)
        first = words[start].lower()
        is_only_unit = first == "in" or (without_doubts(first).strip() and not _DESCRIPTIONS.match(first))
        if is_only_unit and suffix and suffix != Suffix() and suffix.unit not in (Unit.YEARS, Unit.HOURS):
            return Heading(plain_name(" ".join(words[:start])), unit, suffix)
    return Heading(plain_name(text))


def read_unit(text: str) -> Suffix | None:
    """The meaning of a unit as headings write it, such as "$'000", "mid, % p.a." or "decimal".

    It leaves out real terms, a dollar year and GST. Whoever reads a heading must report those from its whole text.
    """
    if "B" in text.split() and "$" not in text and not currencies_in(text):
        return None  # Option B is not in billions
    plain = with_currency_codes(without_doubts(" ".join(without_marks(text).lower().split())))
    for spelling, usual in _OTHER_SPELLINGS:
        plain = spelling.sub(usual, plain)
    plain = _DESCRIPTIONS.sub(" ", plain.replace("p.a", "pa")).strip()
    return FRACTION if plain in ("decimal", "decimals", "fraction", "fractions") else read_suffix(plain)
