"""A figure as each input moves: a ranking of them all, or a sweep of one or two."""

import math
from collections.abc import Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple

import numpy as np

from brcp.analysis.reach import out_of_reach, still_true
from brcp.analysis.variation import (
    SHARES,
    Variation,
    illegal_rows,
    inputs_at,
    is_in_dollars,
    moved_by,
    new_warnings,
    option_variation,
    prices_at,
    refuse_overflow,
    relative_to,
    with_inputs,
)
from brcp.errors import Fault, bad_input, note_in
from brcp.graph.arrays import Array
from brcp.graph.figure import Figure, Origin, given
from brcp.graph.traits import Role
from brcp.graph.units import Unit, spell
from brcp.modelling.model import Model, no_single_rate
from brcp.reading.lists import Steps, is_range, read_series, split_series

USUAL_STEP = 0.1
MOST_POINTS = 1_000_000

_INPUTS_AT_ONCE = 128


class InputSwing(NamedTuple):
    """One input moved down and up, and the values of the headline that this gives."""

    figure: Figure
    down: float
    up: float
    price_down: float
    price_up: float
    is_at_limit: bool

    @property
    def size(self) -> float:
        return abs(self.price_up - self.price_down)


class Tornado(NamedTuple):
    model: Model
    step: float
    swings: list[InputSwing]


class SweepGrid(NamedTuple):
    """Prices over every mix of the axes' values. The last axis changes fastest."""

    model: Model
    findings: list[Fault]
    inputs: list[Figure]
    axes: list[list[float]]
    unrounded: Array
    rounded: Array

    @property
    def best(self) -> int | None:
        """The place of the best point, for a figure of which more or less is better. The first wins a tie.

        Where a size costs nothing the largest would always win, so no point is best.
        """
        if any(finding.code == "free-size" for finding in self.findings):
            return None
        way = self.model.better.get(self.model.headline.name)
        known = self.unrounded[~np.isnan(self.unrounded)]
        if not way or not known.size or not np.ptp(known):
            return None
        return int(np.nanargmax(np.round(way * self.unrounded, 2 if self.model.headline.unit.is_money else 10)))

    def values_at(self, place: int) -> list[float]:
        """Each input's value at one of the points."""
        indices = np.unravel_index(place, [len(axis) for axis in self.axes])
        return [axis[index] for axis, index in zip(self.axes, indices, strict=True)]


def tornado(model: Model, step: float = USUAL_STEP) -> Tornado:
    """Every input but the rounding steps moved by a share of its value, ranked by its effect."""
    if model.headline.is_missing:
        raise no_single_rate("for this facility")
    inputs = [figure for figure in model.settable.values() if figure.role is not Role.ROUNDING_STEP]
    swings = []
    for start in range(0, len(inputs), _INPUTS_AT_ONCE):
        swings += _swings(model, inputs[start : start + _INPUTS_AT_ONCE], step)
    return Tornado(
        model, step, sorted(swings, key=lambda swing: -round(swing.size, 6 if model.headline.unit.is_money else 12))
    )


def _swings(model: Model, inputs: list[Figure], step: float) -> list[InputSwing]:
    moves, columns = [], []
    for position, figure in enumerate(inputs):
        bounds = model.kind_of(figure).bounds
        wanted = [float(f"{figure.value + sign * abs(figure.value) * step:.15g}") for sign in (-1, 1)]
        down, up = (min(max(value, bounds.least), bounds.most) for value in wanted)
        moves.append((down, up, [down, up] != wanted))
        columns.append(np.full(2 * len(inputs), figure.value))
        columns[-1][2 * position : 2 * position + 2] = down, up
    prices = prices_at(model, inputs, columns)[0]
    refuse_overflow(model.headline, prices, "--step")
    if np.isnan(prices).any():
        raise no_single_rate("with some input moved by this --step")
    return [
        InputSwing(figure, down, up, price_down, price_up, is_at_limit)
        for figure, (down, up, is_at_limit), (price_down, price_up) in zip(
            inputs, moves, prices.reshape(-1, 2).tolist(), strict=True
        )
    ]


class _Axis(NamedTuple):
    """One axis of a sweep.

    `shares_of` has the inputs that its values are shares of. Without any, they are the values of its `paths`.
    """

    variation: Variation
    written: list[str]
    shares_of: list[Figure]


class _Varied(NamedTuple):
    """An axis with the inputs that it moves, its own numbers, and the values that each input takes at them."""

    axis: _Axis
    inputs: list[Figure]
    numbers: list[float]
    taken: list[list[float]]

    @property
    def shown(self) -> tuple[Figure, list[float]]:
        """The input and the values that results give for it. A pattern stands for all its inputs."""
        if "*" in self.axis.variation.pattern:
            return _stand_in(self.axis, self.inputs[0]), self.numbers
        return self.inputs[0], self.taken[0]

    @property
    def written(self) -> Iterator[tuple[Figure, list[str]]]:
        """Each input with the values by which it is judged."""
        for figure, values in zip(self.inputs, self.taken, strict=True):
            ends = [spell(end(values), figure.unit, figure.currency) for end in (min, max)]
            yield figure, ends if self.axis.shares_of else self.axis.written


