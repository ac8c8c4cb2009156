"""Values a facility as an investment. It is nominal and before tax, with the BRCP's own timing, all by convention."""

from typing import NamedTuple

from brcp.assumptions.procedures import CONVENTION
from brcp.graph.discounting import rates_of_return
from brcp.graph.figure import Figure, choose, constant, if_zero, position_of_least, rate_of_return, total
from brcp.graph.units import Unit
from brcp.modelling.inputs import Inputs
from brcp.pricing.arrangements import Arrangement, Payment, Prices, Valuation
from brcp.pricing.facility_costs import FacilityCosts
from brcp.pricing.facility_credits import Sizing
from brcp.pricing.facility_file import FacilityKeys
from brcp.pricing.supply import Credits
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
    """A facility valued as an investment. Money is in $, and the break-even price in $/MW/year.

    `by_arrangement` has each arrangement's net present value, and `net_present_value` is that of the best open one.
    `best` is that one's place among them, counted from 1. `credits` and `prices` are what it is paid for in each year.
    """

    capital: Figure
    is_sunk: bool  # capital from before the valuation date is not charged
    financing_years: Figure
    financed_capital: Figure
    best: Figure
    credits: list[Credits]
    prices: list[Prices]
    cash_flows: list[CashFlow]
    by_arrangement: dict[str, Figure]
    net_present_value: Figure
    rate_of_return: Figure
    break_even_price: Figure

    @property
    def rates_of_return(self) -> list[float]:
        """Every rate at which the net present value is zero. There may be none, or several."""
        return rates_of_return(*(operand.value for operand in self.rate_of_return.operands))


def financed(capital: Figure, discount_rate: Figure, financing_years: Figure) -> Figure:
    """Capital with the cost of financing it until the first year starts, in $ (as in v8 clause 3.1.1)."""
    return capital * (1 + discount_rate) ** financing_years


def break_even_price(to_recover: Figure, credits: list[Credits], valuation: Valuation) -> Figure:
    """The flat price per credit, before refunds, whose present value is what must be recovered, in $/MW/year."""
    paid_for = valuation.after_refunds(valuation.discounted([held.peak for held in credits]))
    paid_for = paid_for.named(
        "investment.credits", "Present value of the credits that are paid for", Unit.MW, CONVENTION
    )
    price = if_zero(paid_for, 0, to_recover / paid_for)
    return price.named("break_even_price", "Break-even price", Unit.PER_MW_YEAR, CONVENTION)


def investment_in(
    inputs: Inputs,
    facility: FacilityKeys,
    sizing: Sizing,
    timeline: Timeline,
    valuation: Valuation,
    arrangements: list[Arrangement],
) -> Investment:
    """Each arrangement's net present value, and the cash flows, the return and the break-even price of the best."""
    costs = FacilityCosts(inputs, facility, sizing, timeline)
    capital = costs.capital()
    financing_years = _financing_years(inputs, facility)
    financed_capital = _at_the_date(capital, financing_years, timeline, valuation)
    fixed_om = costs.yearly(facility.fixed_om, "fixed_om", "fixed O&M")
    other_revenue = costs.yearly(facility.other_revenue, "other_revenue", "other revenue")
    later_costs = costs.later()
    paid_out = [
        valuation.discounted(yearly_costs)
        for yearly_costs in ([fixed_om, later_costs] if facility.later_costs else [fixed_om])
    ]
    to_recover = total([financed_capital, *paid_out]) - valuation.discounted(other_revenue)
    to_recover = _dollars(to_recover, "investment.to_recover", "Present value that capacity must pay for")

    # Revenue is never negative, so a closed arrangement that counts as nothing is never the best.
    best = position_of_least(-(arrangement.present_value * arrangement.available) for arrangement in arrangements)
    best = best.named("investment.best", "Best open arrangement, by its place", Unit.NUMBER, CONVENTION)
    net_present_value = choose(best, (arrangement.present_value for arrangement in arrangements)) - to_recover

    credits, prices, cash_flows = [], [], []
    for place, year in enumerate(valuation.years):
        credits.append(_credits_in(year.name, valuation.credits[place]))
        prices.append(_prices_in(year.name, best, [arrangement.payments[place] for arrangement in arrangements]))
        revenue = valuation.revenue(prices[-1], credits[-1])
        cash_flows.append(_cash_flow(year.name, revenue, other_revenue[place], fixed_om[place], later_costs[place]))
    return Investment(
        capital=capital,
        is_sunk=timeline.is_capital_sunk,
        financing_years=financing_years,
        financed_capital=financed_capital,
        best=best,
        credits=credits,
        prices=prices,
        cash_flows=cash_flows,
        by_arrangement={
            arrangement.key: _dollars(
                arrangement.present_value - to_recover,
                f"{arrangement.key}.net_present_value",
                f"Net present value, {arrangement.label.lower()}",
            )
            for arrangement in arrangements
        },
        net_present_value=_dollars(net_present_value, "net_present_value", "Net present value"),
        rate_of_return=_rate_of_return(capital, financing_years, cash_flows, timeline),
        break_even_price=break_even_price(to_recover, credits, valuation),
    )


