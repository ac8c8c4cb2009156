"""The value of one input that takes a figure to a target."""

import math
from collections.abc import Callable
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from typing import NamedTuple

import numpy as np

from brcp.analysis.variation import no_such_input, with_inputs
from brcp.assumptions.items import EARNINGS
from brcp.errors import InputError, bad_input
from brcp.graph.arrays import Array, Program
from brcp.graph.figure import Figure
from brcp.graph.traits import Role, Section
from brcp.graph.units import Bounds, Unit, spell
from brcp.modelling.model import LARGEST_FIGURE, Model, no_single_rate
from brcp.modelling.paths import full_path
from brcp.modelling.slips import sum_named
from brcp.reading.declarations import Declaration
from brcp.reading.tree import normal_path, shown_path

_SCAN_POINTS = 2001
_HALVINGS = 60
_FAR = 1e12
_NEAR = 1e-6


class SolvedInput(NamedTuple):
    """The value that was found for an input.

    `unrounded` and `price` are what `value` gives. They miss the target where the price moves in steps.
    """

    model: Model
    figure: Figure
    target: float
    value: float
    unrounded: float
    price: float

    @property
    def is_exact(self) -> bool:
        return abs(self.unrounded - self.target) < 50 * close_enough(self.model.headline)


def close_enough(figure: Figure) -> float:
    """The gap that counts as meeting the target: a hundredth of a cent, or for a rate or a size a ten-billionth."""
    return 1e-4 if figure.unit.is_money else 1e-10


def solve(model: Model, path: str, target: float) -> SolvedInput:
    """The legal value nearest the present one at which the headline is the target."""
    from scipy.optimize import brentq

    if model.headline.is_missing:
        raise no_single_rate("for this facility")
    varied, figure = _input(model, full_path(model, normal_path(path), "--for"))
    if figure.role is Role.ROUNDING_STEP:
        message = "is a rounding step, so the result jumps about as it changes. Solve for a cost or a rate instead."
        raise bad_input("--for", "bad-setting", message, key=figure.path)
    program = Program([figure], [varied.headline, varied.rounded_headline])
    tolerance = close_enough(varied.headline)

    def price_at(value: float) -> float:
        return float(program.run([np.array([value])])[0][0])

    bounds = varied.kind_of(figure).bounds
    values = _scan(bounds, figure.value)
    prices = program.run([values])[0]
    is_known = np.abs(prices) < LARGEST_FIGURE
    are_neighbours = np.diff(np.flatnonzero(is_known)) == 1  # a rate of return may be missing between two values
    values, prices = values[is_known], prices[is_known]
    misses = np.where(np.abs(prices - target) <= tolerance, 0, np.sign(prices - target))
    crossings = np.flatnonzero((misses[:-1] * misses[1:] <= 0) & are_neighbours)
    if not len(crossings):
        raise _out_of_reach(varied.headline, figure, bounds, target, prices)
    at = min(crossings, key=lambda index: np.abs(values[index : index + 2] - figure.value).min())
    if misses[at] and misses[at + 1]:
        root = brentq(lambda value: price_at(value) - target, values[at], values[at + 1], xtol=1e-300, maxiter=500)
        # At a step of the price the root is its very edge, so look a little to each side.
        candidates = [root, *(root + sign * max(abs(root) * 1e-9, 1e-15) for sign in (-1, 1))]
    elif misses[at] or misses[at + 1]:
        # The target may hold over a stretch, such as a curve's flat band. Its nearer edge is wanted.
        hit, miss = (float(values[index]) for index in ((at + 1, at) if misses[at] else (at, at + 1)))
        for _ in range(_HALVINGS if abs(miss - figure.value) < abs(hit - figure.value) else 0):
            middle = (hit + miss) / 2
            hit, miss = (middle, miss) if abs(price_at(middle) - target) <= tolerance / 2 else (hit, middle)
        candidates = [hit]
    else:
        candidates = sorted(values[at : at + 2].tolist(), key=lambda value: abs(value - figure.value))
    best = min(filter(bounds.allow, candidates), key=lambda value: round(abs(price_at(value) - target) / tolerance))
    value = _shortest(
        best, bounds, price_at, tolerance, math.inf if misses[at] and misses[at + 1] else abs(best) * 1e-6
    )
    unrounded, price = (float(output[0]) for output in program.run([np.array([value])]))
    return SolvedInput(model, figure, target, value, unrounded, price)


