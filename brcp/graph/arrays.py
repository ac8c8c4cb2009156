"""Evaluates the graph on NumPy arrays, for many values of its inputs at once."""

from collections.abc import Callable, Container, Hashable, Sequence
from functools import reduce
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from brcp.graph.discounting import RATES_TRIED, discounted, is_worthwhile, rate_above
from brcp.graph.figure import Figure, walk
from brcp.graph.operators import NEGLIGIBLE, TIE_NUDGE, Operator

Array = NDArray[np.float64]

_CACHE_SIZED_CHUNK = 16_384
_MOST_NUMBERS_IN_FLIGHT = 4_000_000


def _sum(first: Any, *others: Any) -> Any:
    """Adds up arrays. Adding in place saves a new array for each term."""
    if not others:
        return first
    result = first + others[0]
    for term in others[1:]:
        result += term
    return result


def _round_to_step(number: Any, step: Any) -> Any:
    steps = np.copysign(np.floor(np.abs(number / step) * TIE_NUDGE + 0.5), number)
    if np.all(step >= 1):
        return steps * step
    return np.where(step >= 1, steps * step, steps / (1 / step))


def _choose(position: Any, *options: Any) -> Any:
    return np.select([position == number for number in range(1, len(options) + 1)], options)


def _only_rate_of_return(outlay: Any, years_earlier: Any, *amounts: Any) -> Any:
    count, low = 0, 0.0
    before = is_worthwhile(RATES_TRIED[0], outlay, years_earlier, amounts)
    for rate, following in pairwise(RATES_TRIED):
        after = is_worthwhile(following, outlay, years_earlier, amounts)
        crosses = before != after
        count, low, before = count + crosses, low + rate * crosses, after
    return np.where(count == 1, rate_above(low, outlay, years_earlier, amounts), np.nan)


_FUNCTIONS: dict[Operator, Callable[..., Any]] = {
    Operator.SUM: _sum,
    Operator.SUBTRACT: np.subtract,
    Operator.NEGATE: np.negative,
    Operator.MULTIPLY: np.multiply,
    Operator.DIVIDE: np.divide,
    Operator.POWER: np.power,
    Operator.LEAST: lambda *numbers: reduce(np.minimum, numbers),
    Operator.GREATEST: lambda *numbers: reduce(np.maximum, numbers),
    Operator.ROUND: _round_to_step,
    Operator.IF_ZERO: lambda test, zero, otherwise: np.where(np.abs(test) < NEGLIGIBLE, zero, otherwise),
    Operator.AT_LEAST: lambda numbers, limit: np.asarray(numbers >= limit - NEGLIGIBLE, dtype=float),
    Operator.POSITION_OF_LEAST: lambda *numbers: np.argmin(np.broadcast_arrays(*numbers), axis=0) + 1.0,
    Operator.CHOOSE: _choose,
    Operator.PRESENT_VALUE: lambda rate, *amounts: discounted(rate, amounts),
    Operator.RATE_OF_RETURN: _only_rate_of_return,
}


class _Step(NamedTuple):
    """One operation of a program. `arguments` and `result` are slots. Those in `spent` are not needed after it."""

    function: Callable[..., Any]
    arguments: tuple[int, ...]
    result: int
    spent: list[int]


class Program:
    """The steps from some inputs to some outputs.

    A part that does not vary keeps its one value. A step that stands many times, as in each year, is done once.
    """

    def __init__(self, inputs: Sequence[Figure], outputs: Sequence[Figure]) -> None:
        self._slots: list[Any] = [None] * len(inputs)
        self._steps: list[_Step] = []
        self._known: dict[Hashable, int] = {}
        varying = {figure: slot for slot, figure in enumerate(inputs)}
        for figure in walk(outputs):
            if figure not in varying and not varying.keys().isdisjoint(figure.operands):
                arguments = _arguments(figure, varying)
                slots = tuple(
                    varying[argument] if isinstance(argument, Figure) else self._fixed(argument)
                    for argument in arguments
                )
                varying[figure] = slots[0] if figure.operator is Operator.SAME else self._step(figure.operator, slots)
        self._outputs = [varying[output] if output in varying else self._fixed(output.value) for output in outputs]
        # Freeing each array after its last use keeps the work in the processor's cache.
        last_uses = {slot: step for step in self._steps for slot in step.arguments}
        for slot in last_uses.keys() - self._outputs:
            if self._slots[slot] is None:
                last_uses[slot].spent.append(slot)
        self.chunk = max(64, min(_CACHE_SIZED_CHUNK, _MOST_NUMBERS_IN_FLIGHT // self._most_arrays(len(inputs))))

    def _most_arrays(self, inputs: int) -> int:
        """The most arrays that are held at any one time."""
        held = accumulate((1 - len(step.spent) for step in self._steps), initial=inputs)
        return max(1, *held)

    def _fixed(self, number: float) -> int:
        slot = self._known.setdefault(repr(number), len(self._slots))
        if slot == len(self._slots):
            self._slots.append(number)
        return slot

    def _step(self, operation: Operator, arguments: tuple[int, ...]) -> int:
        if operation is Operator.POWER and (product := self._from_the_power_before(*arguments)) is not None:
            return self._known.setdefault((operation, arguments), product)
        slot = self._known.setdefault((operation, arguments), len(self._slots))
        if slot == len(self._slots):
            self._slots.append(None)
            self._steps.append(_Step(_FUNCTIONS[operation], arguments, slot, []))
        return slot

    def _from_the_power_before(self, base: int, exponent: int) -> int | None:
        """Works out a power from the one before it.

        Trends and discounting take each year's power in turn, and a product is many times quicker.
        """
        number = self._slots[exponent]
        before = None if number is None or number % 1 or number <= 3 else self._known.get(repr(number - 1))
        lower = self._known.get((Operator.POWER, (base, before)))
        return None if lower is None else self._step(Operator.MULTIPLY, (lower, base))

    def run(self, columns: Sequence[Array]) -> list[Array]:
        """Works out each output, given a column of values for each input. The columns are of equal length."""
        size = len(columns[0])
        results = [np.empty(size) for _ in self._outputs]
        for start in range(0, size, self.chunk):
            part = slice(start, start + self.chunk)
            values = [*(column[part] for column in columns), *self._slots[len(columns) :]]
            with np.errstate(all="ignore"):
                for function, arguments, result, spent in self._steps:
                    values[result] = function(*[values[slot] for slot in arguments])
                    for slot in spent:
                        values[slot] = None
            for filled, slot in zip(results, self._outputs, strict=True):
                filled[part] = values[slot]
        return results


def _arguments(figure: Figure, varying: Container[Figure]) -> list[Figure | float]:
    if figure.operator is not Operator.SUM:
        return [operand if operand in varying else operand.value for operand in figure.operands]
    fixed = [operand.value for operand in figure.operands if operand not in varying]
    moving: list[Figure | float] = [operand for operand in figure.operands if operand in varying]
    return [*moving, sum(fixed)] if fixed else moving
