"""What a real plant has. The values are worked examples on the made-up battery."""

import pytest
from pytest import approx

import brcp
from tests.support import BATTERY_INVESTMENT as BATTERY
from tests.support import REAL_PLANT, sets

USABLE, REFUNDS, FALLING, LATER = REAL_PLANT


@pytest.mark.parametrize(
    ("settings", "net", "rate", "break_even"),
    [
        ([USABLE], 72_843_530, 0.128362, 442_941.37),
        ([REFUNDS], 74_847_208, 0.128611, 441_743.82),
        ([FALLING], 36_132_193, 0.118659, 476_996.93),
        (["other_revenue.2029/30=100/kW", "other_revenue.2032-33=40/kW"], 36_132_193, 0.118659, 476_996.93),
        ([LATER], 71_029_774, 0.127981, 446_426.06),
        (REAL_PLANT, -4_254_920, 0.107236, 512_123.92),
    ],
)
def test_the_worked_values(run, data, settings, net, rate, break_even):
    investment = data("facility", BATTERY, *sets(*settings))["investment"]
    assert investment["net_present_value"] == approx(net, abs=0.5)
    assert investment["internal_rate_of_return"] == approx(rate, abs=5e-7)
    assert investment["break_even_price"] == approx(break_even, abs=0.005)
    assert run("facility", BATTERY, *sets(*settings)).err == ""


def test_an_amount_by_year_does_not_grow_and_is_nothing_before_its_first_year(write):
    result = brcp.facility(write(f"extends: {BATTERY}\nfacility: {{fixed_om: {{2031/32: 9m, 2033/34: 10m}}}}\n"))
    assert [flow["fixed_om"] for flow in result.to_dict()["cash_flows"][:6]] == [0, 0, 9e6, 9e6, 10e6, 10e6]
    assert [(finding.code, finding.severity) for finding in result.findings] == [("starts-late", "note")]


@pytest.mark.parametrize("amount", ["other_revenue=100/kW/year", "other_revenue={amount: 100/kW/year}"])
def test_one_amount_takes_the_place_of_amounts_by_year(data, write, amount):
    path = write(f"extends: {BATTERY}\nfacility: {{other_revenue: {{2029/30: 9m, 2033/34: 10m}}}}\n")
    assert data("facility", path, "--set", amount)["investment"]["net_present_value"] == approx(86_459_985, abs=0.5)


def test_an_amount_holds_on_when_a_scenario_delays_the_start(data, write):
    path = write(f"extends: {BATTERY}\nfacility: {{other_revenue: {{2029/30: 9m, 2033/34: 10m}}}}\n")
    cash = data("facility", path, "--set", "first_year=2032/33")["cash_flows"]
    assert [flow["other_revenue"] for flow in cash[:2]] == [9e6, 10e6]


def test_salvage_is_a_negative_later_cost(data):
    result = data("facility", BATTERY, "--set", "later_costs.2048/49=-100/kW")
    assert result["cash_flows"][-1]["later_costs"] == -15e6
    assert result["investment"]["net_present_value"] == approx(86_459_985 + 15e6 / 1.1085**20, abs=0.5)


@pytest.mark.parametrize(
    ("path", "values"),
    [
        ("usable", ["90%", "100%"]),
        ("refunds", ["0%", "3%"]),
        ("other_revenue.2032/33", ["20/kW/year", "60/kW/year"]),
        ("later_costs.2039/40", ["10m", "90m"]),
    ],
)
def test_a_sweep_and_cases_equal_set(path, values):
    base = brcp.facility(BATTERY, settings=dict(setting.split("=") for setting in REAL_PLANT))
    expected = [brcp.facility(base, settings={path: value}).investment.net_present_value for value in values]
    assert expected[0] != expected[1]
    swept = brcp.sensitivity(base, {path: ", ".join(values)}).to_dict()["points"]
    assert [point["price"] for point in swept] == approx(expected)
    assert [case.price for case in brcp.cases(base, [{path: value} for value in values]).cases] == approx(expected)


@pytest.mark.parametrize(
    ("setting", "status", "words"),
    [
        ("later_costs.2049/50=40m", 1, "outside the facility's life, which runs from 2029/30 to 2048/49"),
        ("later_costs.2028/29=40m", 1, "outside the facility's life"),
        ("other_revenue={2029/30: 9m, 2060/61: 5m}", 1, "outside the facility's life"),
        ("later_costs=40m", 1, "needs amounts by year"),
        ("later_costs.2039/40=40m/year", 1, "a later cost is paid once"),
        ("later_costs.2039/40=40", 0, "Did you mean 40m"),
        ("usable=105%", 1, "100%"),
        ("usable=5%", 1, "Did you mean 95%?"),
        ("refunds=98%", 1, "Did you mean 2%?"),
        ("fixed_om={2029/30: 9m, growth: 2%}", 1, "growth: cannot stand beside amounts by year"),
        ("fixed_om={amount: 9m, 2033/34: 10m}", 1, "amount is not a capacity year"),
        ("other_revenue.2032/33=40/kW/year", 1, '"{2029/30: 100/kW/year, 2032/33: 40/kW/year}"'),
        ("other_revenue={2029/30: 100/kW, 2032/33: 40/MW}", 0, "40/kW"),
    ],
)
def test_bad_input_gets_a_clear_message(run, setting, status, words):
    result = run("facility", BATTERY, "--set", setting)
    assert result.status == status
    assert words in result.err


def test_a_bad_number_beside_its_source_is_reported_at_its_own_key(refusal):
    message = refusal("facility", "examples/battery-investment", "--set", "facility.capital.power=abc")
    assert message.startswith("--set: facility.capital.power")
