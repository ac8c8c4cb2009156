"""The ten-year cost of debt from a sample of bonds (2025 determination, Appendix 7)."""

from datetime import date
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

import numpy as np

from brcp.errors import InputError, Refusal, bad_input, error_in, warning_in
from brcp.market.bonds import Sample, read_sample
from brcp.market.risk_free import annualise
from brcp.market.yield_curves import TARGET_TENOR, Fit, gaussian_kernel, nelson_siegel
from brcp.reading.files import cached_by_content

# The Svensson curve has six parameters, so it would pass through any six bonds.
FEWEST_TENORS = 7
_WIDE_SPREAD_OF_FITS = 0.005


class Conventions(NamedTuple):
    """Our choices where the ERA's settings are not available. The first two are in years."""

    min_years: float = 2.0
    sigma: float = 1.5
    extend: bool = True
    positive: bool = True
    annualise: bool = True


class CostOfDebt(NamedTuple):
    """The cost of debt at ten years, as a fraction.

    `quoted` is the mean of the fits at ten years. `rate` is that, annualised unless turned off.
    """

    rate: float
    quoted: float
    fits: list[Fit]
    sample: Sample
    conventions: Conventions

    def premium(self, risk_free: float) -> float:
        """The debt risk premium, as a fraction (Appendix 7, step 6)."""
        return self.rate - risk_free


@cached_by_content
def cost_of_debt(
    path: Path, end: date | None, days: int | None, conventions: Conventions, sheet_name: str | None = None
) -> CostOfDebt:
    """The mean of three curves' yields at ten years, as a fraction."""
    sample = read_sample(path, end, days, conventions.min_years, sheet_name)
    name = sample.file.name
    # One order, whatever the file's, so that rounding cannot differ.
    points = sorted((bond.tenor, bond.rate, bond.amount) for bond in sample.bonds)
    distinct = len({tenor for tenor, _, _ in points})
    if distinct < FEWEST_TENORS:
        message = (
            f"has too few bonds for a fit: {distinct} usable maturities, with {len(sample.left_out)} bonds left out. "
            f"The Svensson curve needs at least {FEWEST_TENORS}. Add bonds."
        )
        raise bad_input(name, "too-few-data", message)
    tenors, rates, amounts = np.array(points).T
    try:
        fits = [gaussian_kernel(tenors, rates, amounts, conventions.sigma, conventions.extend)]
    except Refusal as refusal:  # a stray amount may be the cause, so the sample's warnings go with it
        raise InputError(error_in(name, refusal.code, str(refusal)), *sample.findings) from None
    fits += [nelson_siegel(tenors, rates, humps, conventions.positive) for humps in (1, 2)]

    ten_year = [fit.ten_year for fit in fits]
    if not tenors[0] <= TARGET_TENOR <= tenors[-1]:
        message = "the bonds do not straddle ten years, so the curves are extrapolated. Add some that do."
        sample.findings.append(warning_in(name, "too-few-data", message))
    if max(ten_year) - min(ten_year) > _WIDE_SPREAD_OF_FITS:
        message = "the three fits differ by more than 50 basis points at ten years. Look for stray yields."
        sample.findings.append(warning_in(name, "fits-differ", message))
    quoted = fmean(ten_year)
    return CostOfDebt(annualise(quoted) if conventions.annualise else quoted, quoted, fits, sample, conventions)
