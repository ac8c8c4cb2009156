"""The notes at the foot of a result: its departures from the procedure, and its files."""

from brcp.figures.units import Unit
from brcp.method.calculation import Calculation
from brcp.modelling.model import Model
from brcp.reports.wording import as_given, in_prose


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


def file_line(model: Model, name: str = "Inputs") -> str:
    return f"{name}: {', '.join(file.name for file in model.files)}"


def footnotes(calculation: Calculation, prior: Calculation | None = None) -> list[str]:
    return [*departures(calculation), file_line(calculation), *([file_line(prior, "Prior year")] if prior else [])]
