"""The value that solves for a target."""

from typing import Any

from brcp.analysis.solving import SolvedInput
from brcp.graph.units import Unit, spell
from brcp.modelling.model import Model
from brcp.reports.document import Document, Number, Row, Table
from brcp.reports.views import studied
from brcp.reports.views.description import describe
from brcp.reports.views.input_changes import change_lines
from brcp.reports.views.sensitivity_tables import figure_json
from brcp.reports.wording import needed_decimals


def _why_stepped(model: Model) -> str:
    if rounding := model.wacc_rounding:
        return f"The WACC is rounded, so the price moves in steps. --set {rounding.path}=remove makes it smooth."
    return "A rounded price moves in steps."


def solution_document(solution: SolvedInput) -> Document:
    model = solution.model
    figure = solution.figure
    about = describe(solution.model)
    scale = 100 if figure.unit is Unit.RATE else 1
    digits = max(
        needed_decimals(value * scale, 0, 3 if figure.unit.is_money else 8) for value in (figure.value, solution.value)
    )
    values = [Number(value, figure.unit, digits, currency=figure.currency) for value in (figure.value, solution.value)]
    results = [studied.cell(model, exact, is_exact=True) for exact in (model.headline.value, solution.unrounded)]
    rows = [Row(figure.label, values, figure.path), Row(model.headline.label, results, model.headline.name)]
    if studied.is_before_rounding(model):
        prices = [studied.cell(model, price) for price in (model.rounded_headline.value, solution.price)]
        rows.append(Row(studied.name_of(model), prices, model.rounded_headline.name, "total"))
    result = studied.in_words(model, solution.unrounded, is_exact=True)
    lead = [f"{_setting(solution)} gives {result} ({studied.name_with_years(model)})"]
    if not solution.is_exact:
        target = studied.in_words(model, solution.target, is_exact=True)
        lead.append(f"No value gives exactly {target}, and this is the nearest. {_why_stepped(model)}")
    table = Table("solution", "The solution", ["Now", "Solved"], rows)
    return Document(about.heading, [*lead, *change_lines(model), *about.standing], [table], about.footnotes)


def _setting(solution: SolvedInput) -> str:
    return f"{solution.figure.path}={spell(solution.value, solution.figure.unit, solution.figure.currency)}"


def solution_json(solution: SolvedInput) -> dict[str, Any]:
    figure = solution.figure
    return {
        **figure_json(figure),
        "value": solution.value,
        "price": solution.unrounded,
        "rounded_price": solution.price,
        "target": solution.target,
        "exact": solution.is_exact,
        "setting": _setting(solution),
        **studied.studied_json(solution.model),
        **describe(solution.model).identity,
    }
