"""The curves that are fitted to a sample of bonds."""

import csv
import math
import random

import numpy as np
import pytest
from pytest import approx

from brcp.market.yield_curves import gaussian_kernel, nelson_siegel
from tests.market.test_debt import RISK_FREE, rows, text
from tests.support import MARKET_DATA, needs_market_data


def svensson(tenor, level, slope, hump, second_hump, decay, second_decay):
    def fade(scale):
        return (1 - math.exp(-tenor / scale)) / (tenor / scale)

    def bump(scale):
        return fade(scale) - math.exp(-tenor / scale)

    return level + slope * fade(decay) + hump * bump(decay) + second_hump * bump(second_decay)


@needs_market_data
@pytest.mark.parametrize("positive", [True, False])
@pytest.mark.parametrize("curve", ["ecb_aaa_2016-01-04", "gilli_grosse_schumann_table1"])
def test_published_curves_are_recovered_within_a_basis_point(curve, positive):
    with (MARKET_DATA / "nss-published-curves.csv").open() as stream:
        points = {
            float(row["tenor_years"]): float(row["yield_pct"]) / 100
            for row in csv.DictReader(stream)
            if row["curve"] == curve
        }
    fit = nelson_siegel(np.array(list(points)), np.array(list(points.values())), 2, positive)
    assert fit.ten_year == approx(points[10], abs=1e-4)
    assert fit.error < 1e-4


@pytest.mark.parametrize("seed", range(5))
def test_known_curves_are_recovered_from_noisy_samples_in_any_order(data, write, seed):
    generator = random.Random(seed)
    shape = (
        generator.uniform(5, 8),
        generator.uniform(-3, -1),
        generator.uniform(-1, 1),
        0,
        generator.uniform(1, 4),
        1,
    )
    tenors = [generator.uniform(2.5, 20) for _ in range(100)]
    body = rows(lambda tenor: round(svensson(tenor, *shape) + generator.gauss(0, 0.05), 4), tenors, days=5)
    result = data("debt-premium", write(text(body), "a.csv"), *RISK_FREE)
    methods = result["methods"]
    assert methods["nelson_siegel"]["ten_year"] == approx(svensson(10, *shape) / 100, abs=1.5e-4)
    assert methods["nelson_siegel_svensson"]["ten_year"] == approx(svensson(10, *shape) / 100, abs=1.5e-4)
    assert methods["gaussian_kernel"]["ten_year"] == approx(svensson(10, *shape) / 100, abs=5e-4)
    generator.shuffle(body)
    assert data("debt-premium", write(text(body), "b.csv"), *RISK_FREE)["methods"] == methods


@pytest.mark.parametrize("seed", range(8))
def test_a_svensson_fit_does_not_stall(seed):
    generator = random.Random(seed)
    shape = (
        6,
        -2,
        generator.uniform(-4, 4),
        generator.uniform(-4, 4),
        generator.uniform(0.5, 3),
        generator.uniform(5, 15),
    )
    tenors = np.linspace(2, 25, 30)
    fit = nelson_siegel(tenors, np.array([svensson(tenor, *shape) for tenor in tenors]) / 100, 2, True)
    assert fit.error < 2e-5
    assert fit.ten_year == approx(svensson(10, *shape) / 100, abs=2e-5)


def test_the_kernel_weighs_by_amount_and_is_extended_on_a_straight_line():
    tenors, amounts = np.array([7.0, 8.5]), np.array([3.0, 1.0])
    rates = 0.05 + 0.002 * tenors
    weights = [3 * math.exp(-2), math.exp(-0.5)]
    assert gaussian_kernel(tenors, rates, amounts, 1.5, False).ten_year == approx(np.average(rates, weights=weights))
    assert gaussian_kernel(tenors, rates, amounts, 1.5, True).ten_year == approx(0.07)


def test_long_and_short_rates_are_kept_positive():
    tenors = np.linspace(1, 20, 20)
    rates = np.array([svensson(tenor, 3, -5, 0, 0, 3, 1) for tenor in tenors]) / 100
    free, held = (nelson_siegel(tenors, rates, 1, positive).parameters for positive in (False, True))
    assert free["beta0"] + free["beta1"] == approx(-0.02, abs=1e-5)
    assert held["beta0"] + held["beta1"] >= 0
