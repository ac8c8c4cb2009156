"""Choosing inputs to vary, and pricing many values of them.

An input is first given one of its values just as `--set` would give it. So the graph that is then
evaluated is the very graph that `determine --set` builds, whatever form the value takes.
"""

from collections.abc import Sequence

import numpy as np

from brcp.assumptions.loading import with_settings
from brcp.errors import Fault, InputError, bad_input
from brcp.figures.arrays import Array, Program
from brcp.figures.figure import Figure
from brcp.method.calculation import Calculation, offer_nearest
from brcp.method.determination import LARGEST_FIGURE, calculate
from brcp.reading.numbers import Kind

_SECTIONS_IN_DOLLARS = ("capital.", "fixed_om", "market_earnings", "flexible.capital.", "flexible.fixed_om")


def is_in_dollars(calculation: Calculation, path: str) -> bool:
    figure = calculation.input_at(path)
    return figure.unit.is_money if figure else path.startswith(_SECTIONS_IN_DOLLARS)


def with_inputs(
    calculation: Calculation, first_values: Sequence[tuple[str, str]], option: str
) -> tuple[Calculation, list[Figure]]:
    """The determination with each path set, and the input at each path."""
    settings = [f"{path}={text}" for path, text in first_values]
    varied = calculate(with_settings(calculation.assumptions, settings, option))
    # A mistyped item would otherwise be added to the costs, and varied in place of the one that was meant.
    for path, _ in first_values:
        if any(finding.key == path and finding.code in ("item-added", "near-name") for finding in varied.findings):
            raise no_such_input(calculation, path, option)
    inputs: list[Figure] = []
    for path, _ in first_values:
        figure = varied.input_at(path)
        if figure is None:
            raise no_such_input(varied, path, option)
        if figure in inputs:
            raise bad_input(option, "repeated", "is given twice. Give it once.", key=path)
        inputs.append(figure)
    return varied, inputs


def new_warnings(calculation: Calculation, varied: Calculation) -> list[Fault]:
    """What is suspect about the values that were set, such as millions typed as 150."""
    return [each for each in varied.findings if each.severity == "warning" and each not in calculation.findings]


def no_such_input(calculation: Calculation, path: str, option: str) -> InputError:
    advice = offer_nearest(path, calculation.settable)
    return bad_input(option, "unknown-name", f"is not a number that this determination uses. {advice}", key=path)


def kind_of(calculation: Calculation, figure: Figure) -> Kind:
    """How to read more values of an input, within the range that is legal in this determination."""
    assert figure.origin
    return calculation.kinds[figure.path]._replace(bounds=figure.origin.bounds)


def refuse_overflow(prices: Array, option: str) -> None:
    if not (np.abs(prices) < LARGEST_FIGURE).all():
        raise bad_input(option, "overflow", "some of these values make the price overflow. Narrow them.")


def prices_at(calculation: Calculation, inputs: Sequence[Figure], columns: Sequence[Array]) -> list[Array]:
    """The Peak price before and after rounding, in $/MW/year, at each row of the columns."""
    return Program(inputs, [calculation.unrounded, calculation.price]).run(columns)
