"""The spread of a figure when inputs are uncertain."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from brcp.analysis.spread import Tally
from tests.support import EVERY_KEY


def test_a_simulation_has_the_moments_of_its_distribution(data):
    result = data(
        "simulate",
        "2025",
        "--vary",
        "fixed_om.site_security=uniform(0, 2m)",
        "--above",
        "360,520.84",
        "--draws",
        200_000,
    )
    lowest = 353_924.70 - 180_773 / 200
    assert (result["mean"], result["std"]) == approx((lowest + 5000, 10_000 / 12**0.5), abs=20)
    assert result["percentiles"] == approx({f"p{rank}": lowest + rank * 100 for rank in (5, 10, 50, 90, 95)}, abs=30)
    assert result["chance_above"] == approx(0.25, abs=0.005)
    assert result["correlations"] == {"fixed_om.site_security": approx(1)}


@pytest.mark.parametrize(
    ("shape", "mean", "deviation"),
    [("normal(5m, 1m)", 5e6, 1e6), ("lognormal(5m, 2m)", 5e6, 2e6), ("triangular(0, 3m, 6m)", 3e6, 1.5**0.5 * 1e6)],
)
def test_each_shape(data, shape, mean, deviation):
    result = data("simulate", "2025", "--vary", f"fixed_om.plant_maintenance={shape}")
    assert result["mean"] == approx(353_924.70 + (mean - 5_046_096) / 200, abs=100)
    assert result["std"] == approx(deviation / 200, rel=0.02)


@given(st.lists(st.integers(0, 50), min_size=1, max_size=60))
def test_the_statistics_are_numpys(numbers):
    prices = np.array(numbers, dtype=float)
    tally = Tally(len(prices), 1)
    tally.add(0, prices[None, :], prices)
    spread = tally.spread(["x"], 25)
    assert list(spread.percentiles.values()) == approx(np.percentile(prices, [5, 10, 50, 90, 95]))
    assert (spread.mean, spread.chance_above) == approx((prices.mean(), (prices > 25).mean()))
    assert spread.std == approx(prices.std(ddof=1) if len(prices) > 1 else 0)
    assert sum(spread.counts) == len(prices)


def test_the_same_seed_gives_the_same_bytes(run):
    first, second = ["--vary", "wacc.nominal=normal(10%, 1%)"], ["--vary", "capital.land=uniform(5m, 9m)"]
    outputs = [
        run("simulate", "2025", *varied, "--seed", seed, "-f", "json").out
        for varied, seed in ((first + second, 7), (second + first, 7), (first + second, 8))
    ]
    assert outputs[0] == outputs[1] != outputs[2]


def test_truncation_is_open_and_piles_nothing_on_the_limit(run, data):
    arguments = ("simulate", "2025", "--vary", "fixed_om.site_security=normal(0, 1m)")
    result = data(*arguments)
    assert result["inputs"][0]["redrawn"] == approx(50_000, rel=0.02)
    assert result["mean"] == approx(353_924.70 + (1e6 * (2 / np.pi) ** 0.5 - 180_773) / 200, abs=40)
    assert "is truncated to be at least 0" in run(*arguments).prose
    assert "Draws are independent" in run(*arguments).prose


def test_the_capacity_price_with_uncertain_credits(data):
    result = data("simulate", "2025", "--rct", 1000, "--credits", "uniform(1050, 1150)")
    assert result["std"] == 0
    assert result["capacity_price"]["mean"] == approx(354_000 * 0.75, rel=0.002)


def test_a_variation_takes_the_place_of_the_files_own(data):
    assert data("simulate", EVERY_KEY, "--draws", 10)["inputs"][0]["distribution"] == "normal($100m, $5m)"
    assert (
        data("simulate", EVERY_KEY, "--draws", 10, "--vary", "capital.plant.works.amount=uniform(1m, 1m)")["std"] == 0
    )
