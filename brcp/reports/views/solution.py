"""The value that solves for a price."""

from typing import Any

from brcp.analysis.solving import Solution
from brcp.figures.units import Unit, spell
from brcp.reports.document import Document, Number, Row, Table
from brcp.reports.views.curves import price_cell
from brcp.reports.views.footnotes import footnotes
from brcp.reports.views.sensitivity import figure_json
from brcp.reports.views.standing import heading, identity, standing
from brcp.reports.wording import dollars, needed_decimals

_STEPPED = "The WACC is rounded, so the price moves in steps. --set rounding.wacc=remove makes it smooth."


def solution_document(solution: Solution) -> Document:
    calculation, figure = solution.calculation, solution.figure
    scale = 100 if figure.unit is Unit.RATE else 1
    digits = max(
        needed_decimals(each * scale, 0, 3 if figure.unit.is_money else 8) for each in (figure.value, solution.value)
    )
    rows = [
        Row(
            figure.label,
            [Number(each, figure.unit, digits, currency=figure.currency) for each in (figure.value, solution.value)],
            figure.path,
        ),
        Row(
            "BRCP before rounding",
            [price_cell(calculation.unrounded.value), price_cell(solution.unrounded)],
            "brcp.unrounded",
        ),
        Row(
            "BRCP",
            [Number(each, Unit.PER_MW_YEAR) for each in (calculation.price.value, solution.price)],
            "brcp.peak",
            "total",
        ),
    ]
    lead = [
        f"{figure.path}={spell(solution.value, figure.unit, figure.currency)} gives {dollars(solution.unrounded, 2)}"
    ]
    if not solution.is_exact:
        lead.append(f"No value gives exactly {dollars(solution.target, 2)}, and this is the nearest. {_STEPPED}")
    table = Table("solution", "The solution", ["Now", "Solved"], rows)
    return Document(heading(calculation), [*lead, *standing(calculation)], [table], footnotes(calculation))


def solution_json(solution: Solution) -> dict[str, Any]:
    figure = solution.figure
    return {
        **figure_json(figure),
        "value": solution.value,
        "price": solution.unrounded,
        "rounded_price": solution.price,
        "target": solution.target,
        "exact": solution.is_exact,
        "setting": f"{figure.path}={spell(solution.value, figure.unit, figure.currency)}",
        **identity(solution.calculation),
    }
