"""The tests for a fixed price. The facilities are made-up."""

import pytest

import brcp
from tests.support import BATTERY_INVESTMENT as BATTERY

RISK = "Asking for five years fixed can cost a plant its credits"


@pytest.mark.parametrize(("fills_to", "is_open"), [("100%", True), ("102%", True), ("103%", False), ("112%", False)])
def test_the_five_year_test_counts_the_first_years_entry(run, fills_to, is_open):
    # The battery's 150 MW are 2.3% of the target.
    result = brcp.facility(BATTERY, settings={"entry.fills_to": fills_to})
    assert result.arrangements[1].available is is_open
    shown = " ".join(run("facility", BATTERY, "--set", f"entry.fills_to={fills_to}").out.split())
    assert shown.count(RISK) == is_open
