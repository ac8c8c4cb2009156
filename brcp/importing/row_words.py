"""The words by which an estimate says what its rows are. Arithmetic then checks them."""

import re
from functools import lru_cache
from typing import Literal

from brcp.spreadsheets.headings import TOTAL_WORD

CostKind = Literal["capital", "fixed_om"]
OPTIONS: dict[CostKind, str] = {"capital": "--capital", "fixed_om": "--fixed-om"}
NOUNS: dict[CostKind, str] = {"capital": "capital", "fixed_om": "yearly costs"}

NUMBERING = re.compile(r"^(?:[0-9]{1,2}(?:\.[0-9]{1,2})*[.)]?|[a-z][.)]|[-\u2022]) +")
_TOTAL = re.compile(
    rf"\b{TOTAL_WORD}\b|^sum\b|\b(?:carried|brought) (?:forward|fwd|down|to \w+)|\b[bc]/f(?:wd)?\b",
    re.IGNORECASE,
)
_OPERATING = re.compile(r"\bo ?(?:&|and) ?m\b|\bp\.a\b")
# A name made only of these says nothing of which part of the plant it is for.
_NEUTRAL = re.compile(
    r".|the|of|all|and|for|in|inc|incl|including|ex|excl|excluding|gst|grand|totals?|sum|overall|project|costs?|"
    r"estimated?|expenditure|expenses?|price|budget|amount|rounded|say|approx|net|nominal|real|table|part|section|"
    r"summary|schedule|overnight|fixed|per|aud"
)
_CAPITAL = re.compile(r"capital|capex|installed|investment|upfront")
_YEARLY = re.compile(
    r"opex|fom|operating|operations?|operational|annual|yearly|running|recurring|ongoing|year|annum|pa"
)
_EACH_YEAR = re.compile(r"(?<!% )(?<!%)(?:\b(?:per|a|each) (?:year|annum)\b|/ ?(?:year|yr)\b|\bp\.?a\b)", re.IGNORECASE)
_YEARLY_COSTS = re.compile(
    r"\b(?:opex|o ?& ?m\b(?! (?:build|facilit))|operations? (?:and|&) maint|operating|"
    r"(?:annual|yearly|running|recurr\w+|ongoing|operational) (?:\w+ )?(?:cost|expen|amount|budget|charge|fee))",
    re.IGNORECASE,
)
_FINANCING = re.compile(
    r"(?:interest|financ(?:ing|e))(?: costs?| charges?)? during construction|\bidc\b|\bafudc\b|capitali[sz]ed interest|"
    r"construction (?:period |loan )?(?:interest|financing)|^\W*financing(?: costs?)?\W*$",
    re.IGNORECASE,
)
_VARIABLE = re.compile(r"\W*(?:variable (?:o ?& ?m|op|costs?\b|maint)|vom\b)", re.IGNORECASE)
_GST = re.compile(r"(?:(?:plus|add):? )?gst[ @(]*(?:at )?[0-9.% )]*(?:(?:recover|refund|pay)able\)?)?", re.IGNORECASE)
_BREAKDOWN = re.compile(r"\W*(?:of which|including|incl\.)\s", re.IGNORECASE)
_RATIO = re.compile(
    r"(?:/|\bper) ?[km]wh?\b|\b(?:specific|unit)(?= (?:cost|cap))|\bas a (?:share|%|per).*", re.IGNORECASE
)
_MEMO = re.compile(
    r"\b(?:memo|option|^exclu|exclusion|excluded|not includ|^notes?\b|for (?:information|reference)|accuracy|"
    r"range\b|benchmark|check\W*$|variance|exchange rate|^variable\W*$|metrics|assumption)",
    re.IGNORECASE,
)


def is_total(name: str) -> bool:
    return bool(_TOTAL.search(name))


def is_a_full_total(name: str) -> bool:
    """Whether a name has the word total itself, and not subtotal or carried forward."""
    return bool(re.search(r"(?<!sub.)\btotal", name, re.IGNORECASE))


def without_total(name: str) -> str:
    """What a total is the total of: Construction, for "Subtotal - construction"."""
    return _TOTAL.sub("", name).strip(" -:,\u2013\u2014")


@lru_cache(1000)
def _telling_words(name: str) -> frozenset[str]:
    plain = _OPERATING.sub("opex", re.sub(r"\(.*?\)", "", name.casefold()))
    words = {word for word in re.findall(r"[^\W\d_]+", plain) if not _NEUTRAL.fullmatch(word)}
    return frozenset(words - {"maintenance"} if any(map(_YEARLY.fullmatch, words)) else words)


def kind_named(name: str) -> CostKind | None:
    """The kind of cost that a name stands for as a whole, as "Total capex" and "Fixed O&M" do."""
    words = _telling_words(without_total(name))
    if words and all(map(_YEARLY.fullmatch, words)) and (words != {"year"} or says_each_year(name)):
        return "fixed_om"
    return "capital" if words and all(map(_CAPITAL.fullmatch, words)) else None


def names_the_whole(name: str) -> bool:
    """Whether a name is that of all the capital or all the yearly costs, and not of a section."""
    words = _telling_words(re.sub(r"\b(?:financing|interest|idc)\b", "", name.casefold()))
    are_all_general = all(_CAPITAL.fullmatch(word) or _YEARLY.fullmatch(word) for word in words)
    return len(name) > 2 and not is_financing(name) and are_all_general


def is_an_option(name: str) -> bool:
    """Whether a total is that of one way to build the plant, among others."""
    return bool(re.search(r"\b(?:option|alternative|scenario|case)\b", name, re.IGNORECASE))


def says_each_year(text: str) -> bool:
    return bool(_EACH_YEAR.search(text) or re.match(r"(?:annual|yearly)\b", text, re.IGNORECASE))


def is_annual(name: str) -> bool:
    """Whether a name says anywhere that it is a fixed cost for each year."""
    return not is_variable(name) and bool(_EACH_YEAR.search(name) or re.search(r"\b(?:annual|yearly)\b", name.lower()))


def kind_in_title(title: str) -> CostKind | None:
    """The kind of cost that a title, a heading or a sheet's name speaks of, if it speaks of only one."""
    text = re.split(r"\b(?:exclu|not )", title, flags=re.IGNORECASE)[0]
    is_yearly = bool(_YEARLY_COSTS.search(text) or _EACH_YEAR.search(text))
    is_capital = bool(re.search(r"\bcap(?:ital|ex)\b", text, re.IGNORECASE))
    if is_yearly == is_capital:
        return None
    return "fixed_om" if is_yearly else "capital"


def is_financing(name: str) -> bool:
    """Whether a row is interest during construction, which the method works out for itself."""
    words = _FINANCING.search(name)
    # "Plant including interest during construction" is another cost, which only mentions it.
    return bool(words and not is_total(name) and not re.search(r"\b(?:inc|exc|before)", name[: words.start()].lower()))


def is_variable(name: str) -> bool:
    """Whether a row is variable O&M, which is no part of the price of capacity."""
    return bool(_VARIABLE.match(NUMBERING.sub("", name)))


def is_gst(name: str) -> bool:
    return bool(_GST.fullmatch(name))


def is_a_breakdown(name: str) -> bool:
    """Whether a row says that it is part of the row above."""
    return bool(_BREAKDOWN.match(name))


def is_a_ratio(name: str) -> bool:
    return bool(_RATIO.search(name))


def without_ratio(name: str) -> str:
    """What a ratio is of: Capital cost, for "Capital cost per kWh"."""
    return _RATIO.sub("", name).strip()


def is_a_memo(name: str) -> bool:
    return bool(_MEMO.search(name))
