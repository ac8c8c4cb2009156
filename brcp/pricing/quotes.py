"""The prices on several curves for one target and one or more totals of credits."""

from typing import NamedTuple

from brcp.method.calculation import Calculation
from brcp.pricing.curves import FLEXIBLE_CURVES, Curve, Priced, price_on, shipped_curve

NUDGE_MW = 100


class Benchmark(NamedTuple):
    """The BRCPs in use, in $/MW/year, and the determination that they come from, if any."""

    peak: float
    flexible: float
    calculation: Calculation | None = None


class Quotes(NamedTuple):
    """`peak` has a row for each total of credits, with a price on each curve. The first is the headline."""

    benchmark: Benchmark
    peak: list[list[Priced]]
    flexible: list[Priced]

    @property
    def headline(self) -> Priced:
        return self.peak[0][0]

    @property
    def all_peak(self) -> list[Priced]:
        return [price for row in self.peak for price in row]


def benchmark_of(calculation: Calculation) -> Benchmark:
    """Before v8 there is no Flexible BRCP, so the one price serves for both."""
    return Benchmark(calculation.price.value, (calculation.flexible_price or calculation.price).value, calculation)


def quote(
    benchmark: Benchmark,
    curves: list[Curve],
    rct: float,
    credits: list[float],
    flexible_market: tuple[float, float] | None = None,
) -> Quotes:
    """`flexible_market` is the Flexible target and the Flexible credits, in MW."""
    peak = [[price_on(curve, benchmark.peak, rct, each) for curve in curves] for each in credits]
    flexible = []
    if flexible_market:
        flexible = [price_on(shipped_curve(name), benchmark.flexible, *flexible_market) for name in FLEXIBLE_CURVES]
    return Quotes(benchmark, peak, flexible)
