"""A facility over its life: the band's end, its own credits, the ten-year test, and its value as an investment."""

import pytest
from pytest import approx

import brcp
from tests.pricing.helpers import STORAGE, by_name
from tests.support import BATTERY_INVESTMENT as BATTERY


@pytest.mark.parametrize(
    ("hours", "credits", "floating", "fixed", "net", "rate", "break_even"),
    [
        (4, (85.714, 54.499), 305_266_474, 304_354_505, -59_411_438, 0.085387, 606_683.35),
        (7, (150, 95.373), 534_216_330, 532_620_384, 72_412_704, 0.129830, 439_007.47),
        (8, (150, 108.997), 580_638_848, 578_946_106, 86_459_985, 0.131638, 432_908.94),
        (10, (150, 136.247), 613_089_626, 611_396_885, 54_160_287, 0.120950, 465_624.68),
    ],
)
def test_the_worked_values(data, hours, credits, floating, fixed, net, rate, break_even):
    result = data("facility", BATTERY, "--set", f"energy_mwh={150 * hours}")
    offers = by_name(result)
    years = offers["floating"]["years"]
    assert (result["first_year"], result["last_year"]) == ("2029/30", "2048/49")
    assert (years[0]["credits"], years[-1]["credits"]) == approx(credits, abs=5e-4)
    assert (offers["floating"]["present_value"], offers["fixed_5"]["present_value"]) == approx(
        (floating, fixed), abs=0.5
    )
    assert offers["fixed_5"]["net_present_value"] == approx(net - floating + fixed, abs=1.5)
    assert result["investment"] == {
        "capital": 205_000 * 150 * hours + 1_740_000 * 150,
        "net_present_value": approx(net, abs=0.5),
        "internal_rate_of_return": approx(rate, abs=5e-7),
        "break_even_price": approx(break_even, abs=0.005),
        "capital_is_sunk": False,
    }


def plant(write, price, costs):
    return write(
        f"facility: {{name: A, new: no, power_mw: 200, capacity_credits: 200, life: 15, {costs}}}\n"
        f"discount_rate: 10.85%\nyears:\n  2029/30: {{brcp: {price}, rct: 6000, credits: 6000}}\n"
    )


def test_the_benchmark_plant_returns_its_own_wacc(write):
    investment = brcp.facility(plant(write, 488_425.568, "capital: 594.23m, fixed_om: 11.4m")).investment
    assert investment.net_present_value == approx(0, abs=1)
    assert investment.internal_rate_of_return == approx(0.1085, abs=1e-9)
    assert investment.break_even_price == approx(488_425.568, abs=5e-4)


@pytest.mark.parametrize(
    ("costs", "words"),
    [
        ("capital: 0", "no internal rate of return"),
        ("capital: 100m, fixed_om: {amount: 22m, growth: 14%}", "no single internal rate of return"),
    ],
)
def test_there_may_be_no_single_rate_of_return(data, write, costs, words):
    result = data("facility", plant(write, 400_000, costs))
    assert result["investment"]["internal_rate_of_return"] is None
    assert words in " ".join(result["notes"])


def test_the_headline_names_its_years_and_what_lies_past_the_outlook(run, data):
    within = sum(
        price * 150 / 1.1085**year
        for year, price in enumerate([490e3, 491.6e3, 493.3e3, 495.1e3, 497e3, 499e3, 501.1e3], 1)
    )
    assert data("facility", BATTERY)["present_value_past_outlook"] == approx(580_638_848 - within, abs=1)
    prose = run("facility", BATTERY).prose
    for words in ("over 2029/30 to 2048/49: $86.5m", "$229.4m (40%)", "a fixed price is not indexed"):
        assert words in prose
    assert (
        "2029/30 to 2048/49"
        in run("simulate", BATTERY, "--vary", "fade=uniform(1%, 3%)", "--draws", 10).out.splitlines()[1]
    )


def test_the_chance_of_a_loss(data):
    """Each $/kW of capital costs 150,000 dollars, and half a year's financing."""
    break_even = 1740 + 86_459_985 / 150_000 / 1.1085**0.5
    result = data("simulate", BATTERY, "--vary", "facility.capital.power=uniform(1500/kW, 2500/kW)")
    assert (result["figure"], result["chance_negative"]) == (
        "net_present_value",
        approx((2500 - break_even) / 1000, abs=0.005),
    )


