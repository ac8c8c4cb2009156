from datetime import date, timedelta

import pytest
from pytest import approx

from brcp.market.index_series import read_index_series
from brcp.market.risk_free import risk_free_rate
from tests.market import test_debt_premium as bonds
from tests.market.test_risk_free import DAYS, END, EXPECTED, F16, PLAIN, YIELDS, text
from tests.support import MARKET_DATA, needs_market_data, value

WITHOUT_ONE_DAY = sum((1 + each / 200) ** 2 - 1 for each in YIELDS[4:] if each != 4.2) / 20


@pytest.mark.parametrize("mark", ["#N/A N/A", "#N/A Field Not Applicable", ".", "-", "\u2014", "n.a.", "ND"])
def test_a_mark_for_no_quote_is_no_trading_day(data, write, mark):
    path = write(PLAIN.replace(",4.2\r", f",{mark}\r"), "a.csv")
    assert data("risk-free", path, *END)["rate"] == approx(WITHOUT_ONE_DAY)


@pytest.mark.parametrize(
    "footer",
    ["\u00a9 Reserve Bank 2024", "Average,4.12", "Source:,RBA", "Updated 1 October 2024", "* Indicative\n(1) A note"],
)
def test_a_footer_is_passed_over(data, write, footer):
    assert data("risk-free", write(f"{PLAIN}\n{footer}", "a.csv"), *END)["rate"] == approx(EXPECTED)


@pytest.mark.parametrize("last", ["30 Septmber 2024,4.24", ",4.24", "Monday,4.24"])
def test_a_last_row_with_a_bad_date_is_no_footer(refusal, write, last):
    assert "a.csv:26: date" in refusal("risk-free", write(PLAIN.replace("2024-09-30,4.24", last), "a.csv"), *END)


def test_weekends_are_not_trading_days(data, write):
    filled = PLAIN + "".join(f"\n{day + timedelta(1)},9" for day in DAYS if day.weekday() == 4)
    assert data("risk-free", write(filled, "a.csv"), *END)["rate"] == approx(EXPECTED)


@pytest.mark.parametrize(
    ("time", "days_early"),
    [("T00:00:00+10:00", 0), (" 23:30 -0500", 0), (" 16:30 AEST", 0), ("T16:00:00Z", 0), ("T14:00:00.000Z", 1)],
)
def test_a_time_with_a_zone_does_not_move_the_trading_day(data, write, time, days_early):
    rows = [(f"{day - timedelta(days_early)}{time}", rate) for day, rate in zip(DAYS, YIELDS, strict=True)]
    result = data("risk-free", write(text([("date", "yield"), *rows]), "a.csv"), *END)
    assert (result["rate"], result["start"]) == (approx(EXPECTED), "2024-09-03")


@pytest.mark.parametrize(
    ("written", "words"), [("0", "a yield of 0"), ("0.042", "write 4.200%"), ("42", "far from"), ("4.7", "far from")]
)
def test_a_stray_yield_is_named(run, write, written, words):
    (line,) = run("risk-free", write(PLAIN.replace(",4.2\r", f",{written}\r"), "a.csv"), *END).err.splitlines()
    assert "a.csv:22: warning: yield: " in line
    assert words in line


def test_only_commonwealth_bonds_give_the_risk_free_rate(run, refusal, data, write):
    def table(*names):
        return write(text(F16).replace("Treasury Bond 1", names[0]).replace("Treasury Bond", names[1]), "a.csv")

    assert "not Commonwealth bonds" in refusal("risk-free", table("WATC Bond", "NSW Treasury Corporation Bond"), *END)
    assert (
        "not named as a Treasury Bond" in run("risk-free", table("Acme Bond", "Treasury Bond"), *END, "--days", 1).err
    )


