"""The years in which a facility is paid. The values are worked examples on the made-up battery."""

import pytest
from pytest import approx

import brcp
from tests.support import BATTERY_INVESTMENT as BATTERY


def test_a_last_surplus_wears_off_as_the_target_grows():
    result = brcp.facility(BATTERY, settings={"entry.fills_to": "112%"})
    prices = [year.price for year in result.arrangements[0].years[6:10]]
    assert prices == approx([325_715, 392_551.50, 458_588.40, 507_900], abs=0.01)
    assert result.investment.net_present_value == approx(-46_412_019, abs=0.5)
    assert "set long_run to 112%" in " ".join(result.to_dict()["conventions"])


def test_long_run_makes_a_surplus_last():
    result = brcp.facility(BATTERY, settings={"entry.fills_to": "112%", "long_run": "112%"})
    assert result.investment.net_present_value == approx(-116_763_612, abs=0.5)


def test_a_surplus_of_extra_credits_wears_off_too():
    result = brcp.facility(BATTERY, settings={"extra_credits.2030/31": 3500})
    assert [arrangement.net_present_value for arrangement in result.arrangements] == approx(
        [-102_125_073, 213_933], abs=0.5
    )


@pytest.mark.parametrize("last_target", [6000, 5000])
def test_a_surplus_stays_where_the_target_does_not_grow(write, last_target):
    path = write(
        "facility: {name: A, new: no, power_mw: 100, capacity_credits: 100, life: 4}\ndiscount_rate: 8%\nyears:\n"
        "  2031/32: {brcp: 400000, rct: 6000, credits: 6000}\n"
        f"  2032/33: {{brcp: 400000, rct: {last_target}, credits: {last_target * 1.1:.0f}}}\n"
    )
    assert [year.price for year in brcp.facility(path).arrangements[0].years] == approx([400_000, *[300_000] * 3])


def test_a_brcp_that_is_given_for_the_last_year_carries_on():
    settings = {f"years.{first}/{first % 100 + 1}.brcp": 400_000 for first in range(2029, 2036)}
    result = brcp.facility(BATTERY, settings=settings)
    prices = {year.capacity_year: year.price for year in result.arrangements[0].years}
    assert (prices["2036/37"], prices["2048/49"]) == (401_700, 491_300)
    assert result.investment.net_present_value == approx(-26_968_838, abs=0.5)
    assert result.investment.internal_rate_of_return == approx(0.100929, abs=5e-7)
    assert "carries on from the one that is given for 2035/36" in " ".join(result.to_dict()["conventions"])
    assert "does not carry on" not in str(result)


def test_a_brcp_that_a_forecast_follows_is_said_not_to_carry_on(run):
    top = run("forecast", "--set", "years.2029/30.brcp=400000").out.partition("\n\n")[0]
    assert "2029/30 does not carry on. 2030/31 goes back to the forecast, of $491,600." in " ".join(top.split())
    assert "carry on" not in run("forecast").out


def test_a_brcp_for_the_last_year_alone_is_said_to_carry_on(run):
    words = "all later years carry on from the BRCP that is given for it"
    assert words in run("facility", "examples/battery-investment", "--set", "years.2035/36.brcp=400000").prose
    assert words not in run("forecast", "--set", "years.2035/36.brcp=400000").prose
