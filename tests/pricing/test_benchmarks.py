"""The benchmark that is in force in each year of an outlook."""

import pytest
from pytest import approx

from brcp.analysis.any_file import open_model
from brcp.method import determination
from tests.pricing.helpers import unrounded
from tests.support import price_by_hand, sets, value
from tools import bench_forecasts


def test_a_change_or_another_benchmark_holds_from_its_year_on(data, outlook):
    path = outlook(
        "benchmark: 2026\ntrends: {fixed_om: 10%}",
        "",
        "set: {nominal: 10%}",
        "brcp: 300k",
        "",
        "benchmark: scenarios/gas-turbine",
    )
    years = data("forecast", path)["years"]
    assert [year["brcp_from"] for year in years] == ["benchmark", "benchmark", "given", "benchmark", "benchmark"]
    assert [year["unrounded"] for year in years] == approx(
        [
            price_by_hand(594.23e6, 0.1085, 11.4e6 * 1.1, 200),
            price_by_hand(594.23e6, 0.1, 11.4e6 * 1.1**2, 200),
            300_000,
            price_by_hand(594.23e6, 0.1, 11.4e6 * 1.1**4, 200),
            value("scenarios/gas-turbine", "brcp.unrounded", "fixed_om+=46.41%"),
        ]
    )


@pytest.mark.parametrize(
    "settings",
    [
        ["benchmark.wacc.nominal=10%"],
        ["nominal-=85bp"],
        ["years.2029/30.set.wacc.nominal=10%"],
        ["benchmark.wacc.nominal=10%", "benchmark=2026"],
    ],
)
def test_a_benchmarks_inputs_can_be_set(data, outlook, settings):
    assert unrounded(data, outlook("benchmark: 2026", ""), *sets(*settings)) == approx(
        [price_by_hand(594.23e6, 0.1, 11.4e6, 200)]
    )


def test_a_set_in_each_year_builds_the_benchmark_once_a_year(write, monkeypatch):
    built = []
    priced = determination._priced
    monkeypatch.setattr(determination, "_priced", lambda ledger: built.append(1) or priced(ledger))
    open_model(write(bench_forecasts.outlook(20, sets_every_year=True)))
    assert len(built) == 21
