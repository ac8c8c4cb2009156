"""Two determinations side by side, with their changes and what moved the price."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from brcp.analysis.comparison import Attribution, ComparedYears, headline_prices
from brcp.graph.figure import Figure, if_zero
from brcp.graph.units import Unit
from brcp.method.calculation import Calculation
from brcp.method.plant import PricedPlant
from brcp.pricing.record import record_of
from brcp.reports.document import Cell, Document, Number, Row, Table
from brcp.reports.views.determination_json import determination_json
from brcp.reports.views.determination_tables import (
    CAPITAL_GROUPS,
    WACC_ROWS,
    cost_paths,
    estimation_date_rows,
    figure_cell,
    label_of,
    without_rows_of_one_year,
)
from brcp.reports.views.footnotes import departures, file_line, input_text, what_is_set
from brcp.reports.views.price_change import (
    TERM_LABELS,
    change_of_finals,
    costs_of_one_year,
    figures_used,
    flexible_change,
    headline_change,
    largest_cause,
    plant_change,
)
from brcp.reports.views.standing import column_names, later_price, standing
from brcp.reports.wording import dollars

_SUMMARY = (
    "brcp.peak",
    "brcp.flexible",
    "capital.annualised",
    "capital.market_earnings",
    "fixed_om.total",
    "provider.capacity_credits",
)
_CAPITAL_TERMS = {
    "capital.plant.per_mw": "Plant",
    "capital.margin.share_of_plant": "",
    "capital.transmission.per_mw": "Transmission",
    "capital.fuel": "",
    "capital.land": "",
    "wacc.applied": "",
    "capital.total": "",
    "annuity.years": "",
    "annuity.tilt": "",
    "capital.annualised": "",
}


def comparison_document(comparison: ComparedYears, for_programs: bool = False) -> Document:
    old, new = comparison.old, comparison.new
    old_name, new_name = column_names(old, new, prior=0)
    lead = [
        f"{new_name}: {dollars(headline_prices(old, new)[1])} per MW a year, {headline_change(old, new, old_name)}",
        *flexible_change(comparison, old_name),
        *change_of_finals(old, new),
        *plant_change(old, new),
        *largest_cause(comparison),
        *costs_of_one_year(old, new),
        *figures_used(old, new),
    ]
    notes = []
    for name, calculation in ((old_name, old), (new_name, new)):
        # The lines above already set a computed price beside the one on record.
        if calculation.assumptions.is_scenario or calculation.departed or not figures_used(old, new):
            lead += [f"{name}: {line}" for line in standing(calculation, with_later=False)]
        elif (recorded := record_of(calculation)) and recorded.mark("brcp"):
            notes.append(f"The BRCP on record for {recorded.name} is second-hand.")
        notes += [
            *(f"{name}: {line}" for line in (*departures(calculation), *what_is_set(calculation))),
            file_line(calculation, name),
        ]
    lead += later_price(max(old, new, key=lambda calculation: calculation.year))
    tables = [*_difference_tables(comparison), *change_tables(old, new), attribution_table(comparison, 2, for_programs)]
    if old.year == new.year and old.assumptions.is_scenario != new.assumptions.is_scenario:
        # Programs find a base and its scenario in the CSV by these names, whatever the titles.
        fixed = {
            name: f"{calculation.year} scenario" if calculation.assumptions.is_scenario else str(calculation.year)
            for name, calculation in ((old_name, old), (new_name, new))
        }
        tables = [table._replace(in_csv=fixed) for table in tables]
    title = f"BRCP compared: {old_name} and {new_name}"
    # At a terminal the cautions are given as warnings, and the causes come before the details.
    causes, *details = [tables[-1], *tables[:-1]]
    brief = Document(title, lead, [causes, *(without_rows_of_one_year(table, [0, 1]) for table in details)], notes)
    return Document(title, lead, tables, [*comparison.cautions, *notes], brief=brief)


def comparison_json(comparison: ComparedYears) -> dict[str, Any]:
    old, new, flexible = comparison.old, comparison.new, comparison.flexible
    headline = headline_prices(old, new)
    return {
        "old": determination_json(old),
        "new": determination_json(new),
        "change": {
            "peak": new.price.value - old.price.value,
            "flexible": new.flexible_price.value - old.flexible_price.value
            if old.flexible_price and new.flexible_price
            else None,
            "unrounded": comparison.change,
        },
        "headline": {"old": headline[0], "new": headline[1], "change": headline[1] - headline[0]},
        "attribution": comparison.attribution,
        "attribution_by_item": comparison.peak.items,
        "flexible": flexible and {"attribution": flexible.terms, "attribution_by_item": flexible.items},
        "differences": [
            {
                "path": path,
                **{
                    side: setting.value if isinstance(setting, Figure) else setting
                    for side, setting in (("old", before), ("new", after))
                },
            }
            for path, before, after in comparison.differences
        ],
        "warnings": comparison.cautions,
    }


def _change_row(label: str, key: str, before: Figure | None, after: Figure | None, absent_is_zero: bool = False) -> Row:
    """Makes a row with an old value, a new one and the change.

    Rates change by basis points. An item on one side only may have moved, so it has no change.
    """
    cells: list[Cell] = [figure_cell(before), figure_cell(after), None, None]
    if before and after and after.unit is Unit.RATE:
        points = (after - before) * 10_000
        # A given rate may have three decimals, so its change may need a tenth of a point.
        cells[2] = _change(points, Unit.BASIS_POINTS, 1 if after.origin and round(points.value, 6) % 1 else None)
    elif before and after:
        cells[2] = _change(after - before, after.unit)
        cells[3] = _change(if_zero(before, 0, (after - before) / before), Unit.RATE, 1) if before.value else None
    elif absent_is_zero and (only := after or before):
        cells[2] = _change(only if after else -only, only.unit)
    return Row(label, cells, key, "total" if key in ("brcp.peak", "capital.total", "wacc.nominal", "fixed_om") else "")


def _change(figure: Figure, unit: Unit, digits: int | None = None) -> Number:
    return Number(figure.value, unit, digits, signed=True, figure=figure)


def change_tables(old: Calculation, new: Calculation) -> list[Table]:
    columns = [*column_names(old, new, prior=0), "Change", "Per cent"]

    def by_name(labels: dict[str, str]) -> list[Row]:
        rows = []
        for name, label in labels.items():
            before, after = (
                None
                if name in calculation.peak.groups and name not in calculation.peak.lines
                else calculation.figures.get(name)
                for calculation in (old, new)
            )
            if first := after or before:
                rows.append(_change_row(label or first.label, name, before, after, name in CAPITAL_GROUPS))
        return rows

    def by_item(groups: list[str], per_mw: bool) -> list[Row]:
        rows = []
        for path, is_item in cost_paths([new.peak, old.peak], groups):
            lines = [calculation.peak.lines.get(path) for calculation in (old, new)]
            before, after = (line and (line.per_mw if per_mw else line.cost.figure) for line in lines)
            row = _change_row(label_of(lines[::-1]), path, before, after, not is_item)
            rows.append(row._replace(style="item") if is_item else row)
        return rows

    dates = [row._replace(cells=[*row.cells, ""]) for row in estimation_date_rows([old, new])]
    rates = [row._replace(cells=row.cells[:3]) for row in by_name({f"wacc.{key}": "" for key in WACC_ROWS})]
    return [
        Table("summary", "The price", columns, by_name(dict.fromkeys(_SUMMARY, ""))),
        Table("capital", "What makes up the capital cost", columns, by_name(_CAPITAL_TERMS)),
        Table("capital_items", "Capital by item", columns, by_item(CAPITAL_GROUPS, False)),
        Table("fixed_om", "Fixed O&M per MW", columns, by_item(["fixed_om"], True)),
        Table("wacc", "Weighted average cost of capital", columns[:3], dates + rates),
    ]


def _causes(sides: list[Attribution], plants: list[PricedPlant]) -> Iterator[tuple[Row, list[float]]]:
    """A row for each term that moved a price, and then for each of its items, with its effect on each price."""
    for term, label in TERM_LABELS.items():
        group = "fixed_om." if term == "fixed_om" else f"capital.{term}."
        paths = dict.fromkeys(
            path for side in sides for path, effect in side.items.items() if effect and path.startswith(group)
        )
        if paths or any(side.terms.get(term) for side in sides):
            yield Row(label, [], term), [side.terms[term] for side in sides]
        for path in paths:
            row = Row(label_of([plant.lines.get(path) for plant in plants]), [], path, "item")
            yield row, [side.items.get(path, 0) for side in sides]


def attribution_table(comparison: ComparedYears, digits: int = 2, for_programs: bool = False) -> Table:
    """What moved the price. Programs get a row for each group of capital, even where readers get only their sum."""
    old, new = comparison.old, comparison.new
    sides: list[tuple[Attribution, float]] = [(comparison.peak, new.price.value - old.price.value)]
    if comparison.flexible and old.flexible_price and new.flexible_price:
        sides.append((comparison.flexible, new.flexible_price.value - old.flexible_price.value))
    is_capital_one_cause = not (for_programs or comparison.shares_capital_items)
    if is_capital_one_cause:
        sides = [(side.with_capital_as_one(), change) for side, change in sides]
    plants = [plant for calculation in (new, old) for plant in (calculation.peak, calculation.flexible) if plant]

    def effects(values: Iterable[float]) -> list[Cell]:
        return [Number(value, Unit.PER_MW_YEAR, digits, signed=True) for value in values]

    rows = [row._replace(cells=effects(values)) for row, values in _causes([side for side, _ in sides], plants)]
    exact = [(math.fsum(side.terms.values()), change) for side, change in sides]
    rows += [
        Row("Change before rounding", effects(unrounded for unrounded, _ in exact), "unrounded", "total"),
        Row("Rounding of the two prices", effects(change - unrounded for unrounded, change in exact), "rounding"),
        Row("Change in the BRCP", effects(change for _, change in exact), "change", "total"),
    ]
    note = (
        "An input's effect depends on which others change first, so each is averaged over every order (its Shapley "
        "value). The effects add up to the whole change."
    )
    if is_capital_one_cause and comparison.causes["capital"]:
        note += " The two have no item of capital in common, so capital is shown as one cause."
    return Table("attribution", "What moved the price", ["Effect", "Effect on Flexible"][: len(sides)], rows, [note])


def input_cells(settings: Sequence[Figure | str | None]) -> list[Cell]:
    """One input's values. Where their units differ, each carries its own."""
    figures = [setting for setting in settings if isinstance(setting, Figure)]
    is_mixed = len({(figure.unit, figure.currency) for figure in figures}) > 1

    def cell(figure: Figure) -> Cell:
        return input_text(figure.value, figure.unit, figure.currency) if is_mixed else figure_cell(figure)

    return [cell(setting) if isinstance(setting, Figure) else setting for setting in settings]


def _difference_tables(comparison: ComparedYears) -> list[Table]:
    rows = [Row(path, input_cells([old, new]), path) for path, old, new in comparison.differences]
    names = column_names(comparison.old, comparison.new, prior=0)
    return [Table("differences", "Inputs that differ", names, rows)] if rows else []
