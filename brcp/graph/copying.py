"""Copies part of a graph onto other figures, so that one formula serves many years."""

from collections.abc import Callable, Iterable, Mapping

from brcp.graph.figure import Figure, walk
from brcp.graph.operators import apply


def copies(
    roots: Iterable[Figure], replace: Callable[[Figure], Figure | None], rename: Callable[[Figure], tuple[str, str]]
) -> Mapping[Figure, Figure]:
    """A copy of each figure that `replace` gives another for, and of each step above one.

    `rename` gives a copied step's name and label. A figure that is not in the result stays as it is.
    """
    made: dict[Figure, Figure] = {}
    for figure in walk(roots):
        if replacement := replace(figure):
            made[figure] = replacement
        elif not made.keys().isdisjoint(figure.operands):
            operands = tuple(made.get(each, each) for each in figure.operands)
            step = Figure(figure.operator, operands, apply(figure.operator, [each.value for each in operands]))
            made[figure] = step.named(*rename(figure), figure.unit, figure.source) if figure.name else step
    return made
