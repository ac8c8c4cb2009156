import pytest
from pytest import approx

from tests.support import sets

BATTERY = (
    "name: A, new: yes, power_mw: 100, capacity_credits: 90, flexible_credits: 80, renewable_source: "
    "yes, energy_mwh: 750"
)
OLD = "name: A, new: no, power_mw: 100, capacity_credits: 100"
BAND = "transitional: {floor: 114k, ceiling: 140k, last_year: 2040/41, lookback_from: YEAR, earlier_cpi_error: ERROR}\n"


@pytest.fixture
def facility(data, write):
    """Each year is in the flat band, so its price is its BRCP."""

    def facility(description, years, more=""):
        lines = [f"  {2030 + n}/{31 + n}: {{rct: 5000, credits: 5000, {year}}}" for n, year in enumerate(years)]
        result = data(
            "facility", write((f"facility: {{{description}}}\ndiscount_rate: 10%\n{more}years:\n") + "\n".join(lines))
        )
        return {each["name"]: each for each in result["arrangements"]}, result["eligibility"]

    return facility


def prices(arrangement):
    return [year["price"] for year in arrangement["years"]]


def test_floating_revenue_has_the_top_up_and_a_present_value(facility):
    offers, _ = facility(
        BATTERY,
        [
            "brcp: 100k, flexible_rct: 1000, flexible_credits: 800",
            "brcp: 200k, flexible_rct: 1000, flexible_credits: 2000",
        ],
    )
    assert [year["revenue"] for year in offers["floating"]["years"]] == approx([9e6 + 60_000 * 80, 18e6])
    assert offers["floating"]["present_value"] == approx(13.8e6 / 1.1 + 18e6 / 1.21)


def test_a_fixed_price_holds_for_five_or_ten_years_and_then_floats(facility):
    years = [f"brcp: {100 + n}k, forecast_cpi: 3%" for n in range(12)]
    offers, _ = facility(BATTERY, years)
    assert prices(offers["fixed_5"]) == [100_000] * 5 + list(range(105_000, 112_000, 1000))
    assert prices(offers["fixed_10"]) == [100_000] * 10 + [110_000, 111_000]
    for indexation, rate in (("cpi", 1.03), ("2%", 1.02)):
        indexed, _ = facility(BATTERY, years, f"fixed_price: {{indexation: {indexation}}}\n")
        assert prices(indexed["fixed_5"])[4:6] == approx([100_000 * rate**4, 105_000])


def test_the_lookback_corrects_last_years_forecast(facility):
    years = ["brcp: 300k, forecast_cpi: 2.75%, actual_cpi: 6.1%", "brcp: 300k, forecast_cpi: 2.5%"]
    offers, _ = facility(OLD, years, BAND.replace("YEAR", "2031/32").replace("ERROR", "0%"))
    assert list(offers) == ["floating", "transitional", "transitional_lookback"]
    assert prices(offers["transitional"]) == approx([140_000, 143_500])
    assert prices(offers["transitional_lookback"]) == approx([140_000, 148_190])


def test_the_lookbacks_first_year_catches_up_and_the_floor_never_falls(facility):
    years = [f"brcp: 50k, forecast_cpi: 2%, actual_cpi: {actual}%" for actual in (3, 4, -5, 2)]
    offers, _ = facility(OLD, years, BAND.replace("YEAR", "2032/33").replace("ERROR", "4%"))
    caught_up = 114_000 * 1.02 * (1.02 + 0.04 + 0.01 + 0.02)
    assert prices(offers["transitional_lookback"]) == approx([114_000, 116_280, caught_up, caught_up])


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
    offers, tests = facility(BATTERY.replace(old, new), ["brcp: 100k"], more)
    assert [test["passed"] for test in tests] == passed
    assert all(test["reason"] for test in tests)
    assert ("fixed_10" in offers) == all(passed)


STORAGE = "examples/facility-storage"


@pytest.mark.parametrize(("energy", "values"), [(400, [174_771_508, 147_128_442]), (750, [320_408_523, 269_254_819])])
def test_the_worked_values_of_a_battery(data, energy, values):
    offers = data("facility", STORAGE, "--set", f"energy_mwh={energy}")["arrangements"]
    assert [each["present_value"] for each in offers[:2]] == approx(values, abs=0.5)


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


@pytest.mark.parametrize(("market", "best"), [(6099, "fixed_5"), (6100, "floating")])
def test_five_years_fixed_is_open_only_in_a_shortfall(data, write, market, best):
    years = "".join(
        f"  {2030 + n}/{31 + n}: {{brcp: {400 - 10 * n}k, rct: 6000, credits: {market}}}\n" for n in range(3)
    )
    result = data("facility", write(f"facility: {{{OLD.replace('no', 'yes')}}}\ndiscount_rate: 9%\nyears:\n{years}"))
    floating, fixed = result["arrangements"]
    assert fixed["present_value"] > floating["present_value"]
    assert (result["best"], fixed["available"], bool(fixed["reason"])) == (best, best == "fixed_5", best != "fixed_5")


@pytest.mark.parametrize(
    ("setting", "status", "words"),
    [
        ("discount_rate=0.09%", 0, "Did you mean 9%?"),
        ("energy_mwh=0.4", 0, "Did you mean 0.4GWh?"),
        ("fade=2", 1, "has no unit"),
        ("first_year=2040/41", 1, "is not one of the years"),
        ("energy_mwh=remove", 1, "facility.capacity_credits: is missing"),
    ],
)
def test_a_facilitys_slips_are_named(run, setting, status, words):
    result = run("facility", STORAGE, *sets(setting))
    assert (result.status, words in result.err, result.err.startswith("--set: ")) == (status, True, True)
