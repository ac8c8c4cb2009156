"""Values a facility as an investment. It is nominal and before tax, with the BRCP's own timing, all by convention."""

from typing import NamedTuple

from brcp.assumptions.procedures import CONVENTION
from brcp.graph.figure import Figure, choose, constant, if_zero, position_of_least, total
from brcp.graph.units import Unit
from brcp.modelling.inputs import Inputs
from brcp.modelling.plausibility import review_amount
from brcp.pricing.arrangements import Arrangement, present_value
from brcp.pricing.facility_credits import Sizing
from brcp.pricing.facility_file import FacilityKeys, YearlyCost
from brcp.pricing.facility_review import review_capital, review_yearly
from brcp.pricing.facility_years import FacilityYear
from brcp.pricing.timeline import Timeline
from brcp.pricing.trends import compounded
from brcp.reading.dates import capacity_year
from brcp.reading.fields import Value

USUAL_FINANCING_YEARS = 0.5


class CashFlow(NamedTuple):
    """One year's cash in $, on the open arrangement that is worth most."""

    capacity_revenue: Figure
    other_revenue: Figure
    fixed_om: Figure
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


def break_even_price(to_recover: Figure, credits: list[Figure], discount_rate: Figure, wait: int) -> Figure:
    """The flat price per credit whose present value is what must be recovered, in $/MW/year."""
    discounted_credits = present_value(credits, discount_rate, wait)
    return if_zero(discounted_credits, 0, to_recover / discounted_credits)


def investment_in(
    inputs: Inputs,
    facility: FacilityKeys,
    sizing: Sizing,
    timeline: Timeline,
    years: list[FacilityYear],
    arrangements: list[Arrangement],
    discount_rate: Figure,
) -> Investment:
    """The net present value of each arrangement, the cash flows of the best, and the break-even price."""
    capital = _capital(inputs, facility, sizing)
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

    fixed_om = _yearly(inputs, facility.fixed_om, sizing, timeline, "fixed_om", "fixed O&M")
    other_revenue = _yearly(inputs, facility.other_revenue, sizing, timeline, "other_revenue", "other revenue")
    running_costs = [cost - earned for cost, earned in zip(fixed_om, other_revenue, strict=True)]
    to_recover = financed_capital + present_value(running_costs, discount_rate, wait)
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
    price = break_even_price(to_recover, [paid.credits for paid in arrangements[0].payments], discount_rate, wait)

    cash_flows = []
    for place, year in enumerate(years):
        revenue = choose(best, (each.payments[place].revenue for each in arrangements))
        revenue = _dollars(revenue, f"investment.{year.name}.capacity_revenue", f"Capacity revenue, {year.name}")
        net = revenue + other_revenue[place] - fixed_om[place]
        net = _dollars(net, f"investment.{year.name}.cash_flow", f"Net cash flow, {year.name}")
        cash_flows.append(CashFlow(revenue, other_revenue[place], fixed_om[place], net))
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


def _capital(inputs: Inputs, facility: FacilityKeys, sizing: Sizing) -> Figure:
    items = []
    for name, written in facility.capital.items():
        label = f"The facility's capital for {name.replace('_', ' ')}" if name else "The facility's capital"
        items.append(_in_dollars(inputs, sizing, written, label))
    capital = (
        items[0] if "" in facility.capital else _dollars(total(items), "facility.capital", "The facility's capital")
    )
    review_capital(inputs, facility, sizing, items, capital)
    return capital


def _yearly(
    inputs: Inputs, stream: YearlyCost | None, sizing: Sizing, timeline: Timeline, key: str, words: str
) -> list[Figure]:
    """A cost or a revenue in each year that counts, in $. It grows from the second year that has a price."""
    first_year = constant(0)
    growth = None
    if stream:
        label = stream.label or f"The facility's {words}"
        first_year = _in_dollars(inputs, sizing, stream.amount, label, stream.source, yearly=True)
        review_yearly(inputs, sizing, key, stream.amount, first_year)
        if stream.growth:
            growth = inputs.read(
                stream.growth, f"Growth of the facility's {words}", source=stream.growth.source or stream.source
            )
    amounts = []
    for age, year in enumerate(map(capacity_year, timeline.priced)):
        amount = first_year * compounded(growth, age) if growth and age else first_year
        amounts.append(_dollars(amount, f"investment.{year}.{key}", f"The facility's {words}, {year}"))
    return amounts[timeline.years_before_the_value :]


def _in_dollars(
    inputs: Inputs, sizing: Sizing, written: Value, label: str, source: str | None = None, yearly: bool = False
) -> Figure:
    """An amount in $ or $/year, named by its path. A unit cost is per MW or MWh of the facility's own nameplate."""
    size = {Unit.PER_MW: sizing.power, Unit.PER_MWH: sizing.energy}.get(written.unit)
    amount = inputs.read(written, label, name=f"{written.path}.amount" if size else "", source=source, yearly=yearly)
    review_amount(inputs, inputs.entries[amount.path], amount.traits, sizing.roughly)
    if size is None:
        return amount
    return (amount * size).named(written.path, amount.label, Unit.PER_YEAR if yearly else Unit.DOLLARS, CONVENTION)
