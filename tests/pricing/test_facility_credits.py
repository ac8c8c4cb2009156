"""A facility's credits in each year. The facilities are made-up."""

import pytest
from pytest import approx

from tests.pricing.helpers import STORAGE
from tests.support import BATTERY_INVESTMENT, OWN_VIEW_FILE, REAL_PLANT_FILE, sets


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


WARRANTY = "usable={2029/30: 100%, 2033/34: 85%, 2039/40: 100%, 2044/45: 90%}"


def test_usable_storage_by_year_gives_the_worked_values(run, data):
    settings = sets("fade=remove", WARRANTY, "later_costs={2038/39: 40m}")
    result = data("facility", BATTERY_INVESTMENT, *settings)
    credits = [year["credits"] for year in result["arrangements"][0]["years"]]
    assert credits == approx([150] * 4 + [145.714] * 6 + [150] * 5 + [144] * 5, abs=5e-4)
    investment = result["investment"]
    assert investment["net_present_value"] == approx(99_329_785, abs=0.5)
    assert investment["internal_rate_of_return"] == approx(0.133828, abs=5e-7)
    assert investment["break_even_price"] == approx(427_453.72, abs=0.005)
    assert run("facility", BATTERY_INVESTMENT, *settings).err == ""


def test_storage_is_all_usable_before_the_first_share_and_still_fades(data):
    result = data("facility", BATTERY_INVESTMENT, *sets("energy_mwh=1000", "usable.2031/32=90%"))
    credits = [year["credits"] for year in result["arrangements"][0]["years"]]
    assert credits[1:3] == approx([1000 * 0.98 / 7, 1000 * 0.9 * 0.98**2 / 7])


@pytest.mark.parametrize("share", ["95%", "{value: 95%, source: Made-up}"])
def test_one_share_takes_the_place_of_shares_by_year(data, write, share):
    path = write(f"extends: {BATTERY_INVESTMENT}\nfacility: {{usable: {{2033/34: 85%}}}}\n")
    assert data("facility", path, "--set", f"usable={share}")["investment"]["net_present_value"] == approx(72_843_530)


def test_one_years_share_cannot_drop_the_share_of_earlier_years(refusal):
    assert "2029/30: 95%, 2033/34: 85%" in refusal("facility", REAL_PLANT_FILE, "--set", "usable.2033/34=85%")


def test_a_share_for_a_year_before_the_start_is_doubted_unless_the_start_was_delayed(run):
    assert "before the facility's first year" in run("facility", BATTERY_INVESTMENT, "--set", "usable.2023/24=85%").err
    delayed = run("facility", OWN_VIEW_FILE, "--set", "first_year=2030/31")
    assert (delayed.status, delayed.err) == (0, "")


def test_fade_on_top_of_a_warranty_is_said_at_the_top(run):
    top = run("facility", BATTERY_INVESTMENT, "--set", WARRANTY).prose.partition("Each arrangement")[0]
    assert "Fade of 2.0% a year is taken off on top of the usable shares." in top
    assert "on top of" not in run("facility", BATTERY_INVESTMENT, *sets("fade=remove", WARRANTY)).prose
