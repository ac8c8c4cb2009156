"""Rates of return, on numbers and on arrays, and in every what-if command."""

import math

import numpy as np
import pytest
from pytest import approx

import brcp
from brcp.graph.arrays import Program
from brcp.graph.discounting import rates_of_return
from brcp.graph.figure import constant, rate_of_return
from tests.support import BATTERY_INVESTMENT as BATTERY

RATE = "internal_rate_of_return"
TWO_RATES = ("--set", "later_costs.2048/49=600m")


def test_every_rate_is_found():
    # 100 paid now, 230 received in a year and 132 paid in two are worth nothing at 10% and at 20%.
    assert rates_of_return(100, 0, 230, -132) == approx([0.1, 0.2])
    assert rates_of_return(100, 1, 121) == approx([0.1])
    assert rates_of_return(100, 0, 50) == approx([-0.5])
    assert rates_of_return(100, 0, -5) == []


def test_an_array_has_a_rate_only_where_there_is_just_one():
    last = constant(0)
    rate = rate_of_return(constant(100), constant(0), [constant(230), last])
    (rates,) = Program([last], [rate]).run([np.array([0, -132, -200, 110.0])])
    assert rates == approx([1.3, math.nan, math.nan, (230 + math.sqrt(230**2 + 44_000)) / 200 - 1], nan_ok=True)


def test_the_rate_is_a_figure_for_every_what_if():
    sizes = {600: 0.085387, 1050: 0.129830, 1200: 0.131638}
    swept = brcp.sensitivity(BATTERY, {"energy_mwh": list(sizes)}, figure=RATE)
    assert swept.price == approx(list(sizes.values()), abs=5e-7)
    assert swept.to_dict()["best"]["values"] == {"facility.energy_mwh": 1200}
    cases = brcp.cases(BATTERY, [{"energy_mwh": size} for size in sizes], figure=RATE).cases
    assert [case.price for case in cases] == approx(list(sizes.values()), abs=5e-7)
    assert brcp.simulate(BATTERY, {"energy_mwh": "uniform(1049.999, 1050)"}, figure=RATE, draws=9).mean == approx(
        0.129830, abs=5e-7
    )
    # At its discount rate it has no net present value, so the capital has risen by that value before financing.
    solved = brcp.solve(BATTERY, for_="facility.capital.power", target="10.85%", figure=RATE)
    assert solved.value == approx(1_740_000 + 86_459_985 / 150 / 1.1085**0.5, abs=0.01)
    assert "discount_rate" not in [
        ranked_input.path for ranked_input in brcp.sensitivity(BATTERY, figure=RATE).inputs if ranked_input.swing
    ]


def test_a_missing_rate_is_shown_as_no_number(run, data, write):
    sweep = ("sensitivity", BATTERY, "--figure", RATE, "--vary", "later_costs.2048/49=0,600m")
    cases = ("cases", BATTERY, write("case,later_costs.2048/49\na,0\nb,600m\n", "cases.csv"), "--figure", RATE)
    for arguments, key in ((sweep, "points"), (cases, "cases")):
        assert [outcome["price"] for outcome in data(*arguments)[key]] == [approx(0.131638, abs=5e-7), None]
        assert "A rate of return is n/a where" in run(*arguments).prose
    assert RATE not in [step["name"] for step in data("explain", BATTERY, "--list", *TWO_RATES)["steps"]]


@pytest.mark.parametrize(
    "arguments",
    [
        ("explain", BATTERY, RATE, *TWO_RATES),
        ("sensitivity", BATTERY, "--figure", RATE, *TWO_RATES),
        ("solve", BATTERY, "--figure", RATE, "--for", "fade", "--target", "9%", *TWO_RATES),
        ("simulate", BATTERY, "--figure", RATE, "--vary", "later_costs.2048/49=uniform(0, 600m)", "--draws", 99),
    ],
)
def test_a_missing_rate_that_cannot_be_left_out_is_refused(refusal, arguments):
    assert "there is no single internal rate of return" in refusal(*arguments)
