"""What a reader must know of an outlook or a facility."""

from brcp.pricing.curves import caveats_of
from brcp.pricing.facility import Revenue
from brcp.pricing.outlook import Outlook
from brcp.reading.dates import capacity_year
from brcp.reports.views.description import Description
from brcp.reports.views.footnotes import departures, file_line
from brcp.reports.views.standing import added_items, assumed_basis, chart_name, files_json, what_is_set


def describe_outlook(outlook: Outlook) -> Description:
    span = f"{outlook.years[0].name} to {outlook.years[-1].name}"
    title, closed = outlook.file.title or "Reserve Capacity Prices", []
    name = title
    if isinstance(outlook, Revenue):
        name = outlook.file.facility.name
        title = f"Capacity revenue: {name}"
        closed = [
            f"{each.label} is closed. {each.reason}"
            for each in outlook.arrangements
            if each.reason and each.key.startswith("fixed")
        ]
    return Description(
        title=title,
        heading=f"{title}, {span}",
        name=name,
        mark="scenario" if outlook.layer.settings else "forecast" if outlook.benchmarks else "",
        standing=[
            *filter(None, [outlook.file.standing]),
            *what_is_set(outlook),
            *closed,
            *added_items(outlook),
            *assumed_basis(outlook),
        ],
        footnotes=[*benchmark_lines(outlook), *curve_caveats(outlook), file_line(outlook)],
        identity={"title": title, **files_json(outlook)},
    )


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
