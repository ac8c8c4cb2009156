import pytest
from pytest import approx

from tests.support import SIMPLE, edited, price_by_hand, sets, value

TURBINE = edited(SIMPLE, "power_mw: 200", "power_mw: 190", "credits: 200", "credits: 170", "300,000,000", "COST")


def price(megawatts):
    return price_by_hand(1.5e6 * megawatts * 1.2 + 40e6, 0.1, 8e6, 170)


def turbine(cost, basis=""):
    return edited(TURBINE, "COST", cost, "wacc:", f"  unit_costs_per: {basis}\nwacc:" if basis else "wacc:")


@pytest.mark.parametrize(
    ("cost", "basis", "megawatts"),
    [
        ("1500/kW", "nameplate", 190),
        ("1500/kW", "credit", 170),
        ("1.5m/MW", "nameplate", 190),
        ("{amount: 1500/kW, per: nameplate}", "credit", 190),
        ("{amount: 1500/kW, per: credit}", "", 170),
    ],
)
def test_a_stated_basis_is_used_without_a_word(data, write, cost, basis, megawatts):
    result = data("determine", write(turbine(cost, basis)))
    assert (result["brcp"]["unrounded"], result["notes"]) == (
        approx(price(megawatts)),
        ["This file is marked as a draft."],
    )


def test_per_kw_needs_a_basis_where_credits_are_not_the_nameplate(refusal, write):
    assert ":14: capital.plant.modules: 1500/kW could be per kW of the 190 MW" in refusal(
        "determine", write(turbine("1500/kW"))
    )
    alike = write(edited(SIMPLE, "300,000,000", "1500/kW"))
    assert value(alike, "capital.plant") == 300e6
    assert "unit_costs_per" in refusal("sensitivity", alike, "--vary", "capacity_credits=200,170")


def test_per_mw_keeps_its_meaning_and_gives_the_other_price(run, write):
    path = write(turbine("1.5m/MW"))
    assert value(path) == approx(price(170))
    assert f"Per MW of nameplate the price would be {round(price(190), -2):,.0f}" in run("determine", path).prose
    assert run("validate", path, "--strict").status == 0


def test_an_inherited_basis_is_doubted_on_a_plant_of_new_sizes(run):
    result = run("determine", "2025", *sets("capacity_credits=170", "battery_modules=888/kW"))
    assert "warning: capital.plant.battery_modules: Unit costs such as" in result.err


def test_a_basis_needs_a_unit_cost(refusal, write):
    assert "applies only to a unit cost" in refusal("determine", write(turbine("{amount: 1.5m, per: nameplate}")))
