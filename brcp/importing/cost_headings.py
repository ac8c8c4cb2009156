"""Says what the headings of a table of costs stand for."""

import re
from functools import lru_cache

from brcp.graph.units import Unit
from brcp.reading.currencies import HOME
from brcp.reading.suffixes import Suffix
from brcp.reading.written import is_a_number, is_zero
from brcp.spreadsheets.headings import Heading, read_heading, read_unit
from brcp.spreadsheets.sheet import is_error
from brcp.spreadsheets.statements import currencies_in, without_doubts

# Each list has the likeliest name first.
ITEMS = (
    *("item", "items", "cost item", "line item", "component", "cost component", "path", "name", "label"),
    *("description", "item description", "cost element", "element", "particulars", "details", "scope", "work package"),
)
AMOUNTS = (
    *("amount", "cost", "costs", "estimate", "cost estimate", "estimated cost", "value", "total cost", "total"),
    *("capex", "total amount", "total price", "capital cost"),
)
OPTIONAL = {
    "group": ("category", "cost group", "section"),
    "unit": ("units", "uom", "unit of measure"),
    "currency": ("ccy",),
    "quantity": ("qty", "qty.", "number of units"),
    "rate": ("unit rate", "unit cost", "unit price", "cost per unit", "price per unit"),
    "source": ("reference", "sources"),
    "as_at": ("as at date", "as of", "date", "price date", "base date"),
    "escalate": ("escalation", "escalation rate", "index"),
}
_OF_MONEY = re.compile(r"\b(?:amount|costs?|price|estimate|budget|total|capex|opex|o&m|per (?:year|annum)|annual)\b")
_NOT_OF_MONEY = re.compile(r"\b(?:share|per [km]wh?|code|centre|basis|class|type|date|element|item|category)\b|/[km]w")
_YEAR = re.compile(r"(?:19|20)[0-9]{2}")


def is_an_amount(text: str) -> bool:
    return is_error(text) or is_a_number(text)


def is_a_figure(text: str) -> bool:
    """Whether a cell holds a number, and not a unit such as $000."""
    return is_a_number(text) and not (is_zero(text) and "000" in text)


def may_be_a_heading(text: str) -> bool:
    """Whether a cell holds words, a unit or a year."""
    return not is_a_figure(text) or bool(_YEAR.fullmatch(text))


def unit_of(text: str) -> Suffix | None:
    """The meaning of a unit. A plain $ names no currency, as a title may name another."""
    suffix = read_unit(text)
    if suffix and suffix.currency == HOME and HOME not in currencies_in(text):
        return suffix._replace(currency="")
    return suffix


@lru_cache(1000)
def heading_of(text: str) -> Heading:
    """Reads a heading of a table of costs.

    A heading such as $'000, with no other word, has no name. Nor do words such as "ex GST" belong to a name.
    """
    unit = read_unit(text[:200])
    if unit and unit.is_money:
        return Heading("", text, unit)
    heading = read_heading(text[:200])
    if heading.name in ("as at", "as of", "as at date"):
        return heading
    return heading._replace(name=" ".join(without_doubts(heading.name).replace(",", " ").split()) or heading.name)


def heads_items(text: str) -> bool:
    return heading_of(text).name in ITEMS


def heads_amounts(text: str) -> bool:
    """Whether a heading is one of the usual ones for amounts."""
    heading = heading_of(text)
    if heading.name:
        return heading.name in AMOUNTS
    return not (heading.suffix and heading.suffix.unit is Unit.RATE)


def heads_money(text: str) -> bool:
    """Whether a heading says that its column holds money, in whatever words. Value by itself does not."""
    name, _, suffix = heading_of(text)
    if (suffix and suffix.unit is Unit.RATE) or _NOT_OF_MONEY.search(name) or name in ("rate", *OPTIONAL["rate"]):
        return False
    has_unit = bool(suffix and (suffix.currency or suffix.yearly or (suffix.scale and name in ("", *AMOUNTS))))
    return has_unit or (len(name) < 40 and bool(_OF_MONEY.search(name)))
