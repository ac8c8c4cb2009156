"""A facility's credits in each year. The facilities are made-up."""

import pytest
from pytest import approx

from tests.pricing.helpers import STORAGE


def test_storage_credits_follow_duration_and_fade(data):
    years = data("facility", STORAGE)["arrangements"][0]["years"]
    assert (years[0]["capacity_year"], years[0]["credits"], years[-1]["credits"]) == (
        "2029/30",
        approx(57.143, abs=5e-4),
        approx(50.620, abs=5e-4),
    )


def test_the_first_years_requirement_is_kept_for_ten_years(facility):
    years = [
        "brcp: 100k",
        "brcp: 100k, storage_hours: 8",
        *["brcp: 100k, flexible_rct: 1000, flexible_credits: 800"] * 9,
    ]
    offers, _ = facility("name: A, new: yes, power_mw: 100, energy_mwh: 560, flexible_credits: 100", years)
    assert [year["credits"] for year in offers["floating"]["years"]] == [80] * 10 + [70]
    assert offers["floating"]["years"][-1]["revenue"] == approx(70 * 160_000)


@pytest.mark.parametrize(("first_year", "credits"), [("2026/27", 100), ("2027/28", 400 / 6), ("2028/29", 400 / 7)])
def test_an_existing_battery_keeps_the_requirement_that_it_started_with(facility, first_year, credits):
    offers, _ = facility(f"name: A, new: no, first_year: {first_year}, power_mw: 100, energy_mwh: 400", ["brcp: 100k"])
    assert offers["floating"]["years"][0]["credits"] == approx(credits)


def test_credits_above_the_rule_are_used_with_a_warning(run):
    result = run("facility", STORAGE, "--set", "facility.capacity_credits=100")
    assert "100 MW is above the 57.143 MW that the storage duration rule allows in 2029/30" in result.err
    assert run("facility", STORAGE, "--set", "facility.capacity_credits=50").err == ""