@needs_market_data
@pytest.mark.parametrize(
    ("file", "end", "days"),
    [("rba-f2.csv", date(year, 12, 1), 800) for year in (2017, 2020, 2023, 2025)]
    + [("rba-f16-1992-2008.xls", end, 20) for end in (date(1994, 6, 30), date(1998, 9, 4), date(2008, 10, 31))],
)
@pytest.mark.parametrize("term", [2, 10])
def test_true_moves_give_no_warning(file, end, days, term):
    assert risk_free_rate(MARKET_DATA / file, end, days, term).findings == []


@needs_market_data
@pytest.mark.parametrize(
    ("file", "series"), [("rba-g1.csv", "GCPIAG"), ("abs-cpi.xlsx", "A2325826V"), ("abs-wpi-states.xlsx", "A2607599L")]
)
def test_real_indices_never_jump(file, series):
    index = read_index_series(MARKET_DATA / file, series)
    assert [*index.findings, *index.jumps(date.min, date.max)] == []


@pytest.mark.parametrize(
    ("header", "units", "foot"),
    [
        ("ISIN,Trade date,Maturity date,YTM,Amount outstanding ($m),Hedging adjustment (bps)", [], []),
        (bonds.HEADER + ",hedge", [["", "", "", "% p.a.", "A$m", "bp"]], [["Total", "", "", "", 6000, ""]]),
    ],
)
def test_a_bond_files_headings_units_and_total(run, data, write, header, units, foot):
    body = [[*row[:3], 5.985, 500, 1.5] for row in bonds.rows()]
    path = write(bonds.text([*units, *body, *foot], header), "b.csv")
    result = data("debt-premium", path, *bonds.RISK_FREE)
    assert (result["premium"], result["bonds"][0]["amount"]) == (approx(0.0209), 500e6)
    assert run("debt-premium", path, *bonds.RISK_FREE).err == ""


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda row, first: [*row, 0.4 if first else "#N/A"], "B7 has no hedging adjustment on 19 of its 20 days"),
        (lambda row, first: [*row, 45], "If it is in basis points"),
        (lambda row, first: [*row[:3], 6 if first else "", 500, ""], "B7 has a yield on only 1 of 20 days"),
        (lambda row, first: [*row[:3], 0 if first else 6, 500, ""], "a yield of 0"),
        (lambda row, first: [*row[:3], 0.06, 500, ""], "far from the other bonds"),
        (lambda row, first: [*row[:4], 500_000_000, ""], "500,000,000 on issue"),
    ],
)
def test_a_doubtful_bond_is_named(run, write, change, words):
    body = [change(row, row[1] == bonds.END) if row[0] == "B7" else [*row, ""] for row in bonds.rows()]
    assert words in run("debt-premium", write(bonds.text(body, bonds.HEADER + ",hedge"), "b.csv"), *bonds.RISK_FREE).err


def test_a_missing_heading_and_a_wide_layout_are_named(refusal, write):
    missing = write(bonds.text(bonds.rows(), "bond,date,term,yield,amount"), "b.csv")
    assert "has no heading for maturity" in refusal("debt-premium", missing, *bonds.RISK_FREE)
    wide = write(text([["Dates", *"ABCDEFGH"], *([day, *[6.1] * 8] for day in DAYS)]), "b.csv")
    assert "a column for each bond. It needs a row for each bond and day" in refusal(
        "debt-premium", wide, *bonds.RISK_FREE
    )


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
    table = "\n".join([header, *(row.format(*each, LABELS[each[0]], LABELS[each[1]]) for each in OBSERVATIONS)])
    assert value(indexed(table, "1.10001.5"), "capital.land") == approx(10.3e6)
    assert value(indexed(table, "50" if form == "codes" else "Australia"), "capital.land") == approx(10.2e6)
    assert "3 series that match 10001. Give one whole key: 1.10001.50 (MEASURE 1" in refusal(
        "determine", indexed(table, "10001")
    )
    assert "not index levels" in refusal("determine", indexed(table, "MEASURE=2"))
