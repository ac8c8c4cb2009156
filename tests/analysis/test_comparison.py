import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from tests.support import price_by_hand, sets

SHAPLEY = {
    "plant": 131_485.26,
    "margin": 51_411.24,
    "transmission": 6_106.67,
    "fuel": -6_791.25,
    "land": 5_439.13,
    "wacc": 8_931.41,
    "fixed_om": 12_282.13,
    "capacity_credits": -84_938.74,
}


def test_what_moved_the_price_from_2024_to_2025(data):
    attribution = data("compare", "2024", "2025")["attribution"]
    assert {term: effect for term, effect in attribution.items() if effect} == approx(SHAPLEY, abs=0.005)
    assert sum(attribution.values()) == approx(123_925.86, abs=0.005)


@pytest.mark.parametrize(
    "row",
    [
        "230,000 354,000 +124,000 +53.9%",
        "Capacity credits (MW) 151.17 200 +48.83 +32.3%",
        "Plant ($/MW) 974,854 1,567,470 +592,616",
        "Transmission ($/MW) 207,493 195,411 -12,082",
        "Fuel ($) 8,580,419 n/a -8,580,419",
        "Land ($) 3,075,732 9,947,818 +6,872,086 +223.4%",
        "17,688 25,230 +7,542",
        "691 625 -66",
        "13,037 6,841 -6,196",
        "Asset insurance 8,392 n/a n/a",
        "Estimation date 31 Oct 2023 30 Sep 2024",
        "Pre-tax return on equity 11.28% 12.84%",
        "Nominal pre-tax WACC 9.54% 10.10% +56 bp",
    ],
)
def test_the_rows_of_the_determinations_tables(run, row):
    assert row in run("compare", "2024", "2025").prose


def test_it_warns_only_when_the_plant_or_procedure_differs(run):
    warnings = run("compare", "2024", "2025").err
    assert "plant differs" in warnings
    assert "procedure differs" in warnings
    assert run("compare", "2025", "scenarios/draft-tilt").err == ""


def test_a_scenario_lists_the_inputs_that_differ(data):
    result = data("compare", "2025", "scenarios/draft-tilt", "--set", "fixed_om.site_security=remove")
    assert result["differences"] == [
        {"path": "annuity.tilt", "old": 1, "new": 1.24},
        {"path": "fixed_om.site_security", "old": 180_773, "new": None},
    ]
    assert data("compare", "2024", "2025")["differences"] == []


@given(
    st.sampled_from(["2024", "2025", "examples/locations-2011"]),
    st.integers(0, 20),
    st.integers(1, 40),
    st.integers(0, 10**8),
)
def test_the_attribution_adds_up_to_the_change(data, old, wacc, years, amount):
    settings = sets(f"wacc.nominal={wacc}%", f"annuity.years={years}", f"market_earnings={amount}")
    result = data("compare", old, "2025", *settings)
    change = result["new"]["brcp"]["unrounded"] - result["old"]["brcp"]["unrounded"]
    assert sum(result["attribution"].values()) == approx(change, abs=1e-6)


REFILED = """extends: 2026
capital:
  plant:
    battery_modules: remove
    power_conversion: remove
    balance_of_plant: remove
    construction: {amount: 500m, new: yes}
  margin: 0
  transmission: 0
  land: 0
"""


@pytest.mark.parametrize("scenario", ["extends: 2026\ncapital: 500m", REFILED])
def test_capital_is_one_cause_where_no_item_is_shared(run, data, write, tmp_path, scenario):
    path = write(scenario)
    saved = price_by_hand(94.23e6, 0.1085, 0, 200)
    shown = run("compare", "2026", path).prose
    assert f"The largest cause is the change in capital, which takes off ${saved:,.0f}." in shown
    assert "Transmission" not in shown.partition("What moved the price")[2].partition("Change before rounding")[0]
    assert data("compare", "2026", path)["attribution"]["transmission"] < 0
    assert "transmission" in run("compare", "2026", path, "--format", "csv").out.partition("attribution")[2]
    assert run("report", path, "--output", tmp_path / "a.md").status == 0
    assert "The main causes are the changes in capital (" in (tmp_path / "a.md").read_text()


def test_groups_are_causes_where_an_item_is_shared(run):
    assert "the change in land" in run("compare", "2026", "2026", "--set", "capital.land=9m").prose
