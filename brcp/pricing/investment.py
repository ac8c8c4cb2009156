"""Values a facility as an investment. It is nominal and before tax, with the BRCP's own timing, all by convention."""

from typing import NamedTuple

from brcp.assumptions.procedures import CONVENTION
from brcp.graph.figure import Figure, choose, constant, if_zero, position_of_least
from brcp.graph.units import Unit
from brcp.modelling.inputs import Inputs
from brcp.pricing.arrangements import Arrangement, Valuation
from brcp.pricing.facility_costs import FacilityCosts
from brcp.pricing.facility_credits import Sizing
from brcp.pricing.facility_file import FacilityKeys
from brcp.pricing.timeline import Timeline

USUAL_FINANCING_YEARS = 0.5


class CashFlow(NamedTuple):
    """One year's cash in $, on the open arrangement that is worth most."""

    capacity_revenue: Figure
    other_revenue: Figure
    fixed_om: Figure
    later_costs: Figure
    net: Figure


class Investment(NamedTuple):
    """Money is in $, and the break-even price in $/MW/year.

    `by_arrangement` has each arrangement's net present value, and `net_present_value` is that of the best open one.
    `best` is that one's place among them, counted from 1.
    """

    capital: Figure
    is_sunk: bool  # capital from before the date of the value is not charged
    financing_years: Figure
    financed_capital: Figure
    best: Figure
    cash_flows: list[CashFlow]
    by_arrangement: dict[str, Figure]
    net_present_value: Figure
    break_even_price: Figure


def financed(capital: Figure, discount_rate: Figure, financing_years: Figure) -> Figure:
    """Capital with the cost of financing it until the first year starts, in $ (as in v8 clause 3.1.1)."""
    return capital * (1 + discount_rate) ** financing_years


def break_even_price(to_recover: Figure, valuation: Valuation) -> Figure:
    """The flat price per credit, before refunds, whose present value is what must be recovered, in $/MW/year."""
    paid_for = valuation.after_refunds(valuation.discounted([each.peak for each in valuation.credits]))
    return if_zero(paid_for, 0, to_recover / paid_for)


def investment_in(
    inputs: Inputs,
    facility: FacilityKeys,
    sizing: Sizing,
    timeline: Timeline,
    valuation: Valuation,
    arrangements: list[Arrangement],
) -> Investment:
    """The net present value of each arrangement, the cash flows of the best, and the break-even price."""
    costs = FacilityCosts(inputs, facility, sizing, timeline)
    discount_rate = valuation.discount_rate
    capital = costs.capital()
    label = "The facility's financing period"
    if facility.financing_years:
        financing_years = inputs.read(facility.financing_years, label)
    else:
        financing_years = inputs.default("facility.financing_years", USUAL_FINANCING_YEARS, label, CONVENTION)
    wait = timeline.wait
    years_before_the_value = financing_years - wait if wait else financing_years
    financed_capital = (
        constant(0) if timeline.is_capital_sunk else financed(capital, discount_rate, years_before_the_value)
    )
    financed_capital = _dollars(financed_capital, "investment.financed_capital", "Capital with financing")

    fixed_om = costs.yearly(facility.fixed_om, "fixed_om", "fixed O&M")
    other_revenue = costs.yearly(facility.other_revenue, "other_revenue", "other revenue")
    later_costs = costs.later()
    running_costs = valuation.discounted(fixed_om) + valuation.discounted(later_costs)
    to_recover = financed_capital + running_costs - valuation.discounted(other_revenue)
    to_recover = _dollars(to_recover, "investment.to_recover", "Present value that capacity must pay for")

    by_arrangement = {
        each.key: _dollars(
            each.present_value - to_recover, f"{each.key}.net_present_value", f"Net present value, {each.label.lower()}"
        )
        for each in arrangements
    }
    # Revenue is never negative, so a closed arrangement that counts as nothing is never the best.
    worth_if_open = [each.present_value * each.available for each in arrangements]
    best = position_of_least(-each for each in worth_if_open)
    best = best.named("investment.best", "Best open arrangement, by its place", Unit.NUMBER, CONVENTION)
    net_present_value = choose(best, (each.present_value for each in arrangements)) - to_recover
    net_present_value = _dollars(net_present_value, "net_present_value", "Net present value")
    price = break_even_price(to_recover, valuation)

    cash_flows = []
    for place, year in enumerate(valuation.years):
        revenue = choose(best, (each.payments[place].revenue for each in arrangements))
        revenue = _dollars(revenue, f"investment.{year.name}.capacity_revenue", f"Capacity revenue, {year.name}")
        net = revenue + other_revenue[place] - fixed_om[place] - later_costs[place]
        net = _dollars(net, f"investment.{year.name}.cash_flow", f"Net cash flow, {year.name}")
        cash_flows.append(CashFlow(revenue, other_revenue[place], fixed_om[place], later_costs[place], net))
    return Investment(
        capital=capital,
        is_sunk=timeline.is_capital_sunk,
        financing_years=financing_years,
        financed_capital=financed_capital,
        best=best,
        cash_flows=cash_flows,
        by_arrangement=by_arrangement,
        net_present_value=net_present_value,
        break_even_price=price.named("break_even_price", "Break-even price", Unit.PER_MW_YEAR, CONVENTION),
    )


def _dollars(figure: Figure, name: str, label: str) -> Figure:
    return figure.named(name, label, Unit.DOLLARS, CONVENTION)
