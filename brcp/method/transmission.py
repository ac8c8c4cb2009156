"""Transmission from the cost of past connections (v7 clause 2.4.1)."""

from datetime import date

from brcp.assumptions.derivations import PastConnections
from brcp.assumptions.procedures import PROCEDURES
from brcp.errors import InputError
from brcp.graph.figure import Figure, constant, total
from brcp.graph.units import Unit
from brcp.method.escalation import factor_at_rate
from brcp.method.ledger import Ledger
from brcp.method.unit_costs import Size, megawatts
from brcp.reading.dates import year_span

WEIGHTS = (7, 5, 3, 1, 1)  # from the latest offer year back
FORECAST_MARGIN = 0.15

_CLAUSE = PROCEDURES["v7"].cite("transmission")


def connection_cost_per_mw(ledger: Ledger, past: PastConnections, size: Size) -> Figure:
    """The weighted, escalated cost of five years' connections with its margin, in $/MW."""
    path = past.node.path
    eligible = [connection.year for connection in past.connections.values() if not connection.excluded]
    latest = max([ledger.year, *eligible])
    rate = _escalation_rate(ledger, past, size)
    weighted = []
    for age, weight in enumerate(WEIGHTS):
        year = latest - age
        name = f"{path}.years.{year_span(year)}"
        span = year_span(year)
        cost = _cost_of_year(ledger, past, size, year)
        cost = cost.named(name, f"Connection cost, {span}", Unit.PER_MW, _CLAUSE)
        factor = factor_at_rate(rate, date(year, 10, 1), ledger.procedure.capital_day.in_cycle(ledger.year))
        escalated = (cost * factor).named(f"{name}.escalated", f"Escalated cost, {span}", Unit.PER_MW, _CLAUSE)
        weighted.append(weight * escalated)
    mean = (total(weighted) / sum(WEIGHTS)).named(f"{path}.mean", "Weighted mean cost", Unit.PER_MW, _CLAUSE)
    return (mean * (1 + constant(FORECAST_MARGIN))).named(path, "Forecast connection cost", Unit.PER_MW, _CLAUSE)


def _cost_of_year(ledger: Ledger, past: PastConnections, size: Size, year: int) -> Figure:
    connections = [
        connection for connection in past.connections.values() if connection.year == year and not connection.excluded
    ]
    if connections:
        costs = total(ledger.read(connection.cost, f"{connection.node.label}, cost") for connection in connections)
        sizes = total(
            ledger.read(connection.certified_mw, f"{connection.node.label}, capacity") for connection in connections
        )
        return costs / sizes
    if year not in past.generic_estimates:
        message = f"{year_span(year)} has no eligible connection. Add that year under generic_estimates."
        raise InputError(past.node.fault("missing-key", message))
    return _generic_per_mw(ledger, past, size, year)


def _generic_per_mw(ledger: Ledger, past: PastConnections, size: Size, year: int) -> Figure:
    written = past.generic_estimates[year]
    estimate = ledger.read(written, f"Generic substation, {year_span(year)}")
    if written.unit is not Unit.PER_MW:
        return estimate / size.credits
    basis = megawatts(ledger, size, written)
    return estimate if basis is size.credits else estimate * basis / size.credits


def _escalation_rate(ledger: Ledger, past: PastConnections, size: Size) -> Figure:
    """The stated rate, or the compound yearly change in the generic estimate over five years.

    Without five years of data, it is over the period that there are data for (v7 clause 2.4.1(d)).
    """
    if past.escalate:
        return ledger.read(past.escalate, "Escalation of connection costs")
    last = max(past.generic_estimates, default=ledger.year)
    earlier = [year for year in past.generic_estimates if year < last]
    if not earlier:
        message = "has no escalation rate. Give escalate, or generic_estimates for two years."
        raise InputError(past.node.fault("missing-key", message))
    first = min((year for year in earlier if year >= last - 5), default=max(earlier))
    rise = _generic_per_mw(ledger, past, size, last) / _generic_per_mw(ledger, past, size, first)
    rate = rise ** (constant(1) / (last - first)) - 1
    if last <= ledger.year - len(WEIGHTS):
        message = (
            f"the escalation of {rate.value:.1%} a year comes from {year_span(first)} to {year_span(last)}, "
            f"long before "
            f"the {ledger.year} cycle. Add recent generic_estimates, or give escalate."
        )
        ledger.warn(past.generic_estimates[last].node, "stale-data", message)
    return rate.named(f"{past.node.path}.escalate", "Escalation of connection costs", Unit.RATE, _CLAUSE)
