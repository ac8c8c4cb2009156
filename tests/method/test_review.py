"""A new year is judged by itself, and against the year before. The new year is made-up."""

import pytest

import brcp
from tests.support import edited

NEW_YEAR = """\
format: 1
year: 2027
status: draft
procedure: v8
provider: {technology: Battery, power_mw: 200, energy_mwh: 1400, capacity_credits: 200}
wacc: {risk_free_rate: 4.2%, debt_risk_premium: 1.9%, corporate_tax_rate: 30%}
capital:
  plant:
    battery_modules: 280m
    power_conversion: 50m
    balance_of_plant: 55m
    construction: 150m
  margin: 11%
  transmission: 56m
  land: 5m
fixed_om: 12m
"""


def doubts(path, settings=None):
    return [
        (finding.severity, finding.message)
        for finding in brcp.determine(path, settings).findings
        if finding.code != "departure"
    ]


def test_a_new_year_that_is_like_the_last_has_no_finding(write):
    assert doubts(write(NEW_YEAR)) == []


def test_a_cost_that_has_lost_a_digit_since_last_year_is_warned_of(write):
    path = write(edited(NEW_YEAR, "150m", "15m"))
    ((severity, message),) = doubts(path)
    assert severity == "warning"
    assert message.startswith("15m is only 11% of what it was in 2026. Did you mean 150m?")
    assert doubts(path, "tilt=1") == [(severity, message)]
    assert doubts(path, "construction=150m") == []


@pytest.mark.parametrize(
    ("edits", "severities"),
    [
        (("150m", "40m"), ["note"]),
        (("150m", "15m\n    civil_works: 135m"), ["note"]),
        (("150m", "{amount: 15m, new: yes}"), []),
        (("150m", "15m", " energy_mwh: 1400,", ""), []),
    ],
)
def test_a_change_that_may_be_meant_still_passes_strict(write, edits, severities):
    assert [severity for severity, _ in doubts(write(edited(NEW_YEAR, *edits)))] == severities


def test_the_whole_cost_of_debt_as_its_premium_is_warned_of_wherever_it_is_typed(write):
    ((severity, message),) = doubts(write(edited(NEW_YEAR, "1.9%", "6.1%")))
    assert (severity, message.endswith("Did you mean 1.9%?")) == ("warning", True)
    assert doubts(write(NEW_YEAR), "debt_risk_premium=6.1%") == [(severity, message)]
    assert doubts(write(NEW_YEAR), ["debt_risk_premium=5.2%", "risk_free_rate=5.6%"]) == []
    assert doubts(write(NEW_YEAR), ["debt_risk_premium=3%", "risk_free_rate=1%"]) == []
