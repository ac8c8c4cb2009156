"""An outlook's or a facility's report."""

from brcp.pricing.facility import Revenue
from brcp.pricing.outlook import Outlook
from brcp.reports.papers.report import Block, KeyFigure, Picture, Report, Section, report_of
from brcp.reports.views import facility, forecast
from brcp.reports.views.curves import in_plain_words
from brcp.reports.views.description import describe
from brcp.reports.wording import dollars, money, percent


def outlook_report(outlook: Outlook) -> Report:
    chart = Picture("forecast", forecast.forecast_chart(outlook)._replace(title="The BRCP and the price paid"))
    basis = [*map(in_plain_words, describe(outlook).footnotes[:-1])]
    prices: list[Block] = [*forecast.forecast_tables(outlook), *basis]
    if isinstance(outlook, Revenue):
        revenue = [*facility.payment_tables(outlook, facility.listed(outlook)), *facility.eligibility_tables(outlook)]
        body = [
            _revenue_summary(outlook),
            Section("revenue", "Revenue", revenue),
            Section("prices", "The years ahead", [forecast.headline_sentence(outlook), chart, *prices]),
        ]
    else:
        body = [_price_summary(outlook, chart), Section("prices", "The years ahead", prices)]
    return report_of(outlook, f"Capacity years {outlook.years[0].name} to {outlook.years[-1].name}", body, [], None)


def _price_summary(outlook: Outlook, chart: Picture) -> Section:
    first, last = outlook.years[0], outlook.years[-1]
    figures = [
        KeyFigure(f"Price paid, {year.name}", dollars(year.peak.price.value), "per MW a year")
        for year in ([first] if first is last else [first, last])
    ]
    figures.append(KeyFigure(f"BRCP, {last.name}", dollars(last.peak.brcp.value), "per MW a year"))
    causes = (
        f"It is the Benchmark Reserve Capacity Price (BRCP) times a multiplier that falls as credits pass the target. "
        f"The BRCP goes from {dollars(first.peak.brcp.value)} to {dollars(last.peak.brcp.value)}, and credits from "
        f"{percent(first.peak.ratio.value, 1)} of the target to {percent(last.peak.ratio.value, 1)}."
    )
    return Section(
        "summary", "Summary", [figures, forecast.headline_sentence(outlook), causes * (first is not last), chart]
    )


def _revenue_summary(revenue: Revenue) -> Section:
    best, years = revenue.best, revenue.years
    figures = [
        KeyFigure(each.label, money(each.present_value.value), "present value")
        for each in revenue.arrangements
        if each.available.value
    ]
    first, last = (money(best.payments[place].revenue.value) for place in (0, -1))
    text = (
        f"{f'The best of the open arrangements is {best.label.lower()}. ' * (len(figures) > 1)}Capacity "
        f"revenue is {first} in "
        f"{years[0].name}{f', and {last} in {years[-1].name}' * (len(years) > 1)}. Discounted at "
        f"{percent(revenue.file.discount_rate.number)}, it is worth {money(best.present_value.value)} on 1 October "
        f"{years[0].first}. Earnings from energy and other services are not counted."
    )
    chart = Picture("revenue", facility.facility_chart(revenue)._replace(title="Capacity revenue in each year"))
    return Section("summary", "Summary", [figures, text, forecast.headline_sentence(revenue), chart])
