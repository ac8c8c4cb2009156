"""Works out figures under a choice that is made in advance, since only hindsight could pick each draw's best one."""

from collections.abc import Sequence
from typing import NamedTuple

from brcp.graph.copying import copies
from brcp.graph.figure import Figure, constant, if_zero
from brcp.modelling.model import Choice, Model


class Policy(NamedTuple):
    """A rule to take one choice in the draws where it is open, and the usual one in the others.

    `gain` is what it is worth above the usual choice, and `figures` are some of the model's as they are under it.
    """

    choice: Choice | None
    gain: Figure
    figures: list[Figure]


def policies(model: Model, figures: Sequence[Figure]) -> list[Policy]:
    """A policy for each choice that could be open, with the usual one first. A model with no choices has just one."""
    places = {choice: place for place, choice in enumerate(model.choices, 1) if _could_be_open(choice)}
    if not places:
        return [Policy(None, constant(0), list(figures))]
    usual, *others = places
    made = [Policy(usual, constant(0), _with_choice(model, figures, constant(places[usual])))]
    for choice in others:
        position = if_zero(choice.available, places[usual], constant(places[choice]))
        made.append(
            Policy(choice, choice.available * (choice.value - usual.value), _with_choice(model, figures, position))
        )
    return made


def _could_be_open(choice: Choice) -> bool:
    return bool(choice.available.value or choice.available.operands)


def _with_choice(model: Model, figures: Sequence[Figure], position: Figure) -> list[Figure]:
    made = copies(
        figures, lambda figure: position if figure is model.chosen else None, lambda figure: (figure.name, figure.label)
    )
    return [made.get(figure, figure) for figure in figures]
