"""The notes at the foot of a result: its departures from the procedure, and its files."""

from brcp.graph.recalculation import recalculate
from brcp.graph.traits import Role
from brcp.graph.units import Unit
from brcp.method.calculation import Calculation
from brcp.modelling.model import Model
from brcp.reports.views.weak_inputs import weak_input_lines
from brcp.reports.wording import as_given, in_prose, money, value_in_words


def input_text(value: float, unit: Unit, currency: str = "") -> str:
    return in_prose(value, unit, as_given(value, unit).digits, currency)


def departures(calculation: Calculation) -> list[str]:
    lines = []
    for figure, fixed, _, of_plant in calculation.departures:
        rule = (
            f"the {calculation.year} cycle's plant"
            if of_plant
            else f"procedure {calculation.assumptions.procedure.name}"
        )
        expected = "but the cost must be escalated" if fixed is None else f"not {input_text(fixed, figure.unit)}"
        lines.append(f"Departs from {rule}: {figure.label} is {input_text(figure.value, figure.unit)}, {expected}.")
    return lines


def price_without_departures(model: Model) -> list[str]:
    """Says that a result rests on values that are not the procedure's, and what the procedure's would give.

    A cost that the procedure does not provide for, such as fuel under v8, is then taken out as a second step.
    """
    if not model.departed:
        return []
    result = model.rounded_headline
    values = {
        figure: fixed for figure, fixed in model.departed.items() if figure.origin and figure.role is not Role.COST
    }
    (with_values,) = recalculate([result], values)
    (with_all,) = recalculate([result], model.departed)
    if with_values == with_all == result.value:
        return []
    sentences = ["This result departs from the procedure."]
    subject = "the BRCP" if isinstance(model, Calculation) else f'"{result.label}"'
    if with_values != result.value:
        listed = " and ".join(
            f"{figure.label.lower()} of {input_text(fixed, figure.unit)}" for figure, fixed in values.items()
        )
        sentences.append(f"With the procedure's {listed}, {subject} would be {_result_text(with_values, result.unit)}.")
    if with_all != with_values:
        costs = " and ".join(figure.label.lower() for figure in model.departed if figure.unit.is_money)
        also = " as well" if with_values != result.value else ""
        sentences.append(f"Without {costs}{also}, {subject} would be {_result_text(with_all, result.unit)}.")
    return [" ".join(sentences)]


def _result_text(value: float, unit: Unit) -> str:
    return money(value) if unit is Unit.DOLLARS else value_in_words(value, unit)


def file_line(model: Model, name: str = "Inputs") -> str:
    return f"{name}: {', '.join(file.name for file in model.files)}"


def what_is_set(model: Model) -> list[str]:
    return [f"It sets {'; '.join(model.layer.settings)}."] if model.layer.settings else []


def footnotes(calculation: Calculation, prior: Calculation | None = None) -> list[str]:
    lines = [
        *departures(calculation),
        *weak_input_lines(calculation),
        *what_is_set(calculation),
        file_line(calculation),
    ]
    return [*lines, file_line(prior, "Prior year")] if prior else lines
