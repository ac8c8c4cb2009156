"""Shows a facility as an investment: its return, its break-even price and its cash flow."""

from itertools import accumulate
from typing import Any, NamedTuple

from brcp.pricing.facility import FacilityModel
from brcp.pricing.investment import Investment
from brcp.reading.dates import capacity_year
from brcp.reports.document import LineChart, Row, Series, Table, shown
from brcp.reports.wording import dollars, percent


class _SummaryFields(NamedTuple):
    capital: float
    net_present_value: float
    internal_rate_of_return: float | None
    break_even_price: float


class InvestmentSummary(_SummaryFields):
    """A facility's value as an investment.

    `capital` is in $ before financing. The rate is a fraction, or None if there is no single one. The break-even price
    is in $/MW/year. It unpacks into those four, and also says whether the `capital_is_sunk`.
    """

    capital_is_sunk: bool = False


def investment_summary(investment: Investment) -> InvestmentSummary:
    rate = investment.rate_of_return
    summary = InvestmentSummary(
        capital=investment.capital.value,
        net_present_value=investment.net_present_value.value,
        internal_rate_of_return=None if rate.is_missing else rate.value,
        break_even_price=investment.break_even_price.value,
    )
    summary.capital_is_sunk = investment.is_sunk
    return summary


def return_sentences(facility: FacilityModel) -> list[str]:
    """The rate of return beside the discount rate, and the break-even price."""
    investment = facility.investment
    if not investment:
        return []
    rates = investment.rates_of_return
    discount_rate = percent(facility.discount_rate.value)
    if investment.is_sunk:
        earned = (
            f"It started before {capacity_year(facility.valued_from)}, so its capital is sunk. "
            "That is not charged, and there is no rate of return."
        )
    elif len(rates) == 1:
        earned = f"Its internal rate of return is {percent(rates[0])}, against a discount rate of {discount_rate}."
    elif rates:
        listed = " and at ".join(map(percent, rates))
        earned = f"It has no single internal rate of return, as its net present value is zero at {listed}."
    else:
        earned = "It has no internal rate of return, as no discount rate makes its net present value zero."
    price = investment.break_even_price.value
    if not any(held.peak.value for held in facility.credits):
        return [earned, "It has no credits, so no capacity price makes it break even."]
    if price <= 0:
        return [earned, "Its other revenue covers its costs, so it breaks even with no capacity payment."]
    return [earned, f"It breaks even at a flat capacity price of {dollars(price)} per MW a year."]


def margin_sentences(facility: FacilityModel, investment: Investment) -> list[str]:
    """How far the capital, the capacity prices or the other revenue must move, each alone, for a value of zero."""
    value = investment.net_present_value.value
    earned = facility.valuation.discounted([cash_flow.other_revenue for cash_flow in investment.cash_flows]).value
    gains = value > 0
    parts = (
        ("capital were", investment.financed_capital.value, "dearer" if gains else "cheaper"),
        ("capacity prices were", facility.best.present_value.value, "lower" if gains else "higher"),
        ("other revenue were", earned, "lower" if gains else "higher"),
    )
    # Nothing can fall by more than all of it.
    ways = [
        f"if its {what} {percent(abs(value) / worth, 0 if abs(value) > worth / 10 else 1)} {way}"
        for what, worth, way in parts
        if worth > 0 and (way in ("dearer", "higher") or abs(value) <= worth)
    ]
    listed = ", or ".join(filter(None, [", ".join(ways[:-1]), *ways[-1:]]))
    sentences = [f"It would {'lose money' if gains else 'break even'} {listed}."] if ways else []
    return [*sentences, "It would pay even with no other revenue."] if 0 < earned < value else sentences


def cumulative_cash_chart(facility: FacilityModel, investment: Investment) -> LineChart:
    """The cash so far in $ million, as it is paid and as it is valued."""
    cash = [cash_flow.net for cash_flow in investment.cash_flows]
    capital = 0 if investment.is_sunk else investment.capital.value
    lines = {
        ("As paid", "paid"): list(accumulate((net.value for net in cash), initial=-capital)),
        (f"Discounted at {percent(facility.discount_rate.value)}", "brcp"): [
            facility.valuation.discounted(cash[:years]).value - investment.financed_capital.value
            for years in range(len(cash) + 1)
        ],
    }
    series = [
        Series(name, [(place, total / 1e6) for place, total in enumerate(totals)], colour=colour)
        for (name, colour), totals in lines.items()
    ]
    years = ["Start", *(year.name for year in facility.life)]
    return LineChart(
        "Cumulative cash flow", "Capacity year", "$ million", series, years, from_zero=False, is_short=True
    )


def investment_table(investment: Investment, is_live: bool = False) -> Table:
    """Its capital, value, return and break-even price. A missing rate is listed only where inputs may change."""
    rate = investment.rate_of_return
    figures = (
        investment.capital,
        investment.financed_capital,
        investment.net_present_value,
        *([rate] if not rate.is_missing or (is_live and not investment.is_sunk) else []),
        investment.break_even_price,
    )
    rows = [Row(figure.label, [shown(figure)], figure.name) for figure in figures]
    return Table("investment", "The investment", ["Value"], rows)


def cash_flow_table(facility: FacilityModel, investment: Investment) -> Table:
    columns = {"capacity_revenue": "Capacity revenue", "other_revenue": "Other revenue", "fixed_om": "Fixed O&M"}
    columns |= {"later_costs": "Later costs"} if facility.file.facility.later_costs else {}
    columns |= {"net": "Net cash flow"}
    rows = [
        Row(year.name, [shown(getattr(cash, key)) for key in columns], year.name)
        for year, cash in zip(facility.life, investment.cash_flows, strict=True)
    ]
    return Table("cash_flow", "Cash flow on the best open arrangement", list(columns.values()), rows, corner="Year")


def investment_json(facility: FacilityModel) -> dict[str, Any]:
    if not facility.investment:
        return {}
    cash_flows = [
        {"capacity_year": year.name, **{key: figure.value for key, figure in cash._asdict().items()}}
        for year, cash in zip(facility.life, facility.investment.cash_flows, strict=True)
    ]
    summary = investment_summary(facility.investment)
    return {"investment": summary._asdict() | {"capital_is_sunk": summary.capital_is_sunk}, "cash_flows": cash_flows}
