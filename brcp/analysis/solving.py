"""The value of one input that gives a price."""

import math
from collections.abc import Callable
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from typing import NamedTuple

import numpy as np

from brcp.analysis.variation import no_such_input, with_inputs
from brcp.errors import InputError, bad_input
from brcp.figures.arrays import Array, Program
from brcp.figures.figure import Figure
from brcp.figures.units import Bounds, spell
from brcp.method.calculation import Calculation
from brcp.modelling.model import LARGEST_FIGURE
from brcp.modelling.settings import full_path
from brcp.reading.tree import normal_path

CLOSE_ENOUGH = 1e-4  # $/MW/year

_SCAN_POINTS = 2001
_FAR = 1e12
_NEAR = 1e-6


class Solution(NamedTuple):
    """`unrounded` and `price` are what `value` gives. They miss the target where the price moves in steps."""

    calculation: Calculation
    figure: Figure
    target: float
    value: float
    unrounded: float
    price: float

    @property
    def is_exact(self) -> bool:
        return abs(self.unrounded - self.target) < 0.005


def solve(calculation: Calculation, path: str, target: float) -> Solution:
    """The legal value nearest the present one at which the price before rounding is the target."""
    from scipy.optimize import brentq

    varied, figure = _input(calculation, full_path(calculation, normal_path(path), "--for"))
    program = Program([figure], [varied.unrounded, varied.price])

    def price_at(value: float) -> float:
        return float(program.run([np.array([value])])[0][0])

    bounds = varied.kind_of(figure).bounds
    values = _scan(bounds, figure.value)
    prices = program.run([values])[0]
    values, prices = values[np.abs(prices) < LARGEST_FIGURE], prices[np.abs(prices) < LARGEST_FIGURE]
    misses = np.where(np.abs(prices - target) <= CLOSE_ENOUGH, 0, np.sign(prices - target))
    crossings = np.flatnonzero(misses[:-1] * misses[1:] <= 0)
    if not len(crossings):
        raise _out_of_reach(figure, bounds, target, prices)
    at = min(crossings, key=lambda index: np.abs(values[index : index + 2] - figure.value).min())
    if misses[at] and misses[at + 1]:
        root = brentq(lambda value: price_at(value) - target, values[at], values[at + 1], xtol=1e-300, maxiter=500)
        # At a step of the price the root is its very edge, so look a little to each side.
        candidates = [root, *(root + sign * max(abs(root) * 1e-9, 1e-15) for sign in (-1, 1))]
    else:
        candidates = sorted(values[at : at + 2].tolist(), key=lambda value: abs(value - figure.value))
    best = min(filter(bounds.allow, candidates), key=lambda value: round(abs(price_at(value) - target), 4))
    value = _shortest(best, bounds, price_at)
    unrounded, price = (float(each[0]) for each in program.run([np.array([value])]))
    return Solution(calculation, figure, target, value, unrounded, price)


def _input(calculation: Calculation, path: str) -> tuple[Calculation, Figure]:
    """The input at a path. A step that a file could give directly, such as wacc.nominal, becomes one."""
    if figure := calculation.input_at(path):
        return calculation, figure
    step = calculation.figures.get(path)
    if not step and path != "market_earnings":
        raise no_such_input(calculation, path, "--for")
    try:
        varied, (figure,) = with_inputs(calculation, [(path, spell(step.value, step.unit) if step else "0")], "--for")
    except InputError:
        raise no_such_input(calculation, path, "--for") from None
    return varied, figure


def _scan(bounds: Bounds, present: float) -> Array:
    """Values over the whole legal range, close enough to find where the price crosses a target."""
    low = bounds.low + _NEAR if bounds.open_low else bounds.low
    high = bounds.high - _NEAR if bounds.open_high else min(bounds.high, _FAR)
    values = np.concatenate([np.linspace(low, high, _SCAN_POINTS), low + np.geomspace(_NEAR, high - low, _SCAN_POINTS)])
    return np.unique(np.append(values.clip(low, high), present))


def _shortest(value: float, bounds: Bounds, price_at: Callable[[float], float]) -> float:
    """The number of fewest digits that gives the same price, so that it can be typed back in."""
    price = price_at(value)
    for digits in range(1, 16):
        for rounding in (ROUND_FLOOR, ROUND_CEILING):
            short = float(Context(digits, rounding).create_decimal(repr(value)))
            if bounds.allow(short) and abs(price_at(short) - price) <= CLOSE_ENOUGH:
                return short
    return value


def _out_of_reach(figure: Figure, bounds: Bounds, target: float, prices: Array) -> InputError:
    lowest, highest = float(prices.min()), float(prices.max())
    if highest - lowest <= CLOSE_ENOUGH:
        reach = f"It has no effect on the price, which stays at ${lowest:,.2f}."
    else:
        is_unbounded = not math.isfinite(bounds.high) and highest > 1e8
        span = f"from ${lowest:,.2f} up" if is_unbounded else f"from ${lowest:,.2f} to ${highest:,.2f}"
        reach = f"Values that are {bounds.describe(figure.unit)} give prices {span}."
    return bad_input("--for", "out-of-reach", f"no legal value reaches ${target:,.2f}. {reach}", key=figure.path)
