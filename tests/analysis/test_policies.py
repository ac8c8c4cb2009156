"""A simulation chooses one arrangement for all its draws. The values are worked examples on the made-up battery."""

import pytest
from pytest import approx

import brcp
from tests.support import BATTERY_INVESTMENT as BATTERY


def test_a_simulation_has_no_hindsight(run):
    vary, settings = {"extra_credits.2030/31": "uniform(-1500, 1500)"}, {"entry.most_a_year": 300}
    result = brcp.simulate(BATTERY, vary, settings=settings)
    assert result.arrangement == result.to_dict()["arrangement"] == "floating"
    assert (result.mean, result.percentiles["p5"]) == approx((123.3e6, 52.7e6), abs=0.4e6)
    assert "it takes floating in every draw" in " ".join(str(result).split())


@pytest.mark.parametrize("fills_to", ["uniform(99%, 100%)", "uniform(99%, 106%)"])
def test_each_draw_takes_the_chosen_arrangement_where_it_is_open(fills_to):
    result = brcp.simulate(BATTERY, {"extra_credits.2030/31": "uniform(0, 3000)", "fills_to": fills_to}, draws=25)
    assert result.arrangement == "fixed_5"
    values = []
    for draw in result.draws_frame().to_dict("records"):
        value = draw.pop("net_present_value")
        floating, fixed = brcp.facility(BATTERY, settings=draw).arrangements
        assert value == approx((fixed if fixed.available else floating).net_present_value, abs=1)
        values.append(value)
    assert result.mean == approx(sum(values) / 25)
    assert result.chance_negative == sum(net_present_value < 0 for net_present_value in values) / 25


def test_a_plant_on_the_band_has_no_other_choice():
    assert brcp.simulate("examples/facility-gas", {"discount_rate": "uniform(7%, 9%)"}, draws=9).arrangement == (
        "transitional"
    )


def test_a_year_has_no_arrangement():
    assert brcp.simulate("2026", {"wacc": "uniform(9%, 11%)"}, draws=9).to_dict()["arrangement"] is None