def sweep(model: Model, variations: Sequence[str]) -> SweepGrid:
    """The headline at each value of one PATH=VALUES, or at each pair of two. A pattern's inputs move together."""
    varied, axes = _varied_along(model, [_axis(model, option_variation(model, option)) for option in variations])
    inputs = [figure for axis in axes for figure in axis.inputs]
    columns = _grid(axes)
    _refuse_illegal_points(model, varied, inputs, columns)
    unrounded, rounded = prices_at(varied, inputs, columns)
    refuse_overflow(varied.headline, unrounded, "--vary")
    findings = new_warnings(model, varied, [pair for axis in axes for pair in axis.written], "--vary", is_a_sweep=True)
    findings += _without_effect(varied, axes, unrounded)
    shown, values = [axis.shown[0] for axis in axes], [axis.shown[1] for axis in axes]
    return SweepGrid(still_true(model, [varied]), findings, shown, values, unrounded, rounded)


def _varied_along(model: Model, axes: list[_Axis]) -> tuple[Model, list[_Varied]]:
    """The model with each axis at its first value, and the inputs and values of each."""
    firsts = [(path, axis.written[0]) for axis in axes if not axis.shares_of for path in axis.variation.paths]
    varied, _ = with_inputs(model, firsts, "--vary")
    paths = [[figure.path for figure in axis.shares_of] or axis.variation.paths for axis in axes]
    found = iter(inputs_at(varied, list(chain(*paths)), "--vary"))
    inputs = [list(islice(found, len(axis_paths))) for axis_paths in paths]
    series = [_series(varied, axis, figures) for axis, figures in zip(axes, inputs, strict=True)]
    points = math.prod(map(len, series))
    if points > MOST_POINTS:
        message = f"a grid of {points:,} points is past the limit of {MOST_POINTS:,}. Take larger steps."
        raise bad_input("--vary", "past-limit", message)
    return varied, [_with_values(varied, *axis_parts) for axis_parts in zip(axes, inputs, series, strict=True)]


def _series(model: Model, axis: _Axis, inputs: list[Figure]) -> list[float] | Steps:
    """An axis's numbers, which must be legal for each of its inputs."""
    with axis.variation.refusals():
        kinds = {SHARES} if axis.shares_of else {model.kind_of(figure) for figure in inputs}
        first, *_ = (read_series(axis.variation.text, kind, MOST_POINTS) for kind in kinds)
    return first


def _with_values(model: Model, axis: _Axis, inputs: list[Figure], series: list[float] | Steps) -> _Varied:
    numbers = list(series)
    with axis.variation.refusals():
        taken = [
            [moved_by(model, figure, share) for share in numbers] if axis.shares_of else numbers for figure in inputs
        ]
    return _Varied(axis, inputs, numbers, taken)


def _grid(axes: list[_Varied]) -> list[Array]:
    """Each input's value at every point."""
    places = np.meshgrid(*(np.arange(len(axis.numbers)) for axis in axes), indexing="ij")
    return [np.array(values)[at.ravel()] for axis, at in zip(axes, places, strict=True) for values in axis.taken]


def _refuse_illegal_points(model: Model, varied: Model, inputs: list[Figure], columns: list[Array]) -> None:
    """Sets the first point that breaks a rule between inputs, so that it is refused just as --set would refuse it."""
    for row in illegal_rows(varied, inputs, columns)[:1]:
        point = zip(inputs, columns, strict=True)
        with_inputs(
            model,
            [(figure.path, spell(column[row], figure.unit, figure.currency)) for figure, column in point],
            "--vary",
        )


def _without_effect(model: Model, axes: list[_Varied], unrounded: Array) -> Iterator[Fault]:
    prices = unrounded.reshape([len(varied.numbers) for varied in axes])
    for place, (axis, inputs, numbers, _) in enumerate(axes):
        key = axis.variation.pattern
        if unreached := out_of_reach(model, inputs, [model.headline], key, "--vary"):
            yield from unreached
        elif len(numbers) > 1 and not np.ptp(prices, axis=place).any() and not _is_of_the_market(inputs[0]):
            yield note_in("--vary", "no-effect", "makes no difference over these values.", key=key)


def _is_of_the_market(figure: Figure) -> bool:
    """Whether an input is a target or credits. Such an input may well stay on a flat part of the curve."""
    return figure.role in (Role.MARKET_QUANTITY, Role.MARKET_CHANGE)


def _axis(model: Model, variation: Variation) -> _Axis:
    with variation.refusals():
        written = split_series(variation.text, is_in_dollars(model, variation.paths[0]))
        written = written[:2] if is_range(variation.text) else written
        return _Axis(variation, written, relative_to(model, variation, written))


def _stand_in(axis: _Axis, first: Figure) -> Figure:
    """Makes one figure that names the axis of a pattern."""
    pattern = axis.variation.pattern
    unit = Unit.RATE if axis.shares_of else first.unit
    origin = Origin("option", pattern, currency="" if axis.shares_of else first.currency)
    return given(0, pattern, f"Change in {pattern}" if axis.shares_of else pattern, unit, "", origin)
