from pytest import approx

from tests.support import price_by_hand, value

LOCATIONS = "examples/locations-2011"


def test_land_is_the_mean_over_regions_with_smallest_lots(year):
    assert (
        value(year("land", "{land_valuations: {regions: {a: 1412500, b: 1412500/ha}}}"), "capital.land")
        == 6.5 * 1_412_500
    )
    regions = "{a: {price: 1m, smallest_lot: 2}, b: {price: 2m, smallest_lot: 5 ha}}"
    assert value(year("land", f"{{land_valuations: {{regions: {regions}}}}}", procedure="v7"), "capital.land") == 6.5e6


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
    upkeep = sum([2e6, 2.4e6, 3.6e6][year // 5] * discount for year, discount in enumerate(discounts)) / sum(discounts)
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
    assert [location["unrounded"] for location in result["locations"]] == approx([189_923.37, 190_006.71], abs=0.005)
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
