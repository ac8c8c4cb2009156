"""What a facility's result shows to readers, and what it keeps for programs."""

from tests.support import BATTERY_INVESTMENT as BATTERY
from tests.support import sets


def test_the_terminal_has_one_table_by_year_and_no_column_of_zeros(run):
    shown = run("facility", BATTERY, "--set", "facility.flexible_credits=150").out
    assert [line.split()[:3] for line in shown.splitlines() if line.startswith("2039/40")] == [
        ["2039/40", "130.7", "510,300"]
    ]
    assert "Top-up" not in shown
    assert len(run("facility", BATTERY).out.splitlines()) <= 81


def test_the_csv_keeps_every_table(run):
    def tables(*settings):
        text = run("facility", BATTERY, *sets(*settings), "--format", "csv").out
        return {line.partition(",")[0] for line in text.splitlines()[1:]}

    every = {"arrangements", "investment", "cash_flow", "credits", "price", "revenue", "eligibility", "notes"}
    assert tables() == every | {"shortfall"}
    assert tables("new=no") == every
    assert "ten-year" not in run("facility", BATTERY, "--set", "new=no", "--format", "markdown").out


def test_a_caveat_that_all_cases_share_is_given_once(run):
    assert run("compare", BATTERY, BATTERY, "--set", "energy_mwh=1050").prose.count("new plant enters") == 1
