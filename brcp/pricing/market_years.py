"""Each capacity year's Peak price and Flexible top-up, as steps of the graph (2024 review, chapter 2)."""

from collections.abc import Callable
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from brcp.errors import InputError, Refusal, raise_any
from brcp.figures.figure import Figure, constant
from brcp.figures.units import Unit
from brcp.modelling.inputs import Inputs
from brcp.pricing.curves import FLEXIBLE_CURVES, Curve, Priced, curve_in_force, find_curve, shipped_curve, top_up
from brcp.pricing.doubts import implausible
from brcp.pricing.outlook_file import OutlookFile, OutlookYear
from brcp.pricing.record import FIRST_FLEXIBLE_YEAR, NO_FLEXIBLE_YET
from brcp.reading.dates import capacity_year

REVIEW = "Energy Policy WA's 2024 review"


class PriceSteps(NamedTuple):
    """From a BRCP to the price on a curve, in $/MW/year. The target and credits are in MW."""

    curve: Curve
    brcp: Figure
    rct: Figure
    credits: Figure
    ratio: Figure
    multiplier: Figure
    price: Figure

    @property
    def priced(self) -> Priced:
        return Priced(
            self.curve, *(each.value for each in (self.brcp, self.rct, self.credits, self.multiplier, self.price))
        )


class MarketYear(NamedTuple):
    """A capacity year with its prices. `first` is the calendar year in which it starts."""

    first: int
    inputs: OutlookYear
    peak: PriceSteps
    flexible: PriceSteps | None
    top_up: Figure

    @property
    def name(self) -> str:
        return capacity_year(self.first)


def market_years(ledger: Inputs, outlook: OutlookFile) -> list[MarketYear]:
    """Each year in order, priced on its own curve or else the one in force."""
    return [_market_year(ledger, first, year) for first, year in sorted(outlook.years.items())]


def _market_year(ledger: Inputs, first: int, year: OutlookYear) -> MarketYear:
    name, source = capacity_year(first), year.source
    brcp = ledger.read(year.brcp, f"BRCP, {name}", source=source, yearly=True)
    rct = ledger.read(year.rct, f"Target, {name}", source=source)
    credits = ledger.read(year.credits, f"Credits, {name}", source=source)
    peak = _price_steps(_curve(year, "curve", partial(curve_in_force, first)), brcp, rct, credits, name, "")
    flexible, paid = None, constant(0)
    if year.flexible_rct and first < FIRST_FLEXIBLE_YEAR:
        ledger.warn(year.node, "before-flexible", NO_FLEXIBLE_YET)
    elif year.flexible_rct and year.flexible_credits:
        flexible = _price_steps(
            _curve(year, "flexible_curve", partial(shipped_curve, FLEXIBLE_CURVES[0])),
            ledger.read(year.flexible_brcp, f"Flexible BRCP, {name}", source=source, yearly=True)
            if year.flexible_brcp
            else brcp,
            ledger.read(year.flexible_rct, f"Flexible target, {name}", source=source),
            ledger.read(year.flexible_credits, f"Flexible credits, {name}", source=source),
            name,
            "flexible_",
        )
        paid = top_up(flexible.price, peak.price)
    for message in implausible(brcp.value, rct.value, credits.value):
        ledger.warn(year.node, "implausible", message)
    paid = paid.named(f"years.{name}.top_up", f"Flexible top-up, {name}", Unit.PER_MW_YEAR, f"{REVIEW}, section 2.3.5")
    return MarketYear(first, year, peak, flexible, paid)


def _price_steps(curve: Curve, brcp: Figure, rct: Figure, credits: Figure, year: str, prefix: str) -> PriceSteps:
    def step(figure: Figure, key: str, label: str, unit: Unit) -> Figure:
        label = f"{'Flexible' if prefix else 'Peak'} {label}, {year}"
        return figure.named(f"years.{year}.{prefix}{key}", label, unit, f"Curve {curve.name}")

    ratio = step(credits / rct, "ratio", "credits over target", Unit.RATE)
    multiplier = step(curve.multiplier(ratio), "multiplier", "multiplier", Unit.NUMBER)
    return PriceSteps(
        curve, brcp, rct, credits, ratio, multiplier, step(brcp * multiplier, "price", "price", Unit.PER_MW_YEAR)
    )


def cpi(ledger: Inputs, year: MarketYear, key: str, reason: str) -> Figure:
    """A year's `forecast_cpi` or `actual_cpi`, as a fraction."""
    value = getattr(year.inputs, key)
    if value is None:
        raise InputError(year.inputs.node.fault("missing-key", f"is missing. {reason}", key=key))
    return ledger.read(value, f"{key.partition('_')[0].title()} CPI, {year.name}", source=year.inputs.source)


def require_every_year(years: list[MarketYear]) -> None:
    raise_any(
        year.inputs.node.fault("gap", f"follows {before.name}, with a gap. Add the years in between.")
        for before, year in pairwise(years)
        if year.first != before.first + 1
    )


def _curve(year: OutlookYear, key: str, usual: Callable[[], Curve]) -> Curve:
    node = year.node.child(key)
    try:
        return find_curve(getattr(year, key), node.place.folder) if node else usual()
    except Refusal as refusal:
        raise InputError((node or year.node).fault(refusal.code, str(refusal), key="" if node else key)) from None
