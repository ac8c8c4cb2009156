"""The answer comes first in a result, and is not given again in the lines that follow it."""

import pytest

from tests.support import BATTERY_INVESTMENT as BATTERY


@pytest.mark.parametrize(
    ("arguments", "answer"),
    [
        (("determine",), "$488,500"),
        (("determine", "--set", "annuity.years=30", "2025"), "$294,000"),
        (("opex", "--set", "wacc=9%"), "$11,400,000"),
        (("facility", BATTERY, "--set", "first_year=2035/36", "--set", "valued_from=2029/30"), "$61.3m"),
        (("explain", BATTERY, "--depth", "1"), "$86,459,98"),
    ],
)
def test_the_answer_is_at_the_top_and_is_given_once(run, arguments, answer):
    lines = run(*arguments).out.splitlines()
    assert [place for place, line in enumerate(lines[:10]) if answer in line] in ([1], [3])


def test_a_comparison_names_a_year_and_its_scenario_briefly(run, write):
    path = write("extends: 2026\nwacc: {nominal: 9.5%}\n", "ours.yaml")
    prose = run("compare", "2026", path).prose
    assert prose.startswith("BRCP compared: 2026 and ours.yaml ours.yaml: $")
    assert "Benchmark Reserve Capacity Prices" not in prose
    assert ",2026 scenario," in run("compare", "2026", path, "--format", "csv").out
