import pytest
from pytest import approx

from tests.support import MARKET_DATA, SIMPLE, edited, needs_market_data, price_by_hand, value

CPI = "indices:\n  cpi:\n    rates: {2024-25: 3.0%, 2025/26: 3.2%}\n    thereafter: 2.5%\n"
LOCATIONS = "examples/locations-2011"


@pytest.fixture
def year(write):
    """The simple file as cycle 2025, with one item replaced."""

    def year(key, item, extra="", cycle=2025, procedure="v8"):
        old = {"land": "10,000,000", "transmission": "30,000,000", "fixed_om": "8,000,000"}[key]
        text = edited(SIMPLE, "2040", str(cycle), "v8", procedure, f"{key}: {old}", f"{key}: {item}")
        return write(edited(text, "  margin", "  fuel: 0\n  margin") + extra)

    return year


def test_forecast_rates(year, run, data):
    path = year("land", "{amount: 10m, as_at: 1 July 2024, escalate: cpi}", CPI)
    item = data("capex", path)["capital"]["items"][-1]
    assert item["escalation"] == {
        "base": 10e6,
        "as_at": "2024-07-01",
        "to": "2027-04-01",
        "index": "CPI",
        "factor": approx(1.0828472, abs=5e-8),
    }
    assert "Land 10,000,000 1 Jul 2024 CPI 1.0828 10,828,472" in run("capex", path).prose


@pytest.mark.parametrize(
    ("key", "dated", "factor"),
    [
        ("land", "as_at: 2024-07-01, escalate: 7.5%", 1.075 ** (2 + 274 / 365)),
        ("fixed_om", "as_at: 2024-07-01, escalate: 7.5%", 1.075 ** (3 + 92 / 366)),
        ("land", "as_at: 2027-07-01, escalate: 5%", 1.05 ** (-91 / 365)),
        ("land", "as_at: 2027-04-01, escalate: 5%", 1),
        ("land", "as_at: 2020-01-01, escalate: none", 1),
    ],
)
def test_a_constant_rate_goes_to_the_procedures_date(year, key, dated, factor):
    name = "capital.land" if key == "land" else "fixed_om.total"
    assert value(year(key, f"{{amount: 1m, {dated}}}"), name) == approx(1e6 * factor, rel=1e-12)


SERIES = "Made-up\nUnit,Index Numbers\nSeries ID,A1\nMar-2024,100\nJun-2024,104\nSep-2024,105\n"


def test_a_series_is_geometric_between_quarter_ends_and_then_forecasts_take_over(year, write):
    write(SERIES, "levels.csv")
    path = year(
        "land", "{amount: 1m, as_at: 2024-04-30, escalate: cpi}", CPI + "    file: levels.csv\n    series: a1\n"
    )
    factor = 105 / (100 * 1.04 ** (30 / 91)) * 1.03 ** (274 / 365) * 1.032 * 1.025 ** (274 / 365)
    assert value(path, "capital.land") == approx(1e6 * factor, rel=1e-12)


@pytest.mark.parametrize(
    ("levels", "words"),
    [
        (SERIES.replace("Mar-2024,100\n", ""), "starts on 30 June 2024"),
        (SERIES.replace("Jun-2024,104\n", ""), "no level between"),
        (SERIES.replace("Index Numbers", "Percent"), "not index levels"),
        (SERIES.replace("A1", "A2"), "has no series A1"),
    ],
)
def test_a_series_that_cannot_serve_is_refused(year, write, refusal, levels, words):
    write(levels, "levels.csv")
    path = year(
        "land", "{amount: 1m, as_at: 2024-04-30, escalate: cpi}", CPI + "    file: levels.csv\n    series: A1\n"
    )
    assert words in refusal("determine", path)


@needs_market_data
@pytest.mark.parametrize(
    ("file", "series", "factor"),
    [("abs-wpi-states.xlsx", "A2607599L", 156.0 / 150.5), ("rba-g1.csv", "GCPIAG", 141.7 / 138.8)],
)
def test_real_series_from_june_2024_to_june_2025(file, series, factor):
    settings = [
        "year=2025",  # v5-draft dates costs at 30 June of the cycle
        f"indices.real.file={MARKET_DATA / file}",
        f"indices.real.series={series}",
        "capital.fuel={as_at: 30/06/2024, escalate: real}",
    ]
    assert value(LOCATIONS, "capital.fuel", *settings) == approx(3e6 * factor, rel=1e-12)


