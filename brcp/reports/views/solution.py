"""The value that solves for a target."""

import math
from typing import Any

from brcp.analysis.solving import SolvedInput
from brcp.graph.figure import Figure
from brcp.graph.units import Unit, spell
from brcp.modelling.model import Model
from brcp.reading.suffixes import SCALES, spell_unit
from brcp.reports.document import Cell, Document, Number, Row, Table
from brcp.reports.views import studied
from brcp.reports.views.description import describe
from brcp.reports.views.facility_inputs import typed_suffix
from brcp.reports.views.input_changes import change_lines
from brcp.reports.views.sensitivity_tables import figure_json
from brcp.reports.wording import in_a_sentence, needed_decimals, with_unit


def _why_stepped(model: Model) -> str:
    if rounding := model.wacc_rounding:
        return f"The WACC is rounded, so the price moves in steps. --set {rounding.path}=remove makes it smooth."
    return "A rounded price moves in steps."


def solution_document(solution: SolvedInput, for_programs: bool = False) -> Document:
    """The solved value beside the present one. Readers get both as the input was typed, and programs every digit."""
    model, figure = solution.model, solution.figure
    about = describe(model)
    values: list[Cell] = [
        Number(number, figure.unit, currency=figure.currency) if for_programs else _as_typed(model, figure, number)
        for number in (figure.value, solution.value)
    ]
    results = [studied.cell(model, result, is_exact=True) for result in (model.headline.value, solution.unrounded)]
    rows = [Row(figure.label, values, figure.path), Row(model.headline.label, results, model.headline.name)]
    if studied.is_before_rounding(model):
        prices = [studied.cell(model, price) for price in (model.rounded_headline.value, solution.price)]
        rows.append(Row(studied.name_of(model), prices, model.rounded_headline.name, "total"))
    lead = [_answer(solution)]
    if not solution.is_exact:
        target = studied.in_words(model, solution.target, is_exact=True)
        lead.append(f"No value gives exactly {target}, and this is the nearest. {_why_stepped(model)}")
    note = f"The input is {figure.path}. JSON and CSV give every digit of the solution."
    table = Table("solution", "The solution", ["Now", "Solved"], rows, [note], is_numeric=True)
    return Document(about.heading, [*lead, *change_lines(model), *about.standing], [table], about.footnotes)


def _answer(solution: SolvedInput) -> str:
    model, figure = solution.model, solution.figure
    setting = f"{in_a_sentence(figure.label)} at {_as_typed(model, figure, solution.value)}"
    if model.headline in model.net_values and solution.is_exact and not solution.target:
        return f"It breaks even with {setting}"
    result = studied.in_words(model, solution.unrounded, is_exact=True)
    return f"{studied.name_of(model)}: {result}, with {setting}"


def _as_typed(model: Model, figure: Figure, number: float) -> str:
    """Words a value of an input to five digits, in the unit and the scale in which that input was typed."""
    suffix = typed_suffix(model, figure)
    if figure.unit is Unit.RATE:
        return f"{_to_five_digits(number * 10_000)} bp" if suffix.to_unit == -4 else f"{_to_five_digits(number * 100)}%"
    usual, typed = spell_unit(suffix._replace(to_unit=0)), spell_unit(suffix)
    power = suffix.scale + (suffix.to_unit if usual in figure.unit.value else 0)
    digits = _to_five_digits(number / 10**power) + SCALES[suffix.scale]
    if figure.unit.is_money and digits[-2:-1] == ".":  # cents have two digits
        digits = f"{number / 10**power:,.2f}"
    return with_unit(digits, figure.unit, figure.currency).replace(usual, typed)


def _to_five_digits(number: float) -> str:
    """Rounds a number to five digits, but never past its units."""
    whole_digits = math.floor(math.log10(abs(number))) + 1 if number else 1
    return f"{number:,.{needed_decimals(number, 0, max(0, 5 - whole_digits))}f}"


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
