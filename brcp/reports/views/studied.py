"""The figure that a what-if studies, in words and in cells."""

import math
from typing import Any

from brcp.graph.units import Unit
from brcp.modelling.model import Model
from brcp.reports.document import Number, Table
from brcp.reports.views.input_changes import change_lines
from brcp.reports.wording import in_prose, money

_DECIMALS = {Unit.RATE: 4, Unit.NUMBER: 4, Unit.MW: 3, Unit.DOLLARS: 0, Unit.PER_YEAR: 0}


def name_of(model: Model) -> str:
    """The studied figure's name, without any "before rounding"."""
    label = model.rounded_headline.label
    return "BRCP" if model.headline.name == "brcp.unrounded" else label


def is_before_rounding(model: Model) -> bool:
    return model.headline in model.rounded


def unit_title(model: Model) -> str:
    unit = model.headline.unit
    return "%" if unit is Unit.RATE else unit.symbol or "Value"


def axis_title(model: Model) -> str:
    return f"{unit_title(model)}, before rounding" if is_before_rounding(model) else unit_title(model)


def chart_scale(model: Model) -> float:
    return 100 if model.headline.unit is Unit.RATE else 1


def cell(model: Model, value: float, is_exact: bool = False, signed: bool = False) -> Number:
    """A table cell for a value of the studied figure. With `is_exact`, a price shows its cents."""
    unit = model.headline.unit
    return Number(value, unit, _DECIMALS.get(unit, 2) if is_exact or not unit.is_money else None, signed)


def in_words(model: Model, value: float, is_exact: bool = False) -> str:
    """A value for a sentence, where a large sum is rounded unless it `is_exact`."""
    number = cell(model, value, is_exact)
    if number.unit in (Unit.DOLLARS, Unit.PER_YEAR) and not is_exact:
        return money(value)
    return in_prose(value, Unit.DOLLARS if number.unit.is_money else number.unit, number.digits)


def name_with_years(model: Model) -> str:
    """The studied figure's name, with the years that it covers if it is a value over a facility's life."""
    return f"{name_of(model)}, {model.span}" if model.headline.name in model.better else name_of(model)


def starting_point(model: Model) -> list[str]:
    """Gives the value that a what-if starts from, and any changes that a scenario made to reach it."""
    value = in_words(model, model.headline.value, is_exact=model.headline.unit is not Unit.DOLLARS)
    if model.headline.unit is Unit.PER_MW_YEAR:
        value += " per MW a year"
    if is_before_rounding(model):
        value += ", before rounding"
    return [f"Base case: {value} ({name_with_years(model)})", *change_lines(model, model.headline, is_just_given=True)]


def studied_json(model: Model) -> dict[str, Any]:
    return {"figure": model.headline.name, "figure_unit": model.headline.unit.value}


def without_missing(table: Table) -> Table:
    """The table with n/a in the place of each rate of return that is missing, and a note that says why."""
    rows = [
        row._replace(
            cells=[
                None if isinstance(content, Number) and math.isnan(content.value) else content for content in row.cells
            ]
        )
        for row in table.rows
    ]
    if all(list(row.cells) == other.cells for row, other in zip(table.rows, rows, strict=True)):
        return table
    note = "A rate of return is n/a where no rate, or more than one, makes the net present value zero."
    return table._replace(rows=rows, notes=[*table.notes, note])


def with_nulls(data: Any) -> Any:
    """JSON with null in the place of each rate of return that is missing."""
    if isinstance(data, dict):
        return {key: with_nulls(member) for key, member in data.items()}
    if isinstance(data, list):
        return [with_nulls(member) for member in data]
    return None if isinstance(data, float) and math.isnan(data) else data
