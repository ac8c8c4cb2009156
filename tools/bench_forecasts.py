"""A made-up outlook for the benchmarks, and the shipped battery's sums written directly in NumPy."""

from typing import Any

BATTERY = "examples/battery-investment"
TWENTY_INPUTS = [
    "years.*.credits=normal(0%, 5%)",  # seven years
    "benchmark.wacc.nominal=uniform(9%, 12%)",
    "benchmark.capital.plant.battery_modules=triangular(200m, 246m, 300m)",
    "benchmark.capital.plant.construction=normal(140m, 10m)",
    "trends.capital=uniform(1%, 4%)",
    "trends.capital.plant.2029/30=uniform(-3%, 2%)",
    "entry.fills_to=uniform(92%, 108%)",
    "long_run=uniform(92%, 108%)",
    "discount_rate=uniform(9%, 12%)",
    "facility.fade=uniform(1%, 3%)",
    "facility.capital.storage=uniform(180/kWh, 230/kWh)",
    "facility.capital.power=uniform(1500/kW, 2000/kW)",
    "facility.fixed_om=uniform(50/kW, 65/kW)",
    "facility.other_revenue=uniform(60/kW, 140/kW)",
]
TARGETS = (6475.05, 6644.50, 6807.18, 6897.27, 6996.76, 7196.58, 7454.00)
TARGET_GROWTH = (TARGETS[-1] / 6323) ** (1 / 7)  # from that of 2028/29
SUPPLIES = (6309.50, 6437.57, 5726.59, 5588.29, 5553.98, 5370.73, 5292.83)
CURVE = ((0.85, 0.95, 1.05, 1.15), (1.5, 1, 1, 0.5))


def outlook(years: int, sets_every_year: bool = False) -> str:
    rows = ""
    for first in range(2029, 2029 + years):
        change = f", set: {{wacc.nominal: 10.{first % 7}%}}" if sets_every_year else ""
        rows += f"  {first}/{(first + 1) % 100:02}: {{rct: 6500, credits: 6400{change}}}\n"
    return f"format: 1\nbenchmark: 2026\ntrends: {{capital: 2%, fixed_om: 2.5%}}\nyears:\n{rows}"


def direct_numpy(draws: int) -> list[tuple[Any, ...]]:
    """The mean, spread and percentiles of the net present value, and of floating and five years fixed."""
    import numpy as np

    generator = np.random.default_rng(1)

    def uniform(low: float, high: float) -> Any:
        return generator.uniform(low, high, draws)

    wacc, rate = uniform(0.09, 0.12), uniform(0.09, 0.12)
    annuity = (1 + wacc) ** 0.5 * wacc / (1 - (1 + wacc) ** -15.0)
    plant = generator.triangular(200e6, 246e6, 300e6, draws) + generator.normal(140e6, 10e6, draws) + 101.37e6
    other_capital, other_trend, plant_trend = 85.56e6, 1 + uniform(0.01, 0.04), 1 + uniform(-0.03, 0.02)
    fills_to, long_run = uniform(0.92, 1.08), uniform(0.92, 1.08)
    kept, fixed_om, other_revenue = 1 - uniform(0.01, 0.03), 150 * uniform(50e3, 65e3), 150 * uniform(60e3, 140e3)
    costs = (1200 * uniform(180e3, 230e3) + 150 * uniform(1.5e6, 2e6)) * (1 + rate) ** 0.5
    energy, discount, entered, floating, fixed = 1200, 1, 0, 0, 0
    for age in range(20):
        plant = plant * (plant_trend if age < 11 else 1.02)
        other_capital = other_capital * other_trend
        brcp = np.round(((plant + other_capital + 20e6) * annuity + 11.4e6 * 1.025 ** (age + 1)) / 200, -2)
        credits = np.minimum(150, energy / (7 if age < 10 else 7.5))
        if age < len(TARGETS):
            others = generator.normal(SUPPLIES[age], 0.05 * SUPPLIES[age], draws)
            entered = entered + np.maximum(0, fills_to * TARGETS[age] - others - credits - entered)
            ratio = (others + credits + entered) / TARGETS[age]
        else:
            ratio = np.maximum(long_run, ratio / TARGET_GROWTH)
        price = brcp * np.interp(ratio, *CURVE)
        if age == 0:
            first_price, is_open = price, others + entered < TARGETS[0]
        discount = discount / (1 + rate)
        floating = floating + price * credits * discount
        fixed = fixed + (first_price if age < 5 else price) * credits * discount
        costs = costs + (fixed_om * 1.025**age - other_revenue) * discount
        energy = energy * kept
    net = max(floating, np.where(is_open, fixed, floating), key=np.mean) - costs
    return [
        (values.mean(), values.std(), *np.percentile(values, [5, 10, 50, 90, 95])) for values in (net, floating, fixed)
    ]
