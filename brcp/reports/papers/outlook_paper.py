"""Writes the sections of an outlook's report."""

from brcp.pricing.market_model import MarketModel
from brcp.reports.papers.paper import BRCP_IN_FULL, KeyFigure, PaperBlock, PaperSection, Picture, Report, report_of
from brcp.reports.views import forecast
from brcp.reports.views.description import describe
from brcp.reports.wording import dollars, percent


def outlook_report(outlook: MarketModel) -> Report:
    body = [_summary(outlook), PaperSection("prices", "The years ahead", price_blocks(outlook))]
    return report_of(outlook, f"The {BRCP_IN_FULL} and the price paid, {outlook.span}", body, [], None)


def price_chart(outlook: MarketModel) -> Picture:
    return Picture("forecast", forecast.forecast_chart(outlook)._replace(title="The BRCP and the price paid"))


def price_blocks(outlook: MarketModel) -> list[PaperBlock]:
    """The tables of prices, and what they rest on."""
    return [*forecast.forecast_tables(outlook), *describe(outlook).basis]


def _summary(outlook: MarketModel) -> PaperSection:
    first, last = outlook.years[0], outlook.years[-1]
    figures = [
        KeyFigure(f"Price paid, {year.name}", dollars(year.peak.price.value), "per MW a year")
        for year in ([first] if first is last else [first, last])
    ]
    figures.append(KeyFigure(f"BRCP, {last.name}", dollars(last.peak.brcp.value), "per MW a year"))
    blocks: list[PaperBlock] = [
        figures,
        " ".join([forecast.headline_sentence(outlook), *forecast.entry_sentences(outlook)]),
    ]
    if first is not last:
        blocks.append(
            "The price is the BRCP times a multiplier that falls as credits pass "
            f"the target. The BRCP goes from {dollars(first.peak.brcp.value)} to {dollars(last.peak.brcp.value)}, "
            f"and credits from {percent(first.peak.ratio.value, 1)} of the target to "
            f"{percent(last.peak.ratio.value, 1)}."
        )
    return PaperSection("summary", "Summary", [*blocks, price_chart(outlook)])
