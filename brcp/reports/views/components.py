"""The parts of the price, each in $/MW/year."""

from typing import NamedTuple

from brcp.graph.figure import Figure
from brcp.graph.units import Unit
from brcp.method.calculation import Calculation
from brcp.reports.document import BarChart, Span
from brcp.reports.views.determination_tables import CAPITAL_GROUPS
from brcp.reports.views.standing import chart_name
from brcp.reports.wording import whole_number

_CHARTED_ITEMS = 18
_LEGEND = {"capital": "Capital, annualised", "fixed_om": "Fixed O&M", "falls": "Earnings"}


class Component(NamedTuple):
    """One part of the price. `colour` is a key of the palette, such as `capital`."""

    label: str
    figure: Figure
    colour: str


def _components(calculation: Calculation, paths: list[str]) -> list[Component]:
    lines = calculation.peak.lines
    parts = []
    for path in paths:
        label = "Fixed O&M" if path == "fixed_om" else lines[path].cost.figure.label
        figure = (lines[path].share * calculation.unrounded).named(f"{path}.in_price", label, Unit.PER_MW_YEAR)
        parts.append(Component(label, figure, path.partition(".")[0]))
    if calculation.peak.terms.market_earnings:
        taken = lines["capital.net_annualised"].per_mw - lines["capital.annualised"].per_mw
        parts.append(Component("Market earnings", taken.named("earnings.in_price", "", Unit.PER_MW_YEAR), "falls"))
    return parts


def group_components(calculation: Calculation) -> list[Component]:
    paths = [*CAPITAL_GROUPS, "capital.financing", "fixed_om"]
    return _components(calculation, [path for path in paths if path in calculation.peak.lines])


def component_chart(calculation: Calculation) -> BarChart:
    """The largest items, and then the rest together, so that the bars add up to the price."""
    paths = [*(line.cost.path for line in calculation.peak.item_lines("")), "capital.financing"]
    parts = [(label, figure.value, colour) for label, figure, colour in _components(calculation, paths)]
    parts.sort(key=lambda part: -abs(part[1]))
    parts, rest = parts[:_CHARTED_ITEMS], parts[_CHARTED_ITEMS:]
    for colour in dict.fromkeys(colour for *_, colour in rest):
        parts.append(
            (f"Other: {_LEGEND[colour]}", sum(value for _, value, part_colour in rest if part_colour == colour), colour)
        )
    rows = [(label, whole_number(value)) for label, value, _ in parts]
    spans = [Span(row, 0, value, _LEGEND[colour], colour) for row, (_, value, colour) in enumerate(parts)]
    return BarChart(f"What makes up the BRCP ({chart_name(calculation)})", "$/MW/year, before rounding", rows, spans)
