from datetime import date, timedelta

import pytest
from pytest import approx

from brcp.market.risk_free import risk_free_rate
from tests.market.test_risk_free import DAYS, END, EXPECTED, F16, PLAIN, YIELDS, text
from tests.support import MARKET_DATA, needs_market_data

WITHOUT_ONE_DAY = sum((1 + bond_yield / 200) ** 2 - 1 for bond_yield in YIELDS[4:] if bond_yield != 4.2) / 20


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
