"""Recalculates the graph on single numbers, with some inputs changed."""

from collections.abc import Mapping, Sequence

from brcp.graph.figure import Figure, walk
from brcp.graph.operators import Operator, apply


def recalculate(outputs: Sequence[Figure], changes: Mapping[Figure, float], rounds: bool = True) -> list[float]:
    """Gives the values of some figures once some inputs have changed.

    Without `rounds`, a step that rounds passes its number on, so that a small change shows.
    """
    values = dict(changes)
    for figure in walk(outputs):
        if figure not in changes and not values.keys().isdisjoint(figure.operands):
            numbers = [values.get(operand, operand.value) for operand in figure.operands]
            is_passed_on = figure.operator is Operator.ROUND and not rounds
            values[figure] = numbers[0] if is_passed_on else apply(figure.operator, numbers)
    return [values.get(output, output.value) for output in outputs]


def span(output: Figure, margins: Mapping[Figure, float]) -> tuple[float, float]:
    """The least and the most that a figure can be, with each input moved by up to its margin.

    Each input is taken to move the figure one way only, which holds over a small margin.
    """
    steps = set(walk([output]))
    present = {figure: figure.value for figure in margins if figure in steps}
    (middle,) = recalculate([output], present, rounds=False)
    raising = {}
    for figure, value in present.items():
        (moved,) = recalculate([output], present | {figure: value + margins[figure]}, rounds=False)
        raising[figure] = margins[figure] if moved >= middle else -margins[figure]
    low, high = (
        recalculate([output], {figure: figure.value + way * by for figure, by in raising.items()})[0] for way in (-1, 1)
    )
    return low, high
