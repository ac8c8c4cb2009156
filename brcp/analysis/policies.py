"""Puts a choice that is made in advance in the place of the best one, which only hindsight could pick."""

from collections.abc import Sequence
from typing import NamedTuple

from brcp.graph.copying import copies
from brcp.graph.figure import Figure, constant, if_zero
from brcp.modelling.model import Choice, Model


class Policy(NamedTuple):
    """One choice wherever it is open, and the usual one elsewhere.

    `gain` is what it is worth above the usual choice, and `figures` are some of the model's as they are under it.
    """

    choice: Choice | None
    gain: Figure
    figures: list[Figure]


def policies(model: Model, figures: Sequence[Figure]) -> list[Policy]:
    """A policy for each choice that could be open, with the usual one first. A model with no choices has just one."""
    places = {each: place for place, each in enumerate(model.choices, 1) if _could_be_open(each)}
    if not places:
        return [Policy(None, constant(0), list(figures))]
    usual, *others = places
    made = [Policy(usual, constant(0), _with_choice(model, figures, constant(places[usual])))]
    for each in others:
        position = if_zero(each.available, places[usual], constant(places[each]))
        made.append(Policy(each, each.available * (each.value - usual.value), _with_choice(model, figures, position)))
    return made


def _could_be_open(choice: Choice) -> bool:
    return bool(choice.available.value or choice.available.operands)


def _with_choice(model: Model, figures: Sequence[Figure], position: Figure) -> list[Figure]:
    made = copies(
        figures, lambda each: position if each is model.chosen else None, lambda each: (each.name, each.label)
    )
    return [made.get(each, each) for each in figures]