def test_land_is_the_mean_over_regions_with_smallest_lots(year):
    assert (
        value(year("land", "{land_valuations: {regions: {a: 1412500, b: 1412500/ha}}}"), "capital.land")
        == 6.5 * 1_412_500
    )
    regions = "{a: {price: 1m, smallest_lot: 2}, b: {price: 2m, smallest_lot: 5 ha}}"
    assert value(year("land", f"{{land_valuations: {{regions: {regions}}}}}", procedure="v7"), "capital.land") == 6.5e6


def connections(costs, more=""):
    rows = [
        (f"c{age}: {{year: {2024 - age}-{25 - age}, cost: {cost}, certified_mw: 100}}")
        for age, cost in enumerate(costs)
        if cost
    ]
    return f"{{past_connections: {{connections: {{{', '.join(rows)}}}{more}}}}}"


def test_transmission_from_past_connections(year):
    path = year(
        "transmission", connections(["18m", "15m", "16m", "14m", "12m"], ", escalate: 7.4%"), cycle=2024, procedure="v7"
    )
    assert value(path, "capital.transmission_per_mw") == approx(222_266.58, abs=0.005)


def test_a_year_without_a_connection_takes_the_generic_estimate(year, refusal):
    costs = ["18m", "15m", None, "14m", "12m"]
    path = year(
        "transmission",
        connections(costs, ", escalate: 7.4%, generic_estimates: {2022-23: 32m}"),
        cycle=2024,
        procedure="v7",
    )
    assert value(path, "capital.transmission_per_mw") == approx(222_266.58, abs=0.005)
    path = year("transmission", connections(costs, ", escalate: 7.4%"), cycle=2024, procedure="v7")
    assert "2022-23 has no eligible connection" in refusal("determine", path)


def test_the_gas_turbine_example_by_hand():
    rate = (27 / 20) ** (1 / 5)
    per_mw = [18e6 / 100, 21e6 / 140, 24e6 / 152, 21e6 / 150, 6e6 / 50]  # the wind farm is excluded
    first_part = [273 / 365, 273 / 365, 273 / 365, 274 / 366, 273 / 365]
    escalated = [cost * rate ** (first_part[age] + age + 275 / 366) for age, cost in enumerate(per_mw)]
    transmission = sum(weight * cost for weight, cost in zip((7, 5, 3, 1, 1), escalated, strict=True)) / 17 * 1.15 * 152
    cpi = 1.025 ** (2 + 275 / 366)
    fuel = (6.5e6 + 14 * 160 * 11.5 * 35) * cpi
    land = (3 * (300 + 1100 + 1800 + 350 + 700) + 5 * 250) * 1000 / 6 * cpi
    wacc = (0.045 + 0.83 * 0.059) / 0.85 * 0.6 + 0.067 * 0.4
    discounts = [(1 + wacc) ** -year for year in range(1, 16)]
    upkeep = sum([2e6, 2.4e6, 3.6e6][year // 5] * each for year, each in enumerate(discounts)) / sum(discounts)
    fixed_om = upkeep * 1.035 ** (3 + 92 / 365) + 22_100 * 152
    expected = price_by_hand(152e6 * 1.17 + transmission + fuel + land, wacc, fixed_om, 152)
    assert value("examples/gas-turbine") == approx(expected, rel=1e-12)


def test_fixed_om_by_five_year_period(year):
    path = year("fixed_om", "{five_year_periods: [10m, 12m, 18m]}")
    assert value(path, "fixed_om.total", "wacc.nominal=9.54%") == approx(2_440_494.70, abs=0.005)
    assert value(path, "fixed_om.total", "wacc.nominal=0%", "annuity.years=7") == approx((10e6 + 2 * 2.4e6) / 7)


def test_the_2011_draft_prices_each_location(data):
    result = data("determine", LOCATIONS)
    assert result["wacc"]["applied"] == approx(0.0844706, abs=5e-8)
    assert result["capital"]["margin_share"] == approx(0.186)
    assert [each["unrounded"] for each in result["locations"]] == approx([189_923.37, 190_006.71], abs=0.005)
    assert (result["location"], result["brcp"]["unrounded"]) == ("Location A", approx(189_923.37, abs=0.005))


def test_the_cheapest_location_wins(data):
    result = data("determine", LOCATIONS, "--set", "locations.a.land=5m")
    assert (result["location"], result["brcp"]["unrounded"]) == ("Location B", approx(190_006.71, abs=0.005))
    assert result["capital"]["plant"] == approx(128e6 * 1.05)


def test_expected_inflation_is_a_geometric_mean():
    assert value(LOCATIONS, "wacc.expected_inflation", "wacc.inflation_forecasts=[3.0%, 2.75%]") == approx(
        0.0257488, abs=5e-8
    )


def test_the_financing_exponent_can_be_set():
    assert value(LOCATIONS, "capital.total", "capital.financing_years=2") == approx(177_808_000 * 1.0844706**2)
