"""A figure's tree of steps, down to its inputs."""

from typing import NamedTuple

from brcp.graph.figure import Figure
from brcp.graph.notation import Notation
from brcp.graph.units import calculator_digits
from brcp.reading.files import short_name

MOST_DEPTH = 100


class Step(NamedTuple):
    """One step of an explanation.

    `working` is the formula with the values put in. `state` says why a step has no `inputs`, if so.
    """

    figure: Figure
    formula: str
    working: str
    inputs: list["Step"]
    state: str = ""


def explain(figure: Figure, depth: int | None = None) -> Step:
    """Builds the tree of steps beneath a figure.

    A step that several others use is expanded once, at its shallowest place, so --depth hides no more.
    """
    root = _step(figure)
    expanded: set[Figure] = set()
    level = [root]
    for _ in range(MOST_DEPTH if depth is None else min(depth, MOST_DEPTH)):
        following = []
        for step in level:
            if step.figure.operands and step.figure not in expanded:
                expanded.add(step.figure)
                step.inputs.extend(map(_step, _named_operands(step.figure)))
                following += step.inputs
        level = following
    return _with_states(root, expanded)


def _step(figure: Figure) -> Step:
    if figure.origin:
        return Step(figure, "", "", [])
    formula = Notation(lambda operand: operand.name or None).formula(figure)
    working = Notation(
        lambda operand: calculator_digits(operand.value, operand.unit) if operand.name else None
    ).formula(figure)
    return Step(figure, formula, working, [])


def _named_operands(figure: Figure) -> list[Figure]:
    """The named figures that the written formula mentions, in its order."""
    mentioned: dict[Figure, None] = {}

    def note(operand: Figure) -> str | None:
        if operand.name:
            mentioned[operand] = None
        return operand.name or None

    Notation(note).formula(figure)
    return list(mentioned)


def _with_states(step: Step, expanded: set[Figure]) -> Step:
    if step.inputs or not _named_operands(step.figure):
        return step._replace(inputs=[_with_states(input_step, expanded) for input_step in step.inputs])
    return step._replace(state="repeated" if step.figure in expanded else "cut")


def provenance(figure: Figure, with_folder: bool = True) -> str:
    """A step's clause, or an input's source with its file and line."""
    origin = figure.origin
    if origin is None:
        return figure.source
    if origin.kind == "procedure":
        return (
            figure.source
            if figure.source.endswith("(second-hand)")
            else f"The procedure's fixed value: {figure.source}"
        )
    if origin.kind == "option":
        return f"From {origin.file}"
    if origin.kind in ("convention", "record"):
        return figure.source
    file = origin.file if with_folder else short_name(origin.file)
    place = f"{file}:{origin.line}" if origin.line else file
    return f"{figure.source or 'No source given'} ({place})"
