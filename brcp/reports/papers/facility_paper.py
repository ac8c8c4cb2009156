"""Writes the sections of a facility's report."""

from collections.abc import Callable

from brcp.graph.figure import Figure
from brcp.graph.units import Unit
from brcp.pricing.facility import FacilityModel
from brcp.pricing.investment import Investment
from brcp.reports.papers.outlook_paper import price_blocks, price_chart
from brcp.reports.papers.paper import BRCP_IN_FULL, KeyFigure, PaperBlock, PaperSection, Picture, Report, report_of
from brcp.reports.views import facility_tables as views
from brcp.reports.views import forecast
from brcp.reports.views.facility_basis import (
    conventions,
    eligibility_sentences,
    horizon_sentences,
    indexation_sentences,
)
from brcp.reports.views.investment_tables import (
    cumulative_cash_chart,
    investment_summary,
    margin_sentences,
    return_sentences,
)
from brcp.reports.wording import dollars, in_prose, money, percent

_MOST_LATER_COSTS_LISTED = 3


def facility_report(facility: FacilityModel) -> Report:
    listed = views.listed(facility)
    value: list[PaperBlock] = [*views.value_tables(facility, listed), " ".join(conventions(facility))]
    revenue: list[PaperBlock] = [
        _revenue_chart(facility) if facility.investment else "",
        *eligibility_sentences(facility),
        *views.payment_tables(facility, listed),
        *(views.eligibility_tables(facility) if facility.file.facility.new else []),
    ]
    market = " ".join([forecast.headline_sentence(facility), *forecast.entry_sentences(facility)])
    body = [
        _summary(facility),
        PaperSection("value", "What it is worth", value),
        PaperSection("revenue", "Capacity revenue", revenue),
        PaperSection("prices", "The years ahead", [market, price_chart(facility), *price_blocks(facility)]),
    ]
    return report_of(facility, f"{facility.span}, at prices that follow the {BRCP_IN_FULL}", body, [], None)


def _summary(facility: FacilityModel) -> PaperSection:
    investment = facility.investment
    worth = (
        f"Over {facility.span}, its {views.value_name(facility).lower()} is {money(facility.value.value)} "
        f"{views.HOW_PAID[facility.best.key]}."
    )
    if sum(arrangement.available.value for arrangement in facility.arrangements) > 1:
        worth += " That is the best of the arrangements that are open to it."
    if not investment:
        worth += f" The discount rate is {percent(facility.discount_rate.value)}, and no costs are counted."
    margins = margin_sentences(facility, investment) if investment else []
    value = " ".join([worth, *return_sentences(facility), *margins])
    plant = [_size_and_credits(facility), _price_sentence(facility)]
    if investment:
        plant += [*_cost_sentences(facility, investment), *_cash_sentences(facility, investment)]
    risks = " ".join([*horizon_sentences(facility), *indexation_sentences(facility)])
    chart = Picture("cash", cumulative_cash_chart(facility, investment)) if investment else _revenue_chart(facility)
    return PaperSection("summary", "Summary", [_key_figures(facility), " ".join(plant), value, risks, chart])


def _revenue_chart(facility: FacilityModel) -> Picture:
    return Picture("revenue", views.facility_chart(facility)._replace(title="Capacity revenue in each year"))


def _cost_sentences(facility: FacilityModel, investment: Investment) -> list[str]:
    sizing, capital = facility.sizing, investment.capital.value
    size, per = (sizing.energy, "kWh") if sizing.energy else (sizing.power, "kW")
    sentences = []
    if capital:
        verb = "cost" if investment.is_sunk else "costs"
        sentences.append(
            f"It {verb} {money(capital)} to build, which is {dollars(capital / size.value / 1000)} per {per}."
        )
    fixed_om = [cash.fixed_om for cash in investment.cash_flows]
    if any(cost.value for cost in fixed_om):
        sentences.append(f"Its fixed O&M is {_first_and_last(facility, fixed_om, money)}.")
    return sentences


