"""The distributions that an uncertain input may have."""

import math
import re
from statistics import NormalDist
from typing import NamedTuple

import numpy as np

from brcp.errors import Refusal, shorten
from brcp.graph.arrays import Array
from brcp.graph.units import Bounds, Unit, spell
from brcp.reading.fields import read_choice
from brcp.reading.lists import read_alike, split_values
from brcp.reading.numbers import Kind, read_number
from brcp.reading.respelling import did_you_mean, likeliest, respellings

SHAPES = {
    "uniform": ("low", "high"),
    "triangular": ("low", "likeliest", "high"),
    "normal": ("mean", "standard deviation"),
    "lognormal": ("mean", "standard deviation"),
}

_CALL = re.compile(r"\s*([A-Za-z]+)\s*\((.*)\)\s*")
_MOST_REDRAWS = 200
_MOST_REDRAWN_SHARE = 0.05


class Distribution(NamedTuple):
    """The distribution of one uncertain input.

    A lognormal's mean and deviation are those of the value itself, not of its logarithm.
    """

    shape: str
    parameters: list[float]
    bounds: Bounds
    unit: Unit
    text: str
    doubt_of_unit: str = ""

    @property
    def is_truncated(self) -> bool:
        """Whether it can reach illegal values, which are then drawn again."""
        if self.shape == "lognormal":
            return math.isfinite(self.bounds.high) or self.bounds.low > 0
        return self.shape == "normal"

    @property
    def middle(self) -> float:
        return self.parameters[0] if "mean" in SHAPES[self.shape] else sum(self.parameters) / len(self.parameters)

    @property
    def illegal_share(self) -> float:
        """The share of its draws that fall outside the legal range, and so are drawn again."""
        if not self.is_truncated or not self.parameters[1]:
            return 0
        ends = [self.bounds.least, self.bounds.most]
        if self.shape == "lognormal":
            scores = NormalDist(*self._of_the_logarithm())
            ends = [math.log(max(end, 1e-300)) for end in ends]
        else:
            scores = NormalDist(*self.parameters)
        return 1 - scores.cdf(ends[1]) + scores.cdf(ends[0]) if scores.stdev else 0

    @property
    def doubt(self) -> str:
        """Why the distribution is probably not the one that was meant, or nothing."""
        if self.doubt_of_unit or self.illegal_share <= _MOST_REDRAWN_SHARE:
            return self.doubt_of_unit
        return (
            f"{self.illegal_share:.0%} of the draws of {self.text} are out of range, and are drawn again, which moves "
            "the mean. Its numbers are a mean and a standard deviation. For a low and a high, use uniform."
        )

    def draw(self, generator: np.random.Generator, size: int) -> tuple[Array, int]:
        """Legal values, and how many had to be drawn again."""
        values = self._sample(generator, size)
        least, most = self.bounds.least, self.bounds.most
        if not self.is_truncated or (least <= values.min() and values.max() <= most):
            return values, 0
        illegal = np.flatnonzero((values < least) | (values > most))
        redrawn = len(illegal)
        for _ in range(_MOST_REDRAWS):
            fresh = values[illegal] = self._sample(generator, len(illegal))
            illegal = illegal[(fresh < least) | (fresh > most)]
            if not len(illegal):
                return values, redrawn
        raise self._mostly_illegal()

    def at_scores(self, scores: Array) -> Array:
        """The values whose ranks are those of some standard normal scores. A truncated shape keeps to its range."""
        from scipy.special import ndtr, ndtri

        first, second, *rest = self.parameters
        if self.shape == "uniform":
            return np.asarray(first + (second - first) * ndtr(scores))
        if self.shape == "triangular":
            rank = ndtr(scores)
            width = rest[0] - first
            rising, falling = np.sqrt(rank * width * (second - first)), np.sqrt((1 - rank) * width * (rest[0] - second))
            return np.asarray(np.where(rank * width < second - first, first + rising, rest[0] - falling))
        least, most = self.bounds.least, self.bounds.most
        centre = first
        deviation = second
        ends = np.array([least, most])
        if self.shape == "lognormal":
            centre, deviation, ends = *self._of_the_logarithm(), np.log(np.maximum(ends, 1e-300))
        if deviation:
            low, high = ndtr((ends - centre) / deviation)
            if high - low < 1 / _MOST_REDRAWS:
                raise self._mostly_illegal()
            scores = ndtri(low + (high - low) * ndtr(scores).clip(1e-15, 1 - 1e-15)) if high - low < 1 else scores
        values = centre + deviation * scores
        return np.asarray(np.clip(np.exp(values) if self.shape == "lognormal" else values, least, most))

    def _of_the_logarithm(self) -> tuple[float, float]:
        """The mean and deviation of a lognormal's logarithm."""
        mean, deviation = self.parameters
        variance = math.log1p(min(deviation / mean, 1e100) ** 2)
        return math.log(mean) - variance / 2, math.sqrt(variance)

    def _mostly_illegal(self) -> Refusal:
        message = f"most of {self.text} is out of range: it must be {self.bounds.describe(self.unit)}. Narrow it."
        return Refusal("bad-distribution", message)

    def _sample(self, generator: np.random.Generator, size: int) -> Array:
        first, second, *rest = self.parameters
        if self.shape == "uniform":
            return generator.uniform(first, second, size)
        if self.shape == "triangular":
            return generator.triangular(first, second, rest[0], size) if first < rest[0] else np.full(size, first)
        if self.shape == "normal":
            return generator.normal(first, second, size)
        return generator.lognormal(*self._of_the_logarithm(), size)


