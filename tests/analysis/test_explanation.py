import re

import pytest
from pytest import approx

from tests.support import EVERY_KEY_NAME, ROOT, SHIPPED_YEARS

CALCULATOR = {
    "min": min,
    "max": max,
    "round_to_nearest": lambda number, step: round(number / step) * step,
    "position_of_least": lambda *numbers: numbers.index(min(numbers)) + 1,
    "choose": lambda position, *numbers: numbers[position - 1],
}


def steps(step):
    yield step
    for child in step["inputs"]:
        yield from steps(child)


@pytest.mark.parametrize("year", [*SHIPPED_YEARS, EVERY_KEY_NAME])
def test_every_step_can_be_checked_on_a_calculator_and_is_expanded_once(data, year):
    tree = list(steps(data("explain", year)))
    expanded = [step["name"] for step in tree if step["inputs"]]
    assert len(expanded) == len(set(expanded)) > 5
    for step in tree:
        assert step["source"]
        assert step["omitted"] != "repeated" or step["name"] in expanded
        if step["working"]:
            typed = (
                re.sub(r"([\d.]+)%", r"(\1/100)", step["working"].replace(",", "")).replace(";", ",").replace("^", "**")
            )
            assert eval(typed, dict(CALCULATOR)) == approx(step["value"], rel=1e-8, abs=1e-9), step["name"]


def test_each_input_says_where_it_comes_from(data):
    found = {step["name"]: step for step in steps(data("explain", "2025", "--set", "wacc.risk_free_rate=4%"))}
    line = (ROOT / "inputs/2025.yaml").read_text().splitlines().index("      amount: 177,600,000") + 1
    assert found["capital.plant.battery_modules"]["source"] == f"Draft determination, Table 4 (inputs/2025.yaml:{line})"
    assert found["wacc.equity_beta"]["source"] == "The procedure's fixed value: Procedure v8, clause 4.2.7"
    assert found["wacc.risk_free_rate"]["source"] == "From --set"
    assert found["capital.total"]["formula"] == "capital.outlay * (1 + wacc.applied)^capital.financing_years"


@pytest.mark.parametrize(
    ("year", "clause"), [("2024", "v7, clause 2.10.1"), ("examples/locations-2011", "v5-draft, clause 1.14.1")]
)
def test_a_level_annuity_cites_the_clause_that_annualises(data, year, clause):
    assert data("explain", year, "annuity.tilt")["source"] == f"The procedure's fixed value: Procedure {clause}"


def test_depth_limits_the_tree(data):
    names = [step["name"] for step in steps(data("explain", "2025", "capital.financing", "--depth", 1))]
    assert names == ["capital.financing", "capital.total", "capital.outlay"]


def test_every_number_of_the_json_can_be_explained(data):
    result = data("determine", "2025")
    for section in ("brcp", "wacc", "capital", "fixed_om", "annuity"):
        for key, number in result[section].items():
            if isinstance(number, float) and number:
                assert data("explain", "2025", f"{section}.{key}", "--depth", 0)["value"] == number


def test_an_unknown_name_lists_the_nearest(refusal):
    assert "The nearest are: capital.total" in refusal("explain", "2025", "capital.totl")
    assert "capital.margin.contingency" in refusal("explain", "2025", "contingency")
