"""The Figure: a number with its name, unit, source, and the step that made it."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from brcp.graph.operators import Operator, apply
from brcp.graph.traits import Role, Traits
from brcp.graph.units import Bounds, Unit


class Origin(NamedTuple):
    """Where an input comes from. Only an input with a `path` can be set or varied."""

    kind: Literal["file", "option", "procedure", "convention", "data", "record"]
    path: str = ""
    file: str = ""
    line: int | None = None
    bounds: Bounds = Bounds()
    currency: str = ""
    traits: Traits = Traits()


_NO_TRAITS = Traits()


class Figure:
    """A node of the calculation. Arithmetic on figures builds the graph and computes its values."""

    __slots__ = ("label", "name", "operands", "operator", "origin", "source", "unit", "value")

    def __init__(self, operator: Operator, operands: tuple[Figure, ...], value: float) -> None:
        self.operator = operator
        self.operands = operands
        self.value = value
        self.name = ""
        self.label = ""
        self.unit = Unit.NUMBER
        self.source = ""
        self.origin: Origin | None = None

    def named(self, name: str, label: str, unit: Unit, source: str = "") -> Figure:
        """This value as a step that explanations and workbooks show."""
        if self.name:
            step = Figure(Operator.SAME, (self,), self.value)
        else:
            step = Figure(self.operator, self.operands, self.value)
        step.name, step.label, step.unit, step.source = name, label, unit, source
        return step

    @property
    def path(self) -> str:
        """The path by which an input is set, or nothing for any other figure."""
        return self.origin.path if self.origin else ""

    @property
    def traits(self) -> Traits:
        """What was declared for an input. Any other figure has the defaults."""
        return self.origin.traits if self.origin else _NO_TRAITS

    @property
    def role(self) -> Role:
        return self.traits.role

    @property
    def short_path(self) -> str:
        """The shortest full path that sets an input. For a rate on other costs, that is its item's path."""
        return self.path.removesuffix(".rate") if self.role is Role.RATE_ON_COSTS else self.path

    @property
    def currency(self) -> str:
        """The ISO code of an input that is in foreign money, or nothing."""
        return self.origin.currency if self.origin else ""

    @property
    def may_be_missing(self) -> bool:
        """Whether NaN is a proper value, as it is where cash flows have no single rate of return."""
        return self.operator is Operator.RATE_OF_RETURN

    @property
    def is_missing(self) -> bool:
        return self.may_be_missing and math.isnan(self.value)

    def __add__(self, other: Operand) -> Figure:
        open_sum = self.operator is Operator.SUM and not self.name
        return _step(Operator.SUM, *(self.operands if open_sum else (self,)), other)

    def __radd__(self, other: float) -> Figure:
        return _step(Operator.SUM, other, self)

    def __sub__(self, other: Operand) -> Figure:
        return _step(Operator.SUBTRACT, self, other)

    def __rsub__(self, other: float) -> Figure:
        return _step(Operator.SUBTRACT, other, self)

    def __neg__(self) -> Figure:
        return _step(Operator.NEGATE, self)

    def __mul__(self, other: Operand) -> Figure:
        return _step(Operator.MULTIPLY, self, other)

    def __rmul__(self, other: float) -> Figure:
        return _step(Operator.MULTIPLY, other, self)

    def __truediv__(self, other: Operand) -> Figure:
        return _step(Operator.DIVIDE, self, other)

    def __rtruediv__(self, other: float) -> Figure:
        return _step(Operator.DIVIDE, other, self)

    def __pow__(self, other: Operand) -> Figure:
        return _step(Operator.POWER, self, other)

    def __repr__(self) -> str:
        return f"Figure({self.name or self.operator.name}, {self.value!r})"


Operand = Figure | float


def constant(number: float) -> Figure:
    return Figure(Operator.CONSTANT, (), float(number))


def given(number: float, name: str, label: str, unit: Unit, source: str, origin: Origin) -> Figure:
    """An input of the graph."""
    figure = Figure(Operator.INPUT, (), float(number)).named(name, label, unit, source)
    figure.origin = origin
    return figure


def _step(operator: Operator, *operands: Operand) -> Figure:
    figures = tuple(operand if isinstance(operand, Figure) else constant(operand) for operand in operands)
    return Figure(operator, figures, apply(operator, [figure.value for figure in figures]))


def total(parts: Iterable[Figure]) -> Figure:
    """The sum of any number of figures."""
    operands = tuple(parts)
    if len(operands) > 1:
        return _step(Operator.SUM, *operands)
    return operands[0] if operands else constant(0)


def least(*operands: Operand) -> Figure:
    return _step(Operator.LEAST, *operands)


def greatest(*operands: Operand) -> Figure:
    return _step(Operator.GREATEST, *operands)


def between(figure: Figure, low: Operand, high: Operand) -> Figure:
    return least(greatest(figure, low), high)


def rounded(figure: Figure, step: Figure) -> Figure:
    """The nearest multiple of `step`, with ties away from zero."""
    return _step(Operator.ROUND, figure, step)


def if_zero(test: Figure, zero: Operand, otherwise: Figure) -> Figure:
    """`zero` where `test` is within 1e-9 of zero, for a formula that would divide by it."""
    return _step(Operator.IF_ZERO, test, zero, otherwise)


def at_least(figure: Figure, limit: Operand) -> Figure:
    """1 if a figure reaches a limit, to within 1e-9, and else 0."""
    return _step(Operator.AT_LEAST, figure, limit)


def position_of_least(options: Iterable[Figure]) -> Figure:
    """Which option is lowest, counted from 1. The first wins a tie."""
    return _step(Operator.POSITION_OF_LEAST, *options)


def choose(position: Figure, options: Iterable[Figure]) -> Figure:
    return _step(Operator.CHOOSE, position, *options)


def present_value(rate: Figure, amounts: Iterable[Figure]) -> Figure:
    """What some amounts, one at the end of each year, are worth at the start of the first. It is Excel's NPV."""
    return _step(Operator.PRESENT_VALUE, rate, *amounts)


def rate_of_return(outlay: Figure, years_earlier: Figure, amounts: Iterable[Figure]) -> Figure:
    """The one rate at which yearly amounts are worth an outlay made some years before the first, or else NaN."""
    return _step(Operator.RATE_OF_RETURN, outlay, years_earlier, *amounts)


def walk(roots: Iterable[Figure]) -> Iterator[Figure]:
    """Yields every figure under the roots once, after its operands. It does not recurse, as chains may be long."""
    seen: set[Figure] = set()
    for root in roots:
        if root in seen:
            continue
        seen.add(root)
        stack = [(root, iter(root.operands))]
        while stack:
            figure, operands = stack[-1]
            for operand in operands:
                if operand not in seen:
                    seen.add(operand)
                    stack.append((operand, iter(operand.operands)))
                    break
            else:
                stack.pop()
                yield figure