def is_distribution(text: str) -> bool:
    return bool(_CALL.fullmatch(text))


def split_distribution(text: str, in_dollars: bool) -> tuple[str, list[str]]:
    """The shape and the written numbers of a text such as uniform(3%, 5%)."""
    call = _CALL.fullmatch(text)
    if not call:
        forms = "; ".join(f"{shape}({', '.join(names)})" for shape, names in SHAPES.items())
        raise Refusal("bad-distribution", f'"{shorten(text)}" is not a distribution. Write one of: {forms}.')
    shape = read_choice(call[1], SHAPES)
    numbers = split_values(call[2], in_dollars)
    if len(numbers) != len(SHAPES[shape]):
        raise Refusal(
            "bad-distribution", f"{shorten(text)} needs {len(SHAPES[shape])} numbers: {', '.join(SHAPES[shape])}."
        )
    return shape, numbers


def read_distribution(text: str, kind: Kind) -> Distribution:
    """Reads a distribution such as normal(4%, 0.5%).

    A uniform or triangular distribution must lie within the legal range, and so must a mean.
    """
    shape, numbers = split_distribution(text, kind.unit.is_money)
    has_deviation = "mean" in SHAPES[shape]
    kinds = [kind, kind._replace(bounds=Bounds())] if has_deviation else [kind] * len(numbers)
    parameters = read_alike(numbers, kinds)
    if not has_deviation and parameters != sorted(parameters):
        raise Refusal(
            "bad-distribution",
            f"the numbers of {shorten(text)} are out of order. Write {shape}({', '.join(SHAPES[shape])}).",
        )
    if shape == "lognormal" and parameters[0] <= 0:
        raise Refusal(
            "bad-distribution", f"the mean of {shorten(text)} must be above 0. Use normal for one that is not."
        )
    doubt = _doubt(parameters[0], numbers[1], kinds[1]) if has_deviation else ""
    return Distribution(shape, parameters, kind.bounds, kind.unit, f"{shape}({', '.join(numbers)})", doubt)


def _doubt(mean: float, written: str, kind: Kind) -> str:
    """Why a deviation is probably in the wrong unit, or nothing."""
    deviation = read_number(written, kind)
    mean = abs(mean)
    if kind.unit is Unit.RATE:
        narrowest = 0.005
        widest = 10 * max(mean, 0.005)
    elif kind.unit.is_money:
        narrowest = 0.001
        widest = 10 * mean
    else:
        narrowest = 0.0002
        widest = 10 * mean
    if not mean or not deviation.number or narrowest * mean <= deviation.number < widest:
        return ""
    meant = respellings(
        written, kind, lambda reading: reading.number / (mean / 10) if reading.unit is deviation.unit else 0, 20
    )
    shown = spell(deviation.number, deviation.unit, deviation.currency)
    shown += " dollars" if deviation.unit is Unit.DOLLARS and not deviation.currency else ""
    size = "tiny" if deviation.number < mean else "huge"
    return f"the deviation is {shown}, which is {size} beside the mean. {did_you_mean(likeliest(meant))}"
