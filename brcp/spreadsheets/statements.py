"""Finds the words in a title, a heading or a note that change what a sheet's numbers mean.

A currency and a scale can be applied. Real terms, a dollar year and GST cannot, so they are warned of.
"""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from brcp.reading.currencies import HOME, PLAUSIBLE_RATES, is_currency_code, is_currency_sign
from brcp.reading.suffixes import Suffix, read_suffix

_YEAR = r"(?:(?:fy ?)?(?:19|20)[0-9]{2}(?:[-/][0-9]{2,4})?|fy ?[0-9]{2})"
_MONTH = r"(?:(?:[0-9]{1,2} )?(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[- ]|q[1-4] |mid[- ])"
_DATE = rf"(?:{_MONTH}?{_YEAR}|[0-9]{{1,2}}/[0-9]{{1,2}}/[0-9]{{4}})"
_REAL = re.compile(
    r"(?<!not )\b(?:real(?![- ](?:estate|property|time|world|power))|unescalated|un-?inflated|inflation[- ]adjusted|"
    r"constant(?= (?:dollars|prices|\$|fy|[0-9]{4}))|today's (?:dollars|prices|money|\$))(?!\w)"
    r"(?!.*\bto nominal)(?: terms| dollars| prices)?"
)
_DOLLAR_YEAR = re.compile(
    rf"(?:\breal|\bconstant|\bprices?|\bdollars|\bpriced|\bbase (?:date|year)|\bprice (?:date|basis|level)|\bas at|"
    rf"\bas of|\$[mk]?|\baud)[ ,:(]*(?:of |in |at |as at )?{_DATE}(?![0-9,.][0-9]| ?/|\w)|"
    rf"\b{_DATE}[ ,]*(?:real\b|dollars|prices|terms|money|(?=(?:a|au|us)?\$|aud\b))"
)
_GST = re.compile(r"\b(?:gst|vat)\b")
_WITHOUT_GST = re.compile(
    r"(?:\b(?:ex|exc|excl\w*|plus|before|net of|no|without|pre|free of|(?:not|n't) inclu\w+)\b|n't include|\+)"
    r"(?:(?!\binc)[^;]){0,40}?\b(?:gst|vat)\b|"
    r"\b(?:gst|vat)[- :]+(?:is |has been |are )?(?:excl\w*|free|exempt|extra|not\b|additional)"
)

_CODES = "|".join(code.lower() for code in (HOME, *PLAUSIBLE_RATES))
_CURRENCY_NAMES = {
    r"(?:us|u\.s\.|united states|american) ?(?:dollars?|\$)|\$ ?us\b": "USD",
    r"(?:australian|aus|au|a) ?\$|australian dollars?|\$a\b": HOME,
    r"(?:nz|new zealand) ?(?:dollars?|\$)": "NZD",
    r"(?:ca?|canadian) ?(?:dollars?|\$)": "CAD",
    r"(?:sg?|singapore) ?\$|singapore dollars?": "SGD",
    r"euros?\b|\u20ac": "EUR",
    r"(?:pounds? )?sterling\b|\u00a3": "GBP",
    r"(?:yuan|renminbi|rmb)\b": "CNY",
    r"yen\b": "JPY",
}
_CURRENCY = re.compile(rf"(?<![\w'])(?:{'|'.join(_CURRENCY_NAMES)}|(?:{_CODES})(?=m?\b|k\b)\$?)")
_KNOWN_SIGNS = "\u20ac\u00a3\u00a2\uff04"  # the euro, the pound, the cent and a wide dollar
_CODE_IN_A_SENTENCE = re.compile(
    r"(?:\b(?:in|In|IN) |^|[Cc]urrency:? )([A-Z]{3})(?=$|[).,;]| ?(?:m\b|k\b|'?000|million|thousand))"
)
_WORDS = ("ALL", "TOP", "BOB", "CUP", "PEN", "GEL", "MOP", "SCR", "SOS")  # currency codes that are also words
_DOLLARS_OF_A_COUNTRY = re.compile(r"(?<![\w$])(?:R|NT|MX|Mex|FJ|HK|TT|J|RD|COL|CLP|N)\$")
# The power in square or cubic metres is no footnote.
_MARKS = re.compile(r"(?<!^m)(?<![(/]m)[*\u2020\u2021\u00b9\u00b2\u00b3\u2070\u2074-\u2079]+")
_LINK = re.compile(r"https?://\S+")
_A_SUM = re.compile(r" ?(?!000|(?:19|20)[0-9]{2}\b)[0-9]")
_EXCHANGE = re.compile(r"\b(?:convert\w*|exchange|fx|hedged?|equivalent)\b|=|\b[a-z]{3} ?/ ?(?:aud|usd)\b")
_THOUSANDS = r"'?000'?s?(?!,?[0-9])"
_SCALE = re.compile(
    rf"(?:(?<=[$\u20ac\u00a3])|\b(?:{_CODES}|dollars|euros)),? ?\(?"
    rf"({_THOUSANDS}|(?:mm|mn|m|k|bn|b|(?:m|b)illions?|thousands?)\b)|"
    rf"(?:(?<!nearest )(?<![0-9] )(?<![0-9])\b((?:m|b)illions?|thousands?)(?= of\b| dollars|\)|\.?$| ?(?:us|au?)?\$))|"
    rf"\bin ((?:m|b)illions|thousands)\b|(?<![0-9,])('000s?|000'?s)\b"
)
_PER_UNIT = re.compile(r"(?:\$|\bdollars|\b(?:aud|usd|eur)) ?(?:m|k|'?000)? ?(?:/|per) ?([km]wh?)\b")