def _input(model: Model, path: str) -> tuple[Model, Figure]:
    """The input at a path. A step that a file could give directly, such as wacc.nominal, becomes one."""
    if "*" in path:
        raise bad_input("--for", "bad-setting", "takes one input, not a pattern. Name one.", key=path)
    if figure := model.input_at(path):
        return model, figure
    step = model.figures.get(shown_path(path)) or model.figures.get(sum_named(path))
    start = spell(step.value, step.unit) if step else _if_left_out(model.builder.declared(path))
    if not start:
        raise no_such_input(model, path, "--for")
    try:
        varied, (figure,) = with_inputs(model, [(path, start)], "--for")
    except InputError:
        raise no_such_input(model, path, "--for") from None
    return varied, figure


def _if_left_out(declared: Declaration) -> str:
    """The value that is the same as leaving out earnings, or a facility's share or amount. Empty for other inputs."""
    kind = declared.kind
    if declared.cost_group is EARNINGS:
        return "0"
    if not kind or declared.section is not Section.FACILITY or not (kind.unit is Unit.RATE or kind.unit.is_money):
        return ""
    return "0" if kind.bounds.allow(0) else "100%"


def _scan(bounds: Bounds, present: float) -> Array:
    """Values over the whole legal range, close enough to find where the price crosses a target."""
    low = bounds.low + _NEAR if bounds.open_low else max(bounds.low, -_FAR)
    high = bounds.high - _NEAR if bounds.open_high else min(bounds.high, _FAR)
    distances = np.geomspace(_NEAR, high - low, _SCAN_POINTS)
    # The points lie closest together at the lowest value, or on each side of zero where there is none.
    spread = low + distances if math.isfinite(bounds.low) else np.concatenate([-distances, distances])
    values = np.concatenate([np.linspace(low, high, _SCAN_POINTS), spread])
    return np.unique(np.append(values.clip(low, high), present))


def _shortest(
    value: float, bounds: Bounds, price_at: Callable[[float], float], tolerance: float, leeway: float
) -> float:
    """The number of fewest digits that gives the same price, so that it can be typed back in."""
    price = price_at(value)
    for digits in range(1, 16):
        for rounding in (ROUND_FLOOR, ROUND_CEILING):
            short = float(Context(digits, rounding).create_decimal(repr(value)))
            if bounds.allow(short) and abs(short - value) <= leeway and abs(price_at(short) - price) <= tolerance:
                return short
    return value


def _out_of_reach(headline: Figure, figure: Figure, bounds: Bounds, target: float, results: Array) -> InputError:
    def shown(number: float) -> str:
        return f"${number:,.2f}" if headline.unit.is_money else spell(float(f"{number:.6g}"), headline.unit)

    lowest, highest = float(results.min()), float(results.max())
    what = "price" if headline.unit is Unit.PER_MW_YEAR else "result"
    if highest - lowest <= close_enough(headline):
        reach = f"It has no effect on the {what}, which stays at {shown(lowest)}."
    else:
        is_unbounded = not math.isfinite(bounds.high) and highest > 300 * abs(headline.value)
        span = f"from {shown(lowest)} up" if is_unbounded else f"from {shown(lowest)} to {shown(highest)}"
        reach = f"Values that are {bounds.describe(figure.unit)} give {what}s {span}."
    return bad_input("--for", "out-of-reach", f"no allowed value reaches {shown(target)}. {reach}", key=figure.path)
