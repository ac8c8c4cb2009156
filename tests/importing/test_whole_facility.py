"""A developer's estimate takes the place of their own plant's costs. It is made-up."""

from pytest import approx

BATTERY = "examples/battery-investment"
CAPITAL = "Item,Cost ($m);Cells ($/kWh),200;Works,170;Less: rebate,10;Contingency,10%;Total,440"
# The shipped battery is worth 86,459,985, with capital of 507m and fixed O&M of 8.55m that grows by 2.5%.
SAVED_ON_CAPITAL = (507e6 - 440e6) * 1.1085**0.5


def test_an_estimate_replaces_the_capital_and_keeps_the_fixed_om(estimate, imported_data):
    result = imported_data(CAPITAL, base=BATTERY)
    assert result["price"] == approx(86_459_985 + SAVED_ON_CAPITAL, abs=1)
    assert result["reconciliation"]["fixed_om"] == {"table": 0, "kept": 8.55e6, "total": 8.55e6, "stated": None}
    assert estimate(CAPITAL, base=BATTERY, form="table").out.splitlines()[1].startswith("Net present value: $157.0m")


def test_its_yearly_costs_replace_the_fixed_om_and_keep_its_growth(imported_data):
    result = imported_data(f"{CAPITAL};;Upkeep,$m p.a.;Service,5;Rates,2;Total,7", base=BATTERY)
    saved = sum(1.55e6 * 1.025**age / 1.1085 ** (age + 1) for age in range(20))
    assert result["price"] == approx(86_459_985 + SAVED_ON_CAPITAL + saved, abs=1)


def test_a_facility_needs_a_life_and_an_outlook_has_no_costs(estimate):
    assert "facility.life: is missing" in estimate(CAPITAL, base="examples/facility-storage").err
    assert "Name the year or the facility" in estimate(CAPITAL, base="examples/forecast").err
