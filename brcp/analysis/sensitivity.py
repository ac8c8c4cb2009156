"""The price as each input moves: a ranking of them all, or a sweep of one or two."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from brcp.analysis.variation import (
    is_in_dollars,
    new_warnings,
    prices_at,
    refuse_overflow,
    split_variation,
    with_inputs,
)
from brcp.errors import Fault, bad_input, refusals_named
from brcp.figures.arrays import Array
from brcp.figures.figure import Figure
from brcp.method.calculation import Calculation
from brcp.reading.lists import is_range, read_series, split_series

USUAL_STEP = 0.1
MOST_POINTS = 1_000_000

_INPUTS_AT_ONCE = 128


class Swing(NamedTuple):
    """One input moved down and up, and the prices before rounding that this gives."""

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
    calculation: Calculation
    step: float
    swings: list[Swing]


class Sweep(NamedTuple):
    """Prices over every mix of the axes' values. The last axis changes fastest."""

    calculation: Calculation
    findings: list[Fault]
    inputs: list[Figure]
    axes: list[list[float]]
    unrounded: Array
    rounded: Array


def tornado(calculation: Calculation, step: float = USUAL_STEP) -> Tornado:
    """Every input but the rounding steps moved by a share of its value, ranked by its effect."""
    inputs = [each for path, each in calculation.settable.items() if not path.startswith("rounding.")]
    swings = []
    for start in range(0, len(inputs), _INPUTS_AT_ONCE):
        swings += _swings(calculation, inputs[start : start + _INPUTS_AT_ONCE], step)
    return Tornado(calculation, step, sorted(swings, key=lambda swing: -round(swing.size, 6)))


def _swings(calculation: Calculation, inputs: list[Figure], step: float) -> list[Swing]:
    moves, columns = [], []
    for position, figure in enumerate(inputs):
        bounds = calculation.kind_of(figure).bounds
        wanted = [float(f"{figure.value + sign * abs(figure.value) * step:.15g}") for sign in (-1, 1)]
        down, up = (min(max(value, bounds.least), bounds.most) for value in wanted)
        moves.append((down, up, [down, up] != wanted))
        columns.append(np.full(2 * len(inputs), figure.value))
        columns[-1][2 * position : 2 * position + 2] = down, up
    prices = prices_at(calculation, inputs, columns)[0]
    refuse_overflow(prices, "--step")
    return [
        Swing(figure, down, up, price_down, price_up, is_at_limit)
        for figure, (down, up, is_at_limit), (price_down, price_up) in zip(
            inputs, moves, prices.reshape(-1, 2).tolist(), strict=True
        )
    ]


def sweep(calculation: Calculation, variations: Sequence[str]) -> Sweep:
    """The price at each value of one PATH=VALUES, or at each pair of two."""
    written = [split_variation(calculation, variation) for variation in variations]
    values = []
    for path, text in written:
        with refusals_named("--vary", path):
            values.append(split_series(text, is_in_dollars(calculation, path))[: 2 if is_range(text) else None])
    first_values = [(path, texts[0]) for (path, _), texts in zip(written, values, strict=True)]
    varied, inputs = with_inputs(calculation, first_values, "--vary")
    series = []
    for (path, text), figure in zip(written, inputs, strict=True):
        with refusals_named("--vary", path):
            series.append(read_series(text, varied.kind_of(figure), MOST_POINTS))
    points = math.prod(map(len, series))
    if points > MOST_POINTS:
        message = f"a grid of {points:,} points is past the limit of {MOST_POINTS:,}. Take larger steps."
        raise bad_input("--vary", "past-limit", message)
    axes = [list(each) for each in series]
    columns = [grid.ravel() for grid in np.meshgrid(*map(np.array, axes), indexing="ij")]
    unrounded, rounded = prices_at(varied, inputs, columns)
    refuse_overflow(unrounded, "--vary")
    findings = new_warnings(calculation, varied, list(zip(inputs, values, strict=True)), "--vary")
    return Sweep(calculation, findings, inputs, axes, unrounded, rounded)