def test_a_tie_does_not_beat_floating(data, write):
    years = "".join(f"  {2030 + n}/{31 + n}: {{brcp: 400k, rct: 6000, credits: 6000}}\n" for n in range(6))
    file = write(
        f"facility: {{name: A, new: yes, power_mw: 90, capacity_credits: 90}}\ndiscount_rate: 9%\nyears:\n{years}"
    )
    fixed = data("simulate", file, "--vary", "discount_rate=uniform(5%, 9%)", "--draws", 100)["arrangements"][1]
    assert (fixed["chance_available"], fixed["chance_beats_floating"]) == (1, 0)


def test_a_sweep_marks_its_best_row(run, data):
    sweep = ("sensitivity", BATTERY, "--vary", "energy_mwh=600; 1050; 1200; 1500")
    assert data(*sweep)["best"]["values"] == {"facility.energy_mwh": 1200}
    assert data(*sweep, "--figure", "break_even_price")["best"]["price"] == approx(432_908.94, abs=0.005)
    assert [line.split()[0] for line in run(*sweep).out.splitlines() if line.endswith(" best")] == ["1,200"]
    assert data("sensitivity", "2025", "--vary", "tilt=1,1.2")["best"] is None


def test_facilities_compare_in_one_table(run, data):
    arguments = ("compare", BATTERY, BATTERY, "--set", "energy_mwh=600")
    assert [case["investment"]["net_present_value"] for case in data(*arguments)["cases"]] == approx(
        [86_459_985, -59_411_438], abs=0.5
    )
    assert "Highest net present value: $86.5m" in run(*arguments).prose
    assert "not like for like" in run("compare", BATTERY, STORAGE).prose


@pytest.mark.parametrize(
    ("setting", "status", "words"),
    [
        ("life=20.5", 1, "not a whole number of years"),
        ("life=101", 1, "at most 100"),
        ("life=remove", 1, "facility.life: is missing. It is needed with capital"),
        ("facility.capital=remove", 1, "Write 0 if the plant is already built"),
        ("facility.capital.power=1740/kW/year", 1, "capital is paid once"),
        ("facility.capital.power=USD 1100/kW", 1, "Australian dollars"),
        ("facility.capital.storag=205/kWh", 1, 'Did you mean "storage"?'),
        ("facility.capital.storage=205/MWh", 0, "Did you mean 205/kWh?"),
        ("facility.capital.storage=205/kW", 0, "Did you mean 205/kWh?"),
        ("facility.capital=507", 0, "Did you mean 507m"),
        ("facility.fixed_om=57/MW", 0, "Did you mean 57/kW?"),
        ("facility.fixed_om.growth=25%", 0, "outside the plausible"),
        ("other_revenue=10/kW", 0, "only 10% of"),
    ],
)
def test_slips_are_named(run, setting, status, words):
    result = run("facility", BATTERY, "--set", setting)
    assert (result.status, words in result.err, len(result.err.splitlines())) == (status, True, 1), result.err


def test_a_unit_cost_needs_a_size_to_multiply(refusal, write):
    assert "the facility has none" in refusal("facility", plant(write, 400_000, "capital: {storage: 205/kWh}"))


def test_a_life_is_swept_through_cases(data, refusal, write):
    assert "Give it a column in brcp cases" in refusal("sensitivity", BATTERY, "--vary", "life=15,20")
    short, full = data("cases", BATTERY, write("case,life\nShort,15\nFull,20\n", "cases.csv"))["cases"]
    assert short["price"] < full["price"] == approx(86_459_985, abs=0.5)


def test_a_new_amount_keeps_its_growth(data):
    flows = data("facility", BATTERY, "--set", "facility.fixed_om=9m")["cash_flows"]
    assert [flow["fixed_om"] for flow in flows[:2]] == approx([9e6, 9.225e6])


def test_months_in_place_of_years_of_financing_are_doubted(run):
    command = ("facility", "examples/battery-investment", "--set")
    assert "warning: facility.financing_years: 6 years" in run(*command, "facility.financing_years=6").err
    assert "warning" not in run(*command, "facility.financing_years=1.5").err
