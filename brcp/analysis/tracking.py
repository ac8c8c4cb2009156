"""Keeps what a simulation needs from each chunk of draws, and sums it up under the best policy."""

from collections.abc import Mapping
from itertools import chain
from typing import NamedTuple

import numpy as np

from brcp.analysis.policies import policies
from brcp.analysis.spread import Spread, Tally
from brcp.analysis.variation import refuse_overflow
from brcp.errors import bad_input
from brcp.graph.arrays import Array
from brcp.graph.figure import Figure, at_least
from brcp.modelling.model import Choice, Model, no_single_rate

MOST_KEPT = 100_000_000

_A_CENT = 0.01


class Outcome(NamedTuple):
    """A choice's worth over the draws, its chance of being open, and its chance of also beating the usual one."""

    choice: Choice
    spread: Spread
    chance_open: float
    chance_better: float


class Found(NamedTuple):
    """The figures that are `studied`, as they are under the `choice` with the highest mean, and their `spreads`."""

    choice: Choice | None
    studied: list[Figure]
    spreads: list[Spread]
    chance_negative: float | None
    by_year: dict[str, dict[str, Spread]]
    outcomes: list[Outcome]


class Tracker:
    """Keeps every draw of the figures that need percentiles, and only the sum of the others."""

    def __init__(self, model: Model, studied: list[Figure], draws: int, inputs: int) -> None:
        self._model = model
        self._draws = draws
        self._count = len(studied)
        self._series = {} if model.choices else model.by_year
        self._others = [
            *chain(*(series.values() for series in self._series.values())),
            *(choice.value for choice in model.choices),
        ]
        _refuse_too_many(draws, len({*studied, *self._others}))
        self._policies = policies(model, [*studied, *_loss_tests(model)])
        self._studied = dict.fromkeys(chain(*(policy.figures[: self._count] for policy in self._policies)))
        self._tallies = {
            figure: Tally(draws, inputs if figure in self._studied else 0) for figure in (*self._others, *self._studied)
        }
        self._missing = dict.fromkeys(self._tallies, 0)
        self._tests = {choice: _choice_tests(choice, model.choices[0]) for choice in model.choices}
        of_policies = ((policy.gain, *policy.figures[self._count :]) for policy in self._policies)
        self._sums = dict.fromkeys(chain(*self._tests.values(), *of_policies), 0.0)

    @property
    def figures(self) -> list[Figure]:
        """All that must be worked out in each draw."""
        return [*self._tallies, *self._sums]

    def add(self, start: int, rows: Array, results: Mapping[Figure, Array]) -> None:
        for figure, tally in self._tallies.items():
            refuse_overflow(figure, results[figure], "--vary")
            if figure.may_be_missing:
                self._missing[figure] += int(np.isnan(results[figure]).sum())
            tally.add(start, rows if figure in self._studied else rows[:0], results[figure])
        for figure in self._sums:
            self._sums[figure] += float(results[figure].sum())

    def found(self, paths: list[str], above: float | None) -> Found:
        means = {figure: total / self._draws for figure, total in self._sums.items()}
        policy = max(self._policies, key=lambda candidate: round(means[candidate.gain], 2))
        studied, losses = policy.figures[: self._count], policy.figures[self._count :]
        if missing := self._missing[studied[0]]:
            raise no_single_rate(f"in {missing:,} of the {self._draws:,} draws")
        spreads = {figure: self._tallies[figure].spread(paths, above) for figure in studied}
        spreads |= {figure: self._tallies[figure].spread([], None) for figure in self._others if figure not in spreads}
        return Found(
            choice=policy.choice,
            studied=studied,
            spreads=[spreads[figure] for figure in studied],
            chance_negative=means[losses[0]] if losses else None,
            by_year={
                label: {year: spreads[figure] for year, figure in figures.items()}
                for label, figures in self._series.items()
            },
            outcomes=[
                Outcome(choice, spreads[choice.value], means[is_open], means[is_better])
                for choice, (is_open, is_better) in self._tests.items()
            ],
        )


def _loss_tests(model: Model) -> list[Figure]:
    """A figure that is 1 where the net present value is negative, if the model has one."""
    net_values = [model.headline] if model.headline in model.net_values else model.net_values[:1]
    return [1 - at_least(net_value, 0) for net_value in net_values]


def _choice_tests(choice: Choice, usual: Choice) -> tuple[Figure, Figure]:
    """Figures that are 1 where a choice is open, and where it is open and beats the usual one."""
    return choice.available, choice.available * at_least(choice.value, usual.value + _A_CENT)


def _refuse_too_many(draws: int, figures: int) -> None:
    """Refuses more draws than fit in memory. Every draw of each figure is kept, for its percentiles."""
    if draws * figures > MOST_KEPT:
        message = f"is past the limit of {MOST_KEPT // figures:,} for a file with {figures} results. Take fewer."
        raise bad_input("--draws", "past-limit", message)
