"""Several determinations in one table: the price, its parts, the change from the first, and the inputs that differ."""

from collections.abc import Sequence
from typing import Any

from brcp.analysis.comparison import cautions, differing_inputs
from brcp.graph.figure import Figure
from brcp.graph.units import Unit
from brcp.method.calculation import Calculation
from brcp.reports.document import BarChart, Cell, Document, Number, Row, Span, Table
from brcp.reports.views.determination_json import determination_json
from brcp.reports.views.determination_tables import figure_cell
from brcp.reports.views.footnotes import footnotes
from brcp.reports.views.side_by_side import input_cells
from brcp.reports.views.standing import chart_name, own_name, standing
from brcp.reports.wording import dollars, whole_number

_PARTS = {
    "capital.plant": "item",
    "capital.margin": "item",
    "capital.transmission": "item",
    "capital.fuel": "item",
    "capital.land": "item",
    "capital.financing": "item",
    "capital.total": "",
    "wacc.applied": "",
    "capital.annualised": "",
    "capital.market_earnings": "",
    "fixed_om.total": "",
    "provider.capacity_credits": "",
}


def case_names(cases: Sequence[Calculation]) -> list[str]:
    """The files' titles, numbered where two are alike."""
    names = [own_name(case) for case in cases]
    return [f"{name} ({place})" if names.count(name) > 1 else name for place, name in enumerate(names, 1)]


def _short_names(cases: Sequence[Calculation]) -> list[str]:
    """The names for readers, in which a determination goes by its year. Programs keep the titles."""
    titles = case_names(cases)
    names = [
        title if case.assumptions.is_scenario else chart_name(case) for title, case in zip(titles, cases, strict=True)
    ]
    return names if len(set(names)) == len(names) else titles


def submission_document(cases: Sequence[Calculation]) -> Document:
    names = _short_names(cases)
    prices = [case.price.value for case in cases]
    changes: list[Cell] = [Number(price - prices[0], Unit.PER_MW_YEAR, signed=True) for price in prices[1:]]
    shares: list[Cell] = [
        Number(price / prices[0] - 1, Unit.RATE, 1, True) if prices[0] else None for price in prices[1:]
    ]
    rows = [
        *_figure_rows(
            cases, {"brcp.peak": "total"} | ({"brcp.flexible": "total"} if any(case.flexible for case in cases) else {})
        ),
        Row("Change from the first", ["", *changes], "change"),
        Row("Change, per cent", ["", *shares], "change_share"),
        *_figure_rows(cases, _PARTS),
    ]
    if differences := differing_inputs(cases):
        rows.append(Row("Inputs that differ", [""] * len(cases), "differences", "total"))
        for path, values in differences.items():
            label = next((setting.label for setting in values if isinstance(setting, Figure)), path)
            rows.append(Row(label, input_cells(values), f"input.{path}", "item"))
    notes = []
    for name, case in zip(names, cases, strict=True):
        lines = [*standing(case, with_later=False), *cautions(cases[0], case), *footnotes(case)]
        notes.append(f"{name}: {' '.join(lines)}")
    lead = [f"The computed BRCP runs from {dollars(min(prices))} to {dollars(max(prices))} per MW a year"]
    table = Table("cases", "The cases", names, rows, in_csv=dict(zip(names, case_names(cases), strict=True)))
    return Document(f"BRCP compared: {len(cases)} cases", lead, [table], notes)


def _figure_rows(cases: Sequence[Calculation], styles: dict[str, Any]) -> list[Row]:
    rows = []
    for name, style in styles.items():
        figures = [case.figures.get(name) for case in cases]
        if shown := [figure for figure in figures if figure and figure.value]:
            rows.append(Row(shown[0].label, [*map(figure_cell, figures)], name, style))
    return rows


def submission_chart(cases: Sequence[Calculation]) -> BarChart:
    rows = [(name, whole_number(case.price.value)) for name, case in zip(_short_names(cases), cases, strict=True)]
    return BarChart(
        "The BRCP in each case", "$/MW/year", rows, [Span(row, 0, case.price.value) for row, case in enumerate(cases)]
    )


def submission_json(cases: Sequence[Calculation]) -> dict[str, Any]:
    return {
        "cases": [
            {**determination_json(case), "case": name, "change": case.price.value - cases[0].price.value}
            for name, case in zip(case_names(cases), cases, strict=True)
        ],
        "differences": [
            {"path": path, "values": [setting.value if isinstance(setting, Figure) else setting for setting in values]}
            for path, values in differing_inputs(cases).items()
        ],
    }
