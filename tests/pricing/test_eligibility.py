"""The tests for a fixed price. The facilities are made-up."""

import pytest

import brcp
from tests.pricing.helpers import NEW_STORAGE, OLD, STORAGE, by_name
from tests.support import BATTERY_INVESTMENT as BATTERY
from tests.support import sets

RISK = "Asking for five years fixed can cost a plant its credits"


@pytest.mark.parametrize(("fills_to", "is_open"), [("100%", True), ("102%", True), ("103%", False), ("112%", False)])
def test_the_five_year_test_counts_the_first_years_entry(run, fills_to, is_open):
    # The battery's 150 MW are 2.3% of the target.
    result = brcp.facility(BATTERY, settings={"entry.fills_to": fills_to})
    assert result.arrangements[1].available is is_open
    shown = " ".join(run("facility", BATTERY, "--set", f"entry.fills_to={fills_to}").out.split())
    assert shown.count(RISK) == is_open


@pytest.mark.parametrize(
    ("old", "new", "more", "passed"),
    [
        ("", "", "", [True, True, True]),
        ("new: yes", "new: no", "", [False, True, True]),
        ("flexible_credits: 80", "flexible_credits: 0", "", [False, True, True]),
        ("renewable_source: yes", "renewable_source: no", "", [True, False, True]),
        ("name: A", "name: A, can_burn_fossil_fuel: yes", "", [True, False, True]),
        ("name: A", "name: A, can_burn_fossil_fuel: yes, renewable_fuel_evidence: yes", "", [True, True, True]),
        ("750", "675", "", [True, True, True]),
        ("750", "674", "", [True, True, False]),
        ("750", "432", "fixed_price: {storage_requirement_hours: 4}\n", [True, True, True]),
        ("750", "431", "fixed_price: {storage_requirement_hours: 4}\n", [True, True, False]),
        ("750", "675, fade: 2%", "", [True, True, True]),
        ("renewable_source: yes, ", "", "", [True, True, True]),
        ("", "", "fixed_price: {required_hours: 8.4}\n", [True, True, False]),
        ("", "", "fixed_price: {storage_requirement_hours: 7}\n", [True, True, False]),
    ],
)
def test_each_ten_year_test_stands_by_itself(facility, old, new, more, passed):
    offers, tests = facility(NEW_STORAGE.replace(old, new), ["brcp: 100k"], more)
    assert [test["passed"] for test in tests] == passed
    assert all(test["reason"] for test in tests)
    assert ("fixed_10" in offers) == all(passed)


@pytest.mark.parametrize(("market", "best"), [(6099, "fixed_5"), (6100, "floating")])
def test_five_years_fixed_is_open_only_in_a_shortfall(data, write, market, best):
    years = "".join(
        f"  {2030 + n}/{31 + n}: {{brcp: {400 - 10 * n}k, rct: 6000, credits: {market}}}\n" for n in range(3)
    )
    result = data("facility", write(f"facility: {{{OLD.replace('no', 'yes')}}}\ndiscount_rate: 9%\nyears:\n{years}"))
    floating, fixed = result["arrangements"]
    assert fixed["present_value"] > floating["present_value"]
    assert (result["best"], fixed["available"], bool(fixed["reason"])) == (best, best == "fixed_5", best != "fixed_5")


def test_a_narrow_surplus_says_that_the_five_year_test_may_be_looser(run):
    assert "may be looser" in run("facility", BATTERY, "--set", "years.2029/30.credits=6550").prose
    assert "may be looser" not in run("facility", BATTERY, "--set", "years.2029/30.credits=7000").prose


@pytest.mark.parametrize(("energy", "years_fixed"), [(800, 5), (900, 10)])
def test_a_ten_year_term_falls_back_to_five(run, data, write, energy, years_fixed):
    years = "".join(
        f"  {2030 + n}/{31 + n}: {{brcp: {300 if n else 400}k, rct: 6000, credits: 6000}}\n" for n in range(12)
    )
    battery = f"name: A, new: yes, power_mw: 100, energy_mwh: {energy}, fade: 2%, flexible_credits: 100"
    file = write(f"facility: {{{battery}}}\ndiscount_rate: 9%\nyears:\n{years}")
    prices = [year["price"] for year in by_name(data("facility", file))["fixed_10"]["years"]]
    assert prices == [400_000] * years_fixed + [300_000] * (12 - years_fixed)
    assert ("fails the yearly duration test in 2034/35" in run("facility", file).prose) == (years_fixed == 5)


def test_the_ten_year_test_is_on_credits_against_the_highest_requirement(run, data):
    def duration(*settings):
        return data("facility", STORAGE, *sets(*settings))["eligibility"][2]

    assert duration("energy_mwh=700", "facility.capacity_credits=85")["passed"]
    assert "for 9 hours, and 9 are required" in duration("energy_mwh=800", "years.2029/30.storage_hours=9")["reason"]
    assert not duration("energy_mwh=800", "years.2033/34.storage_hours=9")["passed"]
    assert (
        "The ten-year term runs past the 7 years that are valued"
        in run("facility", STORAGE, "--set", "energy_mwh=900").prose
    )


def test_the_duration_test_covers_the_ten_years_of_the_term_and_no_more(run, write):
    # With 2% fade, 900 MWh is 750.4 in its tenth year and 735.4 in its eleventh, where 750 are needed.
    years = "".join(f"  {2030 + n}/{31 + n}: {{brcp: 400k, rct: 6000, credits: 6000}}\n" for n in range(12))
    battery = "name: A, new: yes, power_mw: 100, energy_mwh: 900, fade: 2%, flexible_credits: 100"
    path = write(f"facility: {{{battery}}}\ndiscount_rate: 9%\nyears:\n{years}")
    assert "duration test" not in run("facility", path).prose
    assert "fails the yearly duration test in 2039/40" in run("facility", path, "--set", "energy_mwh=899").prose
