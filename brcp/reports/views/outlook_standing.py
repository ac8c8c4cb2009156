"""What a reader must know of an outlook or a facility."""

from brcp.pricing.curves import caveats_of
from brcp.pricing.facility import FacilityModel
from brcp.pricing.outlook import Outlook
from brcp.reading.dates import capacity_year
from brcp.reports.views.description import Description
from brcp.reports.views.footnotes import departures, file_line, price_without_departures
from brcp.reports.views.standing import added_items, assumed_basis, chart_name, files_json, what_is_set


def describe_outlook(outlook: Outlook) -> Description:
    title = name = outlook.file.title or "Reserve Capacity Prices"
    heading = f"{title}, {outlook.span}"
    if isinstance(outlook, FacilityModel):
        name = outlook.file.facility.name
        title = f"{'Investment' if outlook.investment else 'Capacity revenue'}: {name}"
        heading = f"{title}, {outlook.span}"
    elif outlook.changes and _is_inherited(outlook, "title"):
        heading = f'Scenario based on "{title}", {outlook.span}'
    mark = "forecast" if outlook.benchmarks else ""
    return Description(
        title=title,
        heading=heading,
        name=name,
        mark="scenario" if outlook.layer.settings else mark,
        standing=[
            *(each.message for each in outlook.findings if each.code == "supply-basis"),
            *price_without_departures(outlook),
            *_own_standing(outlook),
            *what_is_set(outlook),
            *added_items(outlook),
            *assumed_basis(outlook),
        ],
        footnotes=[*benchmark_lines(outlook), *curve_caveats(outlook), file_line(outlook)],
        identity={"title": title, **files_json(outlook)},
    )


def _is_inherited(outlook: Outlook, key: str) -> bool:
    node = outlook.file.node.child(key)
    return node is not None and node.place.file != outlook.layer.source


def _own_standing(outlook: Outlook) -> list[str]:
    """What a base says of itself may no longer hold for a scenario, so it is shown as the base's."""
    node = outlook.file.node.child("standing")
    if not outlook.file.standing or node is None:
        return []
    if not _is_inherited(outlook, "standing"):
        return [outlook.file.standing]
    return [f'Its base outlook says: "{outlook.file.standing}"']


def curve_caveats(outlook: Outlook) -> list[str]:
    return caveats_of(each.priced for year in outlook.years for each in (year.peak, year.flexible) if each)


def benchmark_lines(outlook: Outlook) -> list[str]:
    lines = []
    for calculation, first in outlook.benchmarks.items():
        source = f"the {chart_name(calculation)} ({calculation.peak.technology})"
        lines += [
            f"From {capacity_year(first)} the BRCP is forecast from {source}, in nominal dollars.",
            *departures(calculation),
        ]
    return [*dict.fromkeys(lines), *flat_lines(outlook)]


def flat_lines(outlook: Outlook) -> list[str]:
    flat = [
        cost.label + (f" (in {', '.join(map(capacity_year, sorted(cost.flat_years)))})" if cost.moving_years else "")
        for cost in outlook.costs.values()
        if cost.flat_years
    ]
    return [f"Costs that stay flat: {'; '.join(flat) or 'none'}."] if outlook.benchmarks else []
