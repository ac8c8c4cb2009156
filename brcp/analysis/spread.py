"""The statistics of a price over a simulation's draws."""

import math
from typing import NamedTuple

import numpy as np

from brcp.graph.arrays import Array

PERCENTILES = (5, 10, 50, 90, 95)
HISTOGRAM_BINS = 16

_MOST_ROUND_BANDS = 24


class Spread(NamedTuple):
    """A figure over all the draws, in its own unit. `correlations` are with each uncertain input.

    `edges` split its whole range evenly, and `round_edges` are round numbers that cover it.
    """

    mean: float
    std: float
    percentiles: dict[int, float]
    lowest: float
    highest: float
    edges: list[float]
    counts: list[int]
    round_edges: list[float]
    round_counts: list[int]
    chance_above: float | None
    correlations: dict[str, float]


class Tally:
    """Keeps every price, for percentiles, but only running sums of the inputs, so memory is 8 bytes a draw."""

    def __init__(self, draws: int, inputs: int) -> None:
        self._prices = np.empty(draws)
        self._first = np.zeros(inputs + 1)
        self._sums, self._squares, self._products = np.zeros((3, inputs + 1))

    def add(self, start: int, columns: Array, prices: Array) -> None:
        self._prices[start : start + len(prices)] = prices
        # Sums are taken about the first draw, or the squares of large costs would swamp their variance.
        if start == 0:
            self._first = np.append(columns[:, 0], prices[0])
        centred_prices = prices - self._first[-1]
        for row, values in enumerate((*columns, prices)):
            centred = values - self._first[row]
            # einsum, unlike a matrix product, adds in the same order however many threads there are.
            self._sums[row] += centred.sum()
            self._squares[row] += np.einsum("i,i", centred, centred)
            self._products[row] += np.einsum("i,i", centred, centred_prices)

    def spread(self, paths: list[str], above: float | None) -> Spread:
        prices = self._prices
        draws = len(self._prices)
        lowest, highest = float(prices.min()), float(prices.max())
        means = self._sums / draws
        deviations = np.sqrt(np.maximum(self._squares / draws - means**2, 0))
        scale = deviations * deviations[-1]
        covariances = self._products / draws - means * means[-1]
        correlations = np.divide(covariances, scale, out=np.zeros_like(scale), where=scale > 0).clip(-1, 1)
        is_spread = highest - lowest > 1e-11 * max(abs(highest), 1)
        edges = np.linspace(lowest, highest, (HISTOGRAM_BINS if is_spread else 1) + 1).tolist()
        round_edges = _round_edges(lowest, highest) if is_spread else edges
        return Spread(
            mean=float(self._first[-1] + means[-1]),
            std=float(deviations[-1] * np.sqrt(draws / max(1, draws - 1))),
            percentiles=_percentiles(prices),
            lowest=lowest,
            highest=highest,
            edges=edges,
            counts=_counts(prices, edges),
            round_edges=round_edges,
            round_counts=_counts(prices, round_edges),
            chance_above=None if above is None else int(np.count_nonzero(prices > above)) / draws,
            correlations=dict(zip(paths, correlations[:-1].tolist(), strict=True)),
        )


def _percentiles(prices: Array) -> dict[int, float]:
    """The percentiles, as Excel's PERCENTILE.INC gives them. It reorders the prices, so as not to copy them."""
    values = np.percentile(prices, PERCENTILES, overwrite_input=True)
    return dict(zip(PERCENTILES, values.tolist(), strict=True))


def _round_edges(lowest: float, highest: float) -> list[float]:
    least_step = (highest - lowest) / _MOST_ROUND_BANDS
    power = math.floor(math.log10(least_step))
    digit = next(multiple for multiple in (1, 2, 5, 10) if multiple * 10.0**power >= least_step)
    step = digit * 10.0**power
    return [
        float(f"{place * digit}e{power}") for place in range(math.floor(lowest / step), math.ceil(highest / step) + 1)
    ]


def _counts(prices: Array, edges: list[float]) -> list[int]:
    """The number of prices in each of some even bands. The highest price belongs to the last."""
    if len(edges) <= 2:
        return [len(prices)]
    counts, _ = np.histogram(prices, len(edges) - 1, (edges[0], edges[-1]))
    return list(counts.tolist())