class Doubt(NamedTuple):
    """Some words that brcp cannot apply. `kind` is real, dollar year, GST or currency."""

    kind: str
    words: str

    @property
    def year(self) -> int | None:
        """The year that the words name, if they give one in full."""
        match = re.search(r"(?:19|20)[0-9]{2}", self.words)
        return int(match[0]) if match else None


def without_marks(text: str) -> str:
    """A text without its footnote marks, which would otherwise join the word before them."""
    return _MARKS.sub("", text)


def _plain(text: str) -> str:
    text = _LINK.sub(" ", without_marks(text[:2000]))
    return " ".join(unicodedata.normalize("NFKC", text).replace("\u2019", "'").replace("_", " ").split())


def doubts_in(text: str) -> Iterator[Doubt]:
    """The words that put a number in real terms, in some year's dollars, with GST, or in a rare currency."""
    written = _plain(text)
    plain = written.lower()
    if dated := _DOLLAR_YEAR.search(plain):
        yield Doubt("dollar year", written[dated.start() : dated.end()].strip())
    elif real := _REAL.search(plain):
        yield Doubt("real", written[real.start() : real.end()])
    if _GST.search(_WITHOUT_GST.sub("", plain)):
        yield Doubt("GST", written)
    if other := _other_currency(text):
        yield Doubt("currency", other)


def _other_currency(text: str) -> str:
    """The sign or the code of a currency that `currencies_in` does not know, and so cannot be applied."""
    if _EXCHANGE.search(_plain(text).lower()):
        return ""
    signs = [
        character
        for character in text[:2000]
        if not character.isascii() and is_currency_sign(character) and character not in _KNOWN_SIGNS
    ]
    codes = [
        code
        for code in _CODE_IN_A_SENTENCE.findall(without_marks(text))
        if is_currency_code(code) and code not in _WORDS
    ]
    marks = [*codes, *_DOLLARS_OF_A_COUNTRY.findall(text)]
    return next(iter([*signs, *(mark for mark in marks if not _CURRENCY.match(mark.lower()))]), "")


def says_real(text: str) -> bool:
    """Whether a text says that its numbers are in real terms."""
    return bool(_REAL.search(_plain(text).lower()))


def currencies_in(text: str) -> list[str]:
    """The currencies that a text says its numbers are in, but not one before a sum or in talk of exchange rates."""
    plain = _plain(text).lower()
    if _EXCHANGE.search(plain):
        return [HOME] if re.search(r"\b(?:in|to) (?:aud\b|a\$|australian)", plain) else []
    named = [match[0] for match in _CURRENCY.finditer(plain) if not _A_SUM.match(plain, match.end())]
    return list(dict.fromkeys(map(_code_of, named)))


def _code_of(words: str) -> str:
    known = (code for pattern, code in _CURRENCY_NAMES.items() if re.fullmatch(pattern, words))
    return next(known, words.upper().rstrip("$"))


def with_currency_codes(text: str) -> str:
    """A text in lower case, with each currency's name as its code: "us dollars" becomes "usd"."""
    return _CURRENCY.sub(lambda match: f" {_code_of(match[0]).lower()} ", text)


def units_in(text: str) -> list[Suffix]:
    """Each currency, scale and unit of cost that a sentence states, such as "All amounts in millions of US dollars"."""
    plain = _plain(text).lower()
    units = [Suffix(currency=code) for code in currencies_in(text)]
    for match in _SCALE.finditer(plain):
        word = next(group for group in match.groups() if group)
        is_rounding = re.search(r"nearest \S*$", plain[: match.start()])
        if not is_rounding and (suffix := read_suffix("k" if "000" in word else word)):
            units.append(suffix)
    units += filter(None, (read_suffix(f"/{unit}") for unit in _PER_UNIT.findall(plain)))
    return units


def without_doubts(text: str) -> str:
    """A unit's text, in lower case, without the words that `doubts_in` reports or that state what brcp assumes."""
    plain = re.sub(rf"(?:\bas (?:at|of) )?\b{_DATE}\b(?: (?:dollars|prices|terms))?", " ", text)
    plain = re.sub(r"\b(?:inc|ex|plus|net of|with)\w*\.? ?(?:of )?gst\b|\bgst[- ](?:in|ex)cl\w*", " ", plain)
    return re.sub(r"\bnominal\b|\bconstant\b", " ", _REAL.sub(" ", plain))
