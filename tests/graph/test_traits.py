"""An input's role comes from the field that declares it, whatever its path looks like."""

import pytest
from pytest import approx

import brcp
from brcp.analysis.any_file import open_model
from brcp.graph.traits import Role
from tests.support import EVERY_KEY_NAME, SHIPPED_FACILITIES, SHIPPED_OUTLOOKS, SHIPPED_YEARS


@pytest.mark.parametrize("name", [*SHIPPED_YEARS, *SHIPPED_OUTLOOKS, *SHIPPED_FACILITIES, EVERY_KEY_NAME])
def test_every_input_has_a_section_and_every_cost_a_group(name):
    inputs = open_model(name).inputs.values()
    assert [figure.name for figure in inputs if not figure.traits.section] == []
    assert [figure.name for figure in inputs if figure.role is Role.COST and not figure.traits.cost_group] == []


@pytest.mark.parametrize("name", ["grounding", "insurance_premium", "inflation_cover", "indexation", "trends", "fade"])
def test_a_cost_is_a_cost_whatever_its_name(name):
    result = brcp.determine(2025, settings={f"fixed_om.{name}": 500_000, f"fixed_om.{name}.new": True})
    assert result.brcp.unrounded == approx(353_924.70 + 2_500, abs=0.005)
    assert f"fixed_om.{name}" in [ranked_input.path for ranked_input in brcp.sensitivity(result).inputs]


def test_a_rate_named_grounding_is_ranked(data, write):
    scenario = write("extends: 2025\ncapital: {margin: {grounding: {rate: 9%, of: [plant], new: yes}}}\n")
    assert "capital.margin.grounding.rate" in [
        ranked_input["path"] for ranked_input in data("sensitivity", scenario)["inputs"]
    ]


def test_a_plain_number_is_a_fraction_for_a_rate_that_the_file_does_not_have_yet():
    def last_brcp(settings):
        return brcp.forecast("examples/forecast", settings=settings).years[-1].unrounded

    for path in ("trends.capital.land", "years.2030/31.set.wacc.nominal", "years.2030/31.set.nominal"):
        assert last_brcp({path: 0.08}) == last_brcp({path: "8%"}) != last_brcp(None)
