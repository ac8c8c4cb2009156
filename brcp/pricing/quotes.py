"""The prices on several curves for one target and one or more totals of credits."""

from typing import NamedTuple

from brcp.errors import Fault, bad_input, warning_in
from brcp.method.calculation import Calculation
from brcp.pricing.curves import FLEXIBLE_CURVES, PEAK_CURVES, Curve, Priced, nearest_curve, price_on, shipped_curve
from brcp.pricing.doubts import implausible, implausible_market
from brcp.pricing.record import FIRST_FLEXIBLE_YEAR, NO_FLEXIBLE_YET, latest_recorded, published_price, recorded_years
from brcp.reading.dates import capacity_year

NUDGE_MW = 100


class QuotedBrcp(NamedTuple):
    """The BRCPs in use, in $/MW/year, and the determination that they come from, if any."""

    peak: float
    flexible: float
    calculation: Calculation | None = None


class Quotes(NamedTuple):
    """Prices on one or more curves.

    `peak` has a row for each total of credits, with a price on each curve. The first is the headline.
    """

    benchmark: QuotedBrcp
    peak: list[list[Priced]]
    flexible: list[Priced]
    notes: list[str]
    findings: list[Fault]
    has_chosen_curves: bool

    @property
    def headline(self) -> Priced:
        return self.peak[0][0]

    @property
    def all_peak(self) -> list[Priced]:
        return [price for row in self.peak for price in row]


def benchmark_of(calculation: Calculation) -> QuotedBrcp:
    """Gives the Peak and Flexible BRCPs of a determination.

    A reconstruction stands for the BRCP on record. One price serves for both, unless another plant is Flexible.
    """
    peak = published_price(calculation)
    return QuotedBrcp(
        peak,
        calculation.flexible_price.value if calculation.flexible and calculation.flexible_price else peak,
        calculation,
    )


def quote(
    benchmark: QuotedBrcp,
    curves: list[Curve],
    rct: float | None,
    credits: list[float] | None,
    flexible_market: tuple[float, float] | None = None,
) -> Quotes:
    """Prices each total of credits on each curve.

    With no curves, the one in force leads. A target or credits that are not given are the record's, in MW.
    """
    first = benchmark.calculation.first_year if benchmark.calculation else latest_recorded().first
    notes: list[str] = []
    findings = []
    has_chosen_curves = bool(curves)
    if not curves:
        in_force, notes = nearest_curve(first)
        curves = [in_force, *(shipped_curve(name) for name in PEAK_CURVES if name != in_force.name)]
    if rct is None or credits is None:
        recorded = recorded_years().get(first)
        if not recorded:
            message = f"no target or credits are on record for {capacity_year(first)}. Give --rct and --credits."
            raise bad_input("--rct", "missing-key", message)
        taken = "target is that" if credits else "target and credits are those"
        notes.append(f"The {taken} on record for {recorded.name}{recorded.mark('rct' if credits else 'credits')}.")
        rct = recorded.rct
        credits = credits or [recorded.credits]
    peak_curves = [curve for curve in curves if curve.file.group != "flexible"]
    if first < FIRST_FLEXIBLE_YEAR and (flexible_market or peak_curves != curves):
        if not peak_curves:
            raise bad_input("--curve", "before-flexible", NO_FLEXIBLE_YET)
        findings.append(warning_in("--year", "before-flexible", NO_FLEXIBLE_YET))
        curves = peak_curves
        flexible_market = None
    doubts = [*implausible(benchmark.peak, rct, min(credits, key=lambda total: abs(total - rct)))]
    doubts += implausible_market(*flexible_market) if flexible_market else ()
    findings += [warning_in("", "implausible", doubt) for doubt in doubts]
    peak = [[price_on(curve, benchmark.peak, rct, total) for curve in curves] for total in credits]
    flexible = []
    if flexible_market:
        flexible = [price_on(shipped_curve(name), benchmark.flexible, *flexible_market) for name in FLEXIBLE_CURVES]
    return Quotes(benchmark, peak, flexible, notes, findings, has_chosen_curves)
