"""The core of the procedure: from the terms of the formula to a price."""

from typing import NamedTuple

from brcp.assumptions.procedures import Procedure
from brcp.graph.figure import Figure, greatest, if_zero
from brcp.graph.units import Unit


class Terms(NamedTuple):
    """All that the price depends on. Costs are in whole dollars, not per MW."""

    plant: Figure
    margin: Figure
    transmission: Figure
    fuel: Figure
    land: Figure
    wacc: Figure
    fixed_om: Figure
    capacity_credits: Figure
    annuity_years: Figure
    tilt: Figure
    financing_years: Figure
    market_earnings: Figure | None


class BuildUp(NamedTuple):
    """The steps from the terms to the price before rounding."""

    financing: Figure
    capital: Figure
    annualised: Figure
    net_annualised: Figure
    unrounded: Figure


def annuity_factor(rate: Figure, years: Figure) -> Figure:
    """The present value of $1 at the end of each year, in years (v8 clause 4.1.2, step A)."""
    return if_zero(rate, years, (1 - (1 + rate) ** -years) / rate)


def build_up(terms: Terms, procedure: Procedure, prefix: str = "") -> BuildUp:
    """The price in $/MW/year (v8 clauses 2.2.3, 3.1.1 and 4.1.2; v7 2.10.1). Names start with `prefix`."""

    def step(figure: Figure, name: str, label: str, unit: Unit, part: str) -> Figure:
        return figure.named(prefix + name, label, unit, procedure.cite(part))

    outlay = terms.plant + terms.margin + terms.transmission + terms.fuel + terms.land
    outlay = step(outlay, "capital.outlay", "Capital before financing", Unit.DOLLARS, "capital")
    capital = outlay * (1 + terms.wacc) ** terms.financing_years
    capital = step(capital, "capital.total", "Total capital cost", Unit.DOLLARS, "capital")
    financing = step(capital - outlay, "capital.financing", "Financing", Unit.DOLLARS, "capital")

    factor = annuity_factor(terms.wacc, terms.annuity_years)
    factor = step(factor, "annuity.factor", "Annuity factor", Unit.NUMBER, "annuity")
    annualised = capital / factor * terms.tilt
    net = annualised = step(annualised, "capital.annualised", "Annualised capital", Unit.PER_YEAR, "annuity")
    if terms.market_earnings:
        # Earnings contribute to capital costs, so they can take off no more than all of them.
        net = greatest(annualised - terms.market_earnings, 0)
        net = step(net, "capital.net_annualised", "Net annualised capital", Unit.PER_YEAR, "market_earnings")

    price = (net + terms.fixed_om) / terms.capacity_credits
    price = step(price, "brcp.unrounded", "BRCP before rounding", Unit.PER_MW_YEAR, "price")
    return BuildUp(financing, capital, annualised, net, price)
