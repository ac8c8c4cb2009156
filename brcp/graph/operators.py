"""The operators of the graph, on single numbers.

An operator never raises. An impossible step gives NaN or infinity, as it does in an array, so that the
branch of a choice that is not taken does no harm.
"""

import math
import operator
from collections.abc import Callable
from enum import Enum, auto

from brcp.graph.discounting import discounted, rates_of_return

NEGLIGIBLE = 1e-9

# Excel rounds the 15 digits that it shows, so 1.15 * 3000 = 3449.9999999999995 counts as a tie.
TIE_NUDGE = 1 + 2e-15


class Operator(Enum):
    INPUT = auto()
    CONSTANT = auto()
    SAME = auto()
    SUM = auto()
    SUBTRACT = auto()
    NEGATE = auto()
    MULTIPLY = auto()
    DIVIDE = auto()
    POWER = auto()
    LEAST = auto()
    GREATEST = auto()
    ROUND = auto()
    IF_ZERO = auto()
    AT_LEAST = auto()
    POSITION_OF_LEAST = auto()
    CHOOSE = auto()
    PRESENT_VALUE = auto()
    RATE_OF_RETURN = auto()


def round_to_step(number: float, step: float) -> float:
    """The nearest multiple of a step, with ties away from zero as in Excel."""
    steps = math.copysign(math.floor(abs(number / step) * TIE_NUDGE + 0.5), number)
    # Dividing by 10,000 gives exactly 0.101, where multiplying by 0.0001 need not.
    return steps * step if step >= 1 else steps / (1 / step)


def _only_rate_of_return(*numbers: float) -> float:
    rates = rates_of_return(*numbers)
    return rates[0] if len(rates) == 1 else math.nan


_FUNCTIONS: dict[Operator, Callable[..., float]] = {
    Operator.SAME: lambda number: number,
    Operator.SUM: lambda *numbers: math.fsum(numbers),
    Operator.SUBTRACT: operator.sub,
    Operator.NEGATE: operator.neg,
    Operator.MULTIPLY: operator.mul,
    Operator.DIVIDE: operator.truediv,
    Operator.POWER: math.pow,
    Operator.LEAST: lambda *numbers: min(numbers),
    Operator.GREATEST: lambda *numbers: max(numbers),
    Operator.ROUND: round_to_step,
    Operator.IF_ZERO: lambda test, zero, otherwise: zero if abs(test) < NEGLIGIBLE else otherwise,
    Operator.AT_LEAST: lambda number, limit: float(number >= limit - NEGLIGIBLE),
    Operator.POSITION_OF_LEAST: lambda *numbers: float(numbers.index(min(numbers)) + 1),
    Operator.CHOOSE: lambda position, *numbers: numbers[int(position) - 1],
    Operator.PRESENT_VALUE: lambda rate, *amounts: discounted(rate, amounts),
    Operator.RATE_OF_RETURN: _only_rate_of_return,
}


def apply(operation: Operator, numbers: list[float]) -> float:
    try:
        return _FUNCTIONS[operation](*numbers)
    except (ArithmeticError, ValueError):
        return math.nan
