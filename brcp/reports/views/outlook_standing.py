"""Words what a reader must know of an outlook or a facility."""

from collections.abc import Iterator
from itertools import pairwise

from brcp.errors import Fault
from brcp.graph.units import Unit
from brcp.pricing.curves import caveats_of
from brcp.pricing.facility import FacilityModel
from brcp.pricing.market_model import MarketModel
from brcp.pricing.record import recorded_years
from brcp.reading.dates import capacity_year
from brcp.reading.tree import Mapping
from brcp.reports.views.footnotes import departures, price_without_departures
from brcp.reports.views.standing import added_items, assumed_basis, chart_name
from brcp.reports.views.weak_inputs import weak_input_lines
from brcp.reports.wording import dollars, in_prose, money, percent


def names(outlook: MarketModel) -> tuple[str, str, str]:
    """Its title, its heading with the years that it covers, and a short name for a chart."""
    if isinstance(outlook, FacilityModel):
        name = outlook.file.facility.name
        title = f"{'Investment' if outlook.investment else 'Capacity revenue'}: {name}"
        return title, f"{title}, {outlook.span}", name
    title = outlook.file.title or "Reserve Capacity Prices"
    if outlook.changes and _is_inherited(outlook, "title"):
        return title, f'Scenario based on "{title}", {outlook.span}', title
    return title, f"{title}, {outlook.span}", title


def mark(outlook: MarketModel) -> str:
    if outlook.layer.settings:
        return "scenario"
    return "forecast" if outlook.benchmarks else ""


def standing(outlook: MarketModel) -> list[str]:
    """What a reader must know first."""
    return [
        *(
            finding.message
            for finding in outlook.findings
            if finding.code == "supply-basis" or _may_be_on_the_band(finding)
        ),
        *price_without_departures(outlook),
        *assumptions(outlook),
        *weak_input_lines(outlook),
        *added_items(outlook),
        *assumed_basis(outlook),
    ]


def _may_be_on_the_band(finding: Fault) -> bool:
    return (finding.code, finding.severity) == ("band-basis", "note")


def supply_for_readers(outlook: MarketModel) -> list[str]:
    if any(map(_may_be_on_the_band, outlook.findings)):
        return ["It is taken to get the floating price. Plant from before 2019 may be paid far less until 2030/31."]
    if not isinstance(outlook, FacilityModel) or outlook.value_if_extra is None:
        return []
    return [
        "The market's credits are taken to include this facility already. If it is extra to them, "
        f"its value is {money(outlook.value_if_extra)}."
    ]


def _is_inherited(outlook: MarketModel, key: str) -> bool:
    node = outlook.file.node.child(key)
    return node is not None and node.place.file != outlook.layer.source


def assumptions(outlook: MarketModel) -> list[str]:
    """Says what was assumed of a plant's age and fade, of a BRCP that was given, and of new entry."""
    return [*_age_assumed(outlook), *_fade_on_top(outlook), *_reach_of_a_given_brcp(outlook), *_entry_assumed(outlook)]


def caution(outlook: MarketModel) -> list[str]:
    """Gives what an outlook's file says of itself, unless a scenario has since swapped its benchmark or added entry."""
    said = outlook.file.node.child("standing")
    if said is None:
        return []
    author = next(layer for layer in outlook.layer.downwards if layer.source == said.place.file)
    return [outlook.file.standing or ""] if _footing(author.tree) == _footing(outlook.layer.tree) else []


def _footing(tree: Mapping) -> tuple[list[str], bool]:
    """Gives the names of an outlook's benchmarks, and whether new plant enters."""
    benchmarks = filter(None, (block.child("benchmark") for block in (tree, *tree.section("years").values())))
    return [str(benchmark.child("file") or benchmark) for benchmark in benchmarks], "entry" in tree


def _age_assumed(outlook: MarketModel) -> Iterator[str]:
    """Says from when an existing plant's life is counted, if that matters and its file does not say."""
    if not isinstance(outlook, FacilityModel):
        return
    own = outlook.file.facility
    if own.new or own.first_year or not own.life:
        return
    is_charged = outlook.investment and outlook.investment.financed_capital.value
    yield (
        f"It is not new and has no first_year, so its life is counted from {capacity_year(outlook.timeline.start)}"
        f"{', and its capital is charged then' if is_charged else ''}. If it started earlier, give its first_year."
    )


def _fade_on_top(outlook: MarketModel) -> Iterator[str]:
    """Says that fade is taken off as well as shares by year, since a warranty's shares include it already."""
    if isinstance(outlook, FacilityModel):
        own = outlook.file.facility
        if any(own.usable) and own.fade and own.fade.number:
            yield (
                f"Fade of {percent(own.fade.number, 1)} a year is taken off on top of the usable shares. "
                "If they come from a warranty that includes it, remove fade."
            )


def _reach_of_a_given_brcp(outlook: MarketModel) -> Iterator[str]:
    """Says where a forecast takes over from a BRCP that was given, or where one year's BRCP sets all later years."""
    for year, following in pairwise(outlook.years):
        recorded = recorded_years().get(year.first)
        is_own = year.brcp_from == "given" and not (recorded and recorded.brcp == year.peak.brcp.value)
        if is_own and following.brcp_from == "benchmark":
            yield (
                f"The BRCP that is given for {year.name} does not carry on. "
                f"{following.name} goes back to the forecast, of {dollars(following.peak.brcp.value)}."
            )
    *earlier, last = outlook.years
    follows_a_forecast = bool(earlier) and earlier[-1].brcp_from == "benchmark"
    if follows_a_forecast and isinstance(outlook, FacilityModel) and outlook.carries_on_a_given_brcp:
        yield f"{last.name} is the outlook's last year, so all later years carry on from the BRCP that is given for it."


def _entry_assumed(outlook: MarketModel) -> list[str]:
    entry = outlook.file.entry
    if not entry or not any(year.supply.entered.value for year in outlook.years):
        return []
    share = entry.fills_to.number
    until = "the target is met" if share == 1 else f"credits are {percent(share, 1)} of the target"
    pace = f", at up to {in_prose(entry.most_a_year.number, Unit.MW)} a year" if entry.most_a_year else ""
    return [f"Prices assume that new plant enters until {until}{pace}."]


def curve_caveats(outlook: MarketModel) -> list[str]:
    return caveats_of(product.priced for year in outlook.years for product in (year.peak, year.flexible) if product)


def benchmark_lines(outlook: MarketModel) -> list[str]:
    lines = []
    for calculation, first in outlook.benchmarks.items():
        source = f"the {chart_name(calculation)} ({calculation.peak.technology})"
        lines += [
            f"From {capacity_year(first)} the BRCP is forecast from {source}, in nominal dollars.",
            *departures(calculation),
        ]
    return [*dict.fromkeys(lines), *flat_lines(outlook)]


def flat_lines(outlook: MarketModel) -> list[str]:
    flat = [
        cost.label + (f" (in {', '.join(map(capacity_year, sorted(cost.flat_years)))})" if cost.moving_years else "")
        for cost in outlook.costs.values()
        if cost.flat_years
    ]
    return [f"Costs that stay flat: {'; '.join(flat) or 'none'}."] if outlook.benchmarks else []