def _financing_years(inputs: Inputs, facility: FacilityKeys) -> Figure:
    label = "The facility's financing period"
    if facility.financing_years:
        return inputs.read(facility.financing_years, label)
    return inputs.default("facility.financing_years", USUAL_FINANCING_YEARS, label, CONVENTION)


def _at_the_date(capital: Figure, financing_years: Figure, timeline: Timeline, valuation: Valuation) -> Figure:
    """The capital that is charged, in $ at the valuation date."""
    years = financing_years - timeline.wait if timeline.wait else financing_years
    charged = constant(0) if timeline.is_capital_sunk else financed(capital, valuation.discount_rate, years)
    return _dollars(charged, "investment.financed_capital", "Capital with financing")


def _credits_in(year: str, held: Credits) -> Credits:
    peak = held.peak.named(f"investment.{year}.credits", f"Credits paid for, {year}", Unit.MW, CONVENTION)
    if not held.flexible.name:
        return Credits(peak, held.flexible)
    name, label = f"investment.{year}.flexible_credits", f"Flexible credits paid for, {year}"
    return Credits(peak, held.flexible.named(name, label, Unit.MW, CONVENTION))


def _prices_in(year: str, best: Figure, payments: list[Payment]) -> Prices:
    price, top_up = (
        choose(best, (payment.price for payment in payments)),
        choose(best, (payment.top_up for payment in payments)),
    )
    return Prices(
        price.named(f"investment.{year}.price", f"Price paid, {year}", Unit.PER_MW_YEAR, CONVENTION),
        top_up.named(f"investment.{year}.top_up", f"Top-up paid, {year}", Unit.PER_MW_YEAR, CONVENTION),
    )


def _cash_flow(year: str, revenue: Figure, other_revenue: Figure, fixed_om: Figure, later_costs: Figure) -> CashFlow:
    revenue = _dollars(revenue, f"investment.{year}.capacity_revenue", f"Capacity revenue, {year}")
    net = revenue + other_revenue - fixed_om - later_costs
    net = _dollars(net, f"investment.{year}.cash_flow", f"Net cash flow, {year}")
    return CashFlow(revenue, other_revenue, fixed_om, later_costs, net)


def _rate_of_return(capital: Figure, financing_years: Figure, cash_flows: list[CashFlow], timeline: Timeline) -> Figure:
    """The internal rate of return. Sunk capital leaves nothing to earn a return on, and so no rate."""
    nothing = constant(0)
    if timeline.is_capital_sunk:
        rate = rate_of_return(nothing, nothing, [nothing])
    else:
        rate = rate_of_return(capital, financing_years, (cash_flow.net for cash_flow in cash_flows))
    return rate.named("internal_rate_of_return", "Internal rate of return", Unit.RATE, CONVENTION)


def _dollars(figure: Figure, name: str, label: str) -> Figure:
    return figure.named(name, label, Unit.DOLLARS, CONVENTION)
