"""Compares the regulator's published figures with ours. They never feed the calculation."""

from typing import NamedTuple

from brcp.errors import Fault, Refusal, raise_any
from brcp.graph.figure import Figure
from brcp.graph.recalculation import span
from brcp.graph.traits import Role
from brcp.graph.units import Unit
from brcp.method.calculation import Calculation
from brcp.reading.numbers import kind_as_written, read_number
from brcp.reading.tree import Node

RELATIVE_TOLERANCE = 0.00005
_ROUNDED_RATES = ("wacc.nominal", "wacc.risk_free_rate", "wacc.debt_risk_premium")


class Check(NamedTuple):
    """One published figure beside ours.

    A figure agrees within half a unit of its last written digit, or within 0.005%. In a reconstruction it also agrees
    within `span`, the range that the rounding of the inputs allows.
    """

    key: str
    node: Node
    figure: Figure
    published: float
    resolution: float
    span: tuple[float, float] | None

    @property
    def difference(self) -> float:
        return self.figure.value - self.published

    @property
    def tolerance(self) -> float:
        end = self.span[self.difference < 0] if self.span else self.figure.value
        return max(abs(end - self.figure.value) + self.resolution / 2, abs(self.published) * RELATIVE_TOLERANCE)

    @property
    def agrees(self) -> bool:
        return abs(self.difference) <= self.tolerance * (1 + 1e-9)


def rounding_span(calculation: Calculation, figure: Figure) -> tuple[float, float] | None:
    """In a reconstruction, a figure's range as each amount and the WACC move by half their last written digit."""
    if calculation.status != "reconstruction":
        return None
    margins = {
        calculation.inputs[path]: value.resolution / 2
        for path, (value, _) in calculation.entries.items()
        if value.number and (value.kind.role is Role.COST or path in _ROUNDED_RATES)
    }
    return span(figure, margins)


def check_published(calculation: Calculation) -> list[Check]:
    inputs = calculation.assumptions.inputs
    checks, faults = [], []
    for key, text in inputs.published.items():
        node = inputs.node.section("published")[key]
        try:
            figure = calculation.figure(key)
            quantity = read_number(text, kind_as_written(figure.unit))
            checks.append(
                Check(key, node, figure, quantity.number, quantity.resolution, rounding_span(calculation, figure))
            )
        except Refusal as refusal:
            faults.append(node.fault(refusal.code, str(refusal)))
            if len(faults) >= 20:
                break
    raise_any(faults)
    return checks


def disagreements(checks: list[Check]) -> list[Fault]:
    faults = []
    for check in checks:
        if not check.agrees:
            value = check.figure.value
            computed = f"{value:.4%}" if check.figure.unit is Unit.RATE else f"{value:,.2f}"
            message = f"{check.node} disagrees with the computed {computed}. Check the inputs, and this figure."
            faults.append(check.node.fault("published-differs", message))
    return faults
