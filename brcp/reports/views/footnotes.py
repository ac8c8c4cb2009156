"""The notes at the foot of a result: its departures from the procedure, and its files."""

from brcp.figures.units import Unit
from brcp.method.calculation import Calculation
from brcp.reports.wording import as_given, in_prose


def input_text(value: float, unit: Unit, currency: str = "") -> str:
    return in_prose(value, unit, as_given(value, unit).digits, currency)


def departures(calculation: Calculation) -> list[str]:
    name = calculation.assumptions.procedure.name
    return [
        f"Departs from procedure {name}: {each.figure.label} is {input_text(each.figure.value, each.figure.unit)}, "
        f"not {input_text(each.fixed, each.figure.unit)}."
        for each in calculation.departures
    ]


def file_line(calculation: Calculation, name: str = "Inputs") -> str:
    return f"{name}: {', '.join(file.name for file in calculation.files)}"


def footnotes(calculation: Calculation, prior: Calculation | None = None) -> list[str]:
    return [*departures(calculation), file_line(calculation), *([file_line(prior, "Prior year")] if prior else [])]
