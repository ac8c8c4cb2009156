import pytest
from pytest import approx

import brcp
from tests.support import SIMPLE, edited, sets, value

MODULES = "capital.plant.battery_modules"


@pytest.mark.parametrize(
    ("setting", "price"),
    [
        (f"{MODULES}=$222/kWh", 354_000),
        (f"{MODULES}=888/kW", 354_000),
        ("wacc.debt_risk_premium=189.2bp", 354_000),
        (f"{MODULES}+=10m", 362_000),
        ("wacc.debt_risk_premium+=0.25%", 356_000),
        ("contingency=10%", 340_000),
        ("Lithium-ion battery modules=150m", 332_000),
    ],
)
def test_a_setting_gives_its_price_with_no_warning(run, setting, price):
    result = run("determine", "2025", "--set", setting)
    assert (f"BRCP: ${price:,} per MW" in result.out, result.err) == (True, "")


@pytest.mark.parametrize(
    ("settings", "name", "expected"),
    [
        (["risk_free_rate-=25bp"], "wacc.risk_free_rate", 0.037),
        (["contingency+=1%"], "capital.margin.contingency.rate", 0.16),
        (["battery_modules-=10%"], MODULES, 159_840_000),
        (["equity_beta+=10%"], "wacc.equity_beta", 1.32),
        (["years+=10"], "annuity.years", 25),
        (["plant+=10%"], "capital.plant", 313_494_028 * 1.1),
        (["nominal+=1%"], "wacc.nominal", 0.11103976),
        (["land.as_at=2026-04-01", "land.escalate=0%"], "capital.land", 9_947_818),
    ],
)
def test_a_per_cent_is_points_on_a_rate_and_a_share_of_anything_else(settings, name, expected):
    assert value("2025", name, *settings) == approx(expected)


def test_a_change_keeps_the_unit_of_the_value():
    assert value("2024", "capital.plant", "capital.plant+=25.146/kW") == approx(151.17e6)


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ([f"{MODULES}-=200m"], "-=200m leaves -22,400,000"),
        ([f"{MODULES}=-10m"], "write -= in place of =-"),
        ([f"{MODULES}+=50/kW"], "is in another unit"),
        (["risk_free_rate+=0.25"], "has no unit"),
        (["margin+=10%"], "is not one number"),
        (["rate=4%"], "no input has this path or label"),
        (["capital.plant.nothing+=1m"], "is not a number that can be changed"),
        (["land=1m", "capital.land+=1m"], "given twice"),
    ],
)
def test_a_change_that_cannot_be_made_is_refused(refusal, settings, words):
    assert words in refusal("determine", "2025", *sets(*settings))


def test_a_short_path_that_fits_several_inputs_lists_them(refusal):
    assert "could be indices.cpi.thereafter or indices.wages.thereafter" in refusal(
        "determine", "examples/battery", "--set", "thereafter=3%"
    ).replace("wages.thereafter or indices.cpi", "cpi.thereafter or indices.wages")


def test_a_short_path_can_fill_in_a_blank(write):
    assert value(write(edited(SIMPLE, "land: 10,000,000", "land:")), "capital.land", "land=5m") == 5e6


def test_vary_for_and_python_take_the_same_settings(data):
    assert data("sensitivity", "2025", "--vary", "years=30,40")["points"][0]["price"] == approx(294_080.01, abs=0.005)
    assert data("solve", "2025", "--for", "battery_modules", "--target", 360_700)["path"] == MODULES
    assert brcp.determine(brcp.load(2025, {"battery_modules": "+=10m"})).brcp.peak == 362_000
