"""The graph evaluated on NumPy arrays, for many values of its inputs at once."""

import operator
from collections import Counter
from collections.abc import Callable, Sequence
from functools import reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray

from brcp.figures.figure import Figure, walk
from brcp.figures.operators import NEGLIGIBLE, TIE_NUDGE, Operator

Array = NDArray[np.float64]

_CACHE_SIZED_CHUNK = 16_384
_MOST_NUMBERS_IN_FLIGHT = 4_000_000


def _round_to_step(number: Any, step: Any) -> Any:
    steps = np.copysign(np.floor(np.abs(number / step) * TIE_NUDGE + 0.5), number)
    return np.where(step >= 1, steps * step, steps / (1 / step))


def _choose(position: Any, *options: Any) -> Any:
    return np.select([position == number for number in range(1, len(options) + 1)], options)


_FUNCTIONS: dict[Operator, Callable[..., Any]] = {
    Operator.SAME: lambda numbers: numbers,
    Operator.SUM: lambda *numbers: reduce(operator.add, numbers),
    Operator.SUBTRACT: np.subtract,
    Operator.NEGATE: np.negative,
    Operator.MULTIPLY: np.multiply,
    Operator.DIVIDE: np.divide,
    Operator.POWER: np.power,
    Operator.LEAST: lambda *numbers: reduce(np.minimum, numbers),
    Operator.GREATEST: lambda *numbers: reduce(np.maximum, numbers),
    Operator.ROUND: _round_to_step,
    Operator.IF_ZERO: lambda test, zero, otherwise: np.where(np.abs(test) < NEGLIGIBLE, zero, otherwise),
    Operator.AT_LEAST: lambda numbers, limit: (numbers >= limit - NEGLIGIBLE) * 1.0,
    Operator.POSITION_OF_LEAST: lambda *numbers: np.argmin(np.broadcast_arrays(*numbers), axis=0) + 1.0,
    Operator.CHOOSE: _choose,
}


class Program:
    """The steps from some inputs to some outputs. A part that does not vary keeps its one value."""

    def __init__(self, inputs: Sequence[Figure], outputs: Sequence[Figure]) -> None:
        self._inputs = inputs
        self._outputs = outputs
        self._steps: list[tuple[Figure, list[Figure | float]]] = []
        varying = set(inputs)
        for figure in walk(outputs):
            if figure not in varying and not varying.isdisjoint(figure.operands):
                self._steps.append((figure, _arguments(figure, varying)))
                varying.add(figure)
        self._uses = Counter(each for _, arguments in self._steps for each in arguments if each in varying)
        self._uses.update(outputs)
        self.chunk = max(64, min(_CACHE_SIZED_CHUNK, _MOST_NUMBERS_IN_FLIGHT // max(1, len(varying))))

    def run(self, columns: Sequence[Array]) -> list[Array]:
        """Each output, for one column of values an input. The columns are of equal length."""
        size = len(columns[0])
        results = [np.empty(size) for _ in self._outputs]
        for start in range(0, size, self.chunk):
            part = slice(start, start + self.chunk)
            values = self._run_chunk([column[part] for column in columns])
            for result, output in zip(results, self._outputs, strict=True):
                result[part] = values.get(output, output.value)
        return results

    def _run_chunk(self, columns: Sequence[Array]) -> dict[Figure, Array]:
        values = dict(zip(self._inputs, columns, strict=True))
        uses = self._uses.copy()
        with np.errstate(all="ignore"):
            for figure, arguments in self._steps:
                numbers = [values[each] if isinstance(each, Figure) else each for each in arguments]
                values[figure] = _FUNCTIONS[figure.operator](*numbers)
                # Freeing each array after its last use keeps the work in the processor's cache.
                for each in arguments:
                    if isinstance(each, Figure):
                        uses[each] -= 1
                        if not uses[each]:
                            del values[each]
        return values


def _arguments(figure: Figure, varying: set[Figure]) -> list[Figure | float]:
    if figure.operator is not Operator.SUM:
        return [each if each in varying else each.value for each in figure.operands]
    fixed = [each.value for each in figure.operands if each not in varying]
    moving: list[Figure | float] = [each for each in figure.operands if each in varying]
    return [*moving, sum(fixed)] if fixed else moving
