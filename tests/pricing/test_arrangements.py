"""The ways in which a facility may be paid. The values are worked examples on the made-up battery."""

from pytest import approx

import brcp
from tests.pricing.helpers import NEW_STORAGE, prices
from tests.support import BATTERY_INVESTMENT as BATTERY

COSTS = 580_638_848 - 86_459_985


def test_indexation_by_cpi_takes_two_and_a_half_per_cent_where_none_is_forecast():
    result = brcp.facility(BATTERY, settings={"fixed_price.indexation": "cpi"})
    assert (result.best, result.investment.net_present_value) == ("fixed_5", approx(97_296_300, abs=0.5))
    assert "CPI is taken as 2.5%" in " ".join(result.to_dict()["conventions"])


def test_a_silent_file_gets_the_indexed_value_beside_its_own(data, run):
    floating, fixed = data("facility", BATTERY)["arrangements"]
    assert "present_value_if_indexed" not in floating
    assert fixed["present_value_if_indexed"] - COSTS == approx(97_296_300, abs=1.5)
    shown = " ".join(run("facility", BATTERY).out.split())
    assert "fixed 5 years would be best, at $97.3m" in shown
    assert "We assume that a fixed price is not indexed" in shown


def test_nothing_is_said_of_indexation_that_would_not_change_the_choice(run):
    assert "would be best" not in " ".join(run("facility", BATTERY, "--set", "extra_credits.2030/31=3500").out.split())


def test_a_file_that_says_none_gets_no_second_value(data):
    result = data("facility", BATTERY, "--set", "fixed_price.indexation=none")
    assert all("present_value_if_indexed" not in arrangement for arrangement in result["arrangements"])
    assert "assume" not in " ".join(result["conventions"])


def test_floating_revenue_has_the_top_up_and_a_present_value(facility):
    offers, _ = facility(
        NEW_STORAGE,
        [
            "brcp: 100k, flexible_rct: 1000, flexible_credits: 800",
            "brcp: 200k, flexible_rct: 1000, flexible_credits: 2000",
        ],
    )
    assert [year["revenue"] for year in offers["floating"]["years"]] == approx([9e6 + 60_000 * 80, 18e6])
    assert offers["floating"]["present_value"] == approx(13.8e6 / 1.1 + 18e6 / 1.21)


def test_a_fixed_price_holds_for_five_or_ten_years_and_then_floats(facility):
    years = [f"brcp: {100 + n}k, forecast_cpi: 3%" for n in range(12)]
    offers, _ = facility(NEW_STORAGE, years)
    assert prices(offers["fixed_5"]) == [100_000] * 5 + list(range(105_000, 112_000, 1000))
    assert prices(offers["fixed_10"]) == [100_000] * 10 + [110_000, 111_000]
    for indexation, rate in (("cpi", 1.03), ("2%", 1.02)):
        indexed, _ = facility(NEW_STORAGE, years, f"fixed_price: {{indexation: {indexation}}}\n")
        assert prices(indexed["fixed_5"])[4:6] == approx([100_000 * rate**4, 105_000])
