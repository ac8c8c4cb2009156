"""Reads what is on record for each capacity year. It builds no model, as every determination looks here."""

from functools import cache
from pathlib import Path
from typing import NamedTuple

from brcp.errors import Fault
from brcp.method.calculation import Calculation
from brcp.method.published import check_published, rounding_span
from brcp.reading.composer import read_yaml
from brcp.reading.dates import capacity_year, read_year_span
from brcp.reading.numbers import CREDITS, PAID_PRICE, read_number
from brcp.reading.tree import Node

DATA = Path(__file__).parent / "data"
RECORD = DATA / "record.yaml"
FIRST_FLEXIBLE_YEAR = 2027
NO_FLEXIBLE_YET = "Flexible credits start in 2027/28, so this year has no Flexible price and no top-up."


class Recorded(NamedTuple):
    """The BRCP and the Peak price in $/MW/year, and the target and credits in MW. `first` is the year it starts."""

    first: int
    brcp: float
    price: float
    rct: float
    credits: float
    curve: str
    second_hand: tuple[str, ...]
    transitional_price: float | None

    @property
    def name(self) -> str:
        return capacity_year(self.first)

    def mark(self, key: str) -> str:
        return " (second-hand)" if key in self.second_hand else ""


@cache
def recorded_years() -> dict[int, Recorded]:
    years = read_yaml(RECORD).tree.section("years")
    return {year.first: year for year in (_recorded(key, node) for key, node in years.items())}


def _recorded(key: str, year: Node) -> Recorded:
    brcp, price = (read_number(year.word(field), PAID_PRICE).number for field in ("brcp", "published_price"))
    rct, credits = (read_number(year.word(field), CREDITS).number for field in ("rct", "credits"))
    marked = year.child("second_hand")
    second_hand = tuple(str(marked_key) for _, marked_key in marked.entries()) if marked else ()
    written = year.word("published_transitional_price")
    transitional = read_number(written, PAID_PRICE).number if written else None
    return Recorded(read_year_span(key), brcp, price, rct, credits, year.word("curve"), second_hand, transitional)


def latest_recorded() -> Recorded:
    return recorded_years()[max(recorded_years())]


def nearest_recorded(first: int) -> Recorded:
    return min(recorded_years().values(), key=lambda year: abs(year.first - first))


def record_of(calculation: Calculation) -> Recorded | None:
    return recorded_years().get(calculation.first_year)


def published_price(calculation: Calculation) -> float:
    """The BRCP that a determination stands for: for a reconstruction the published one, and else its own."""
    if calculation.status != "reconstruction":
        return calculation.price.value
    if recorded := record_of(calculation):
        return recorded.brcp
    published = (check.published for check in check_published(calculation) if check.figure is calculation.price)
    return next(published, calculation.price.value)


def off_the_record(calculation: Calculation) -> list[Fault]:
    """A warning if a file that claims to be the real determination does not give the price on record."""
    recorded = record_of(calculation)
    price = calculation.price.value
    if not recorded or calculation.status not in ("final", "reconstruction"):
        return []
    low, high = (
        (price, price) if price == recorded.brcp else rounding_span(calculation, calculation.price) or (price, price)
    )
    if low <= recorded.brcp <= high:
        return []
    message = (
        f"is {calculation.status}, but its price of {price:,.0f} is not the {recorded.brcp:,.0f} on record for "
        f"{recorded.name}{recorded.mark('brcp')}. Check the inputs, or mark it as a draft or a scenario."
    )
    tree = calculation.assumptions.inputs.node
    return [(tree.child("status") or tree).fault("not-on-record", message, "warning")]
