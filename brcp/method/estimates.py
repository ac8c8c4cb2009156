"""Costs from raw estimates: land, the first fill of fuel, and O&M by five-year period."""

from brcp.assumptions.derivations import LandValuations, TankFill
from brcp.assumptions.procedures import CONVENTION, PROCEDURES, USUAL_HECTARES
from brcp.errors import InputError
from brcp.graph.figure import Figure, between, greatest, total
from brcp.graph.units import Unit
from brcp.method.formulas import annuity_factor
from brcp.method.ledger import Ledger
from brcp.reading.fields import Value
from brcp.reading.tree import Node

PERIOD_YEARS = 5


def land_cost(ledger: Ledger, land: LandValuations) -> Figure:
    """The mean over regions of the cost of a site, in $ (v8 clause 3.5; v7 2.7)."""
    path = f"{land.node.path}.hectares"
    if land.hectares or "hectares" in ledger.procedure.fixed:
        required = ledger.parameter(land, path, "Land area", "land")
    else:
        source = f"{CONVENTION}, from the example in procedure v5-draft, clause 1.11.2(a)"
        required = ledger.default(path, USUAL_HECTARES, "Land area", source)
    sites = []
    for region in land.regions.values():
        path, label = region.node.path, region.node.label
        price = ledger.read(region.price, f"{label}, land price")
        lot = region.smallest_lot
        area = greatest(required, ledger.read(lot, f"{label}, smallest lot")) if lot else required
        sites.append((price * area).named(f"{path}.cost", f"Site at {label}", Unit.DOLLARS, ledger.cite("land")))
    return total(sites) / len(sites)


def fill_cost(ledger: Ledger, fill: TankFill, power: Figure) -> Figure:
    """Fuel for some hours at full output, in $ (v7 clause 2.6.3)."""
    path = f"{fill.node.path}.hours"
    if fill.hours or "hours" in ledger.procedure.fixed:
        hours = ledger.parameter(fill, path, "Hours of fuel", "fuel")
    else:
        v7 = PROCEDURES["v7"]
        hours = ledger.default(path, v7.fixed["hours"], "Hours of fuel", v7.cite("fuel"))
    return hours * power * ledger.read(fill.heat_rate, "Heat rate") * ledger.read(fill.price, "Fuel price")


def level_yearly_cost(ledger: Ledger, item: Node, periods: list[Value], wacc: Figure, years: Figure) -> Figure:
    """The level cost in $/year with the present value of the periods' costs (v7 clause 2.5.5).

    By convention each period's cost is spread evenly over its year ends, and only the annuity's years count.
    """
    covered = PERIOD_YEARS * len(periods)
    if years.value > covered:
        message = f"covers {covered} years, but the annuity has {years.value:g}. Add periods."
        raise InputError(item.fault("missing-key", message, key="five_year_periods"))
    assert years.origin
    bounds = years.origin.bounds
    years.origin = years.origin._replace(bounds=bounds._replace(high=min(bounds.high, covered)))

    present_values = []
    for start, period in zip(range(0, covered, PERIOD_YEARS), periods, strict=True):
        span = f"years {start + 1} to {start + PERIOD_YEARS}"
        yearly = ledger.read(period, f"{item.label}, {span}") / PERIOD_YEARS
        counted = between(years - start, 0, PERIOD_YEARS)
        value = yearly * annuity_factor(wacc, counted) / (1 + wacc) ** start
        name = f"{period.path}.present_value"
        present_values.append(value.named(name, f"Present value of {span}", Unit.DOLLARS, CONVENTION))
    return total(present_values) / annuity_factor(wacc, years)