def _price_sentence(facility: FacilityModel) -> str:
    prices = [payment.price for payment in facility.best.payments]
    return f"Its capacity price per MW is {_first_and_last(facility, prices, dollars)}."


def _cash_sentences(facility: FacilityModel, investment: Investment) -> list[str]:
    """Says what other revenue and what later costs were assumed."""
    revenues = [cash.other_revenue for cash in investment.cash_flows]
    sentences = ["No other revenue is counted."]
    if any(revenue.value for revenue in revenues):
        sentences = [f"Its other revenue is {_first_and_last(facility, revenues, money)}."]
    later = [
        f"{money(cash.later_costs.value)} in {year.name}"
        for year, cash in zip(facility.life, investment.cash_flows, strict=True)
        if cash.later_costs.value
    ]
    if len(later) > _MOST_LATER_COSTS_LISTED:
        total = sum(cash.later_costs.value for cash in investment.cash_flows)
        later = [f"{money(total)} in all, over {len(later)} years"]
    return [*sentences, f"It has later costs of {' and '.join(later)}."] if later else sentences


def _first_and_last(facility: FacilityModel, by_year: list[Figure], in_words: Callable[[float], str]) -> str:
    """Words an amount's first, lowest, highest and last values, each with the year in which it is first reached."""
    amounts = [figure.value for figure in by_year]
    if min(amounts) == max(amounts):
        return f"{in_words(amounts[0])} a year"
    places = {amounts.index(amount) for amount in (amounts[0], min(amounts), max(amounts), amounts[-1])}
    *earlier, last = (f"{in_words(amounts[place])} in {facility.life[place].name}" for place in sorted(places))
    return f"{', '.join(earlier)} and {last}"


def _key_figures(facility: FacilityModel) -> list[KeyFigure]:
    if not facility.investment:
        return [
            KeyFigure(arrangement.label, money(arrangement.present_value.value), f"present value, {facility.span}")
            for arrangement in facility.arrangements
            if arrangement.available.value
        ]
    summary = investment_summary(facility.investment)
    figures = []
    if summary.capital:
        figures.append(
            KeyFigure("Capital", money(summary.capital), "sunk" if summary.capital_is_sunk else "before financing")
        )
    figures.append(KeyFigure("Net present value", money(summary.net_present_value), facility.span))
    if summary.internal_rate_of_return is not None:
        figures.append(KeyFigure("Rate of return", percent(summary.internal_rate_of_return, 1), "before tax"))
    return [*figures, KeyFigure("Break-even price", dollars(summary.break_even_price), "per MW a year")]


def _size_and_credits(facility: FacilityModel) -> str:
    """Its size, its credits, and why they are fewer than its MW if they are."""
    sizing = facility.sizing
    first_year = facility.life[0]
    first, last = facility.credits[0].peak.value, facility.credits[-1].peak.value
    size = f"The facility has {in_prose(sizing.power.value, Unit.MW)} of power"
    if sizing.energy:
        hours = sizing.energy.value / sizing.power.value
        size += f" and {in_prose(sizing.energy.value, Unit.MWH)} of storage, which lasts {hours:.3g} hours"
    sentences = [f"{size}.", f"It is paid for {first:,.4g} MW of capacity credits in {first_year.name}."]
    if facility.file.facility.capacity_credits:
        if first < sizing.power.value:
            sentences.append("That is the number that was given for it, and is not worked out from its power.")
        return " ".join(sentences)
    if first < sizing.power.value:
        required = sizing.requirement_for(first_year.first).value
        sentences.append(
            f"That is less than its power, as storage gets credits only for what it can hold for {required:g} hours."
        )
    if last < first:
        causes = ["its storage fades"] if facility.file.facility.fade else []
        if any(facility.file.facility.usable):
            causes.append("its usable storage changes")
        if sizing.requirement_for(facility.life[-1].first).value > sizing.requirement_for(first_year.first).value:
            causes.append("the required hours rise")
        sentences.append(f"They fall to {last:,.4g} MW by {facility.life[-1].name}, as {' and '.join(causes)}.")
    return " ".join(sentences)
