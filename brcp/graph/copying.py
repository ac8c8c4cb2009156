"""Copies part of a graph onto other figures, so that one formula serves many years."""

from collections.abc import Callable, Iterable, Mapping

from brcp.graph.figure import Figure, walk
from brcp.graph.operators import apply


def copies(
    roots: Iterable[Figure], replace: Callable[[Figure], Figure | None], rename: Callable[[Figure], tuple[str, str]]
) -> Mapping[Figure, Figure]:
    """Maps each figure that `replace` swaps to its replacement, and each step that depends on one to a copy.

    `rename` gives a copied step's name and label. A figure that is not in the result stays as it is.
    """
    made: dict[Figure, Figure] = {}
    for figure in walk(roots):
        if replacement := replace(figure):
            made[figure] = replacement
        elif not made.keys().isdisjoint(figure.operands):
            operands = tuple(made.get(operand, operand) for operand in figure.operands)
            step = Figure(figure.operator, operands, apply(figure.operator, [operand.value for operand in operands]))
            made[figure] = step.named(*rename(figure), figure.unit, figure.source) if figure.name else step
    return made
