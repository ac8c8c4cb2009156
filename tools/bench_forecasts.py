"""A made-up outlook and facility for the benchmarks, and the facility's sums written directly in NumPy."""

from typing import Any

YEARS = 15
TWENTY_INPUTS = [
    "years.*.credits=uniform(5500, 7500)",
    "benchmark.wacc.nominal=uniform(9%, 12%)",
    "benchmark.capital.plant.battery_modules=triangular(200m, 246m, 300m)",
    "benchmark.capital.plant.construction=normal(140m, 10m)",
    "trends.capital=uniform(1%, 4%)",
    "discount_rate=uniform(7%, 11%)",
]


def outlook(years: int) -> str:
    rows = "".join(
        f"  {first}/{(first + 1) % 100:02}: {{rct: 6500, credits: 6400}}\n" for first in range(2029, 2029 + years)
    )
    return f"format: 1\nbenchmark: 2026\ntrends: {{capital: 2%, fixed_om: 2.5%}}\nyears:\n{rows}"


def facility() -> str:
    plant = "{name: Made-up, new: yes, power_mw: 100, capacity_credits: 100}"
    return f"{outlook(YEARS)}facility: {plant}\ndiscount_rate: 9%\n"


def direct_numpy(draws: int) -> list[tuple[Any, ...]]:
    """The mean, spread and percentiles of the present values of floating and of five years fixed."""
    import numpy as np

    generator = np.random.default_rng(1)
    wacc, trend = generator.uniform(0.09, 0.12, draws), 1 + generator.uniform(0.01, 0.04, draws)
    discount = 1 / (1 + generator.uniform(0.07, 0.11, draws))
    outlay = generator.triangular(200e6, 246e6, 300e6, draws) + generator.normal(140e6, 10e6, draws) + 206.93e6
    annualised = outlay * (1 + wacc) ** 0.5 * wacc / (1 - (1 + wacc) ** -15.0)
    floating = fixed = first_price = 0
    for year in range(1, YEARS + 1):
        brcp = np.round((annualised * trend**year + 11.4e6 * 1.025**year) / 200, -2)
        ratio = generator.uniform(5500, 7500, draws) / 6500
        price = brcp * np.interp(ratio, [0.85, 0.95, 1.05, 1.15], [1.5, 1, 1, 0.5])
        first_price = price if year == 1 else first_price
        worth = 100 * discount**year
        floating = floating + price * worth
        fixed = fixed + (first_price if year <= 5 else price) * worth
    return [(each.mean(), each.std(), *np.percentile(each, [5, 10, 50, 90, 95])) for each in (floating, fixed)]
