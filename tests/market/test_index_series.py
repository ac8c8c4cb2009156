"""Price indices from the RBA and the ABS."""

from datetime import date

import pytest
from pytest import approx

from brcp.market.index_series import read_index_series
from tests.support import MARKET_DATA, needs_market_data, value


@needs_market_data
@pytest.mark.parametrize(
    ("file", "series"), [("rba-g1.csv", "GCPIAG"), ("abs-cpi.xlsx", "A2325826V"), ("abs-wpi-states.xlsx", "A2607599L")]
)
def test_real_indices_never_jump(file, series):
    index = read_index_series(MARKET_DATA / file, series)
    assert [*index.findings, *index.jumps(date.min, date.max)] == []


@pytest.fixture
def indexed(write):
    """A made-up scenario whose land is escalated from 30 June 2026 on a table."""

    def indexed(table, series):
        write(table, "index.csv")
        return write(
            f"extends: 2025\nindices:\n  cpi: {{file: index.csv, series: '{series}', thereafter: 0%}}\n"
            "capital:\n  land: {amount: 10m, as_at: 2026-06-30, escalate: cpi}\n"
        )

    return indexed


def test_an_index_that_is_rebased_or_is_no_level_is_named(run, refusal, indexed):
    table = "Unit,Index Numbers\nFrequency,Quarter\nSeries ID,X\nMar-2026,140\nJun-2026,141\nSep-2026,100\n"
    assert "index.csv:6: warning: X: jumps from 141 to 100" in run("determine", indexed(table, "X")).err
    assert run("determine", indexed(table.replace("140", "200").replace("100", "142"), "X")).err == ""
    assert "not index levels" in refusal("determine", indexed(table.replace("Numbers", "Points"), "X"))
    assert "table 17" in refusal("determine", indexed(table.replace("Quarter", "Month"), "A2325846C"))


OBSERVATIONS = [
    ("1", "50", "Q2", 100),
    ("1", "50", "Q3", 102),
    ("1", "5", "Q2", 100),
    ("1", "5", "Q3", 103),
    ("2", "5", "Q3", 3),
]
LABELS = {"1": "Index Numbers", "2": "Percentage Change from Previous Period", "50": "Australia", "5": "Perth"}
API_FORMS = {
    "codes": ("DATAFLOW,MEASURE,INDEX,REGION,TIME_PERIOD,OBS_VALUE", "ABS:CPI,{0},10001,{1},2026-{2},{3}"),
    "both": (
        "DATAFLOW,MEASURE: Measure,INDEX: Index,REGION: Region,TIME_PERIOD: Time Period,OBS_VALUE",
        "ABS:CPI,{0}: {4},10001: All groups CPI,{1}: {5},2026-{2},{3}",
    ),
    "label columns": (
        "STRUCTURE,ACTION,MEASURE,Measure,INDEX,Index,REGION,Region,TIME_PERIOD,Time Period,OBS_VALUE,Value",
        "DATAFLOW,I,{0},{4},10001,All groups CPI,{1},{5},2026-{2},,{3},",
    ),
}


@pytest.mark.parametrize("form", API_FORMS)
def test_the_abs_data_apis_csv(refusal, indexed, form):
    header, row = API_FORMS[form]
    table = "\n".join(
        [
            header,
            *(row.format(*observation, LABELS[observation[0]], LABELS[observation[1]]) for observation in OBSERVATIONS),
        ]
    )
    assert value(indexed(table, "1.10001.5"), "capital.land") == approx(10.3e6)
    assert value(indexed(table, "50" if form == "codes" else "Australia"), "capital.land") == approx(10.2e6)
    assert "3 series that match 10001. Give one whole key: 1.10001.50 (MEASURE 1" in refusal(
        "determine", indexed(table, "10001")
    )
    assert "not index levels" in refusal("determine", indexed(table, "MEASURE=2"))
