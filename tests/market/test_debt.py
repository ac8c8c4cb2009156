from datetime import date, timedelta

import pytest
from pytest import approx

from tools.bench_data import weekdays

END = date(2024, 9, 30)
HEADER = "bond,date,maturity,yield,amount"
RISK_FREE = ("--risk-free", "4%")


def rows(yield_at=lambda tenor: 6, tenors=range(3, 15), days=20):
    return [
        [f"B{number}", day, END + timedelta(round(tenor * 365.25)), yield_at(tenor), 500]
        for number, tenor in enumerate(tenors)
        for day in weekdays(END, days)
    ]


def text(body, header=HEADER):
    return "\n".join([header, *(",".join(map(str, row)) for row in body)])


def test_the_premium_is_the_annualised_mean_less_the_risk_free_rate(data, write):
    path = write(text(rows()), "bonds.csv")
    result = data("debt-premium", path, *RISK_FREE)
    assert (result["cost_of_debt"], result["premium"]) == approx((0.0609, 0.0209))
    assert data("debt-premium", path, *RISK_FREE, "--no-annualise")["premium"] == approx(0.02)


def test_a_hedging_adjustment_is_added(data, write):
    body = [[*row[:3], 5.5, 500, 0.5] if row[0] == "B7" else [*row, ""] for row in rows()]
    assert data("debt-premium", write(text(body, HEADER + ",Hedging adjustment"), "b.csv"), *RISK_FREE)[
        "premium"
    ] == approx(0.0209)


def test_bonds_left_out_are_named_with_the_reason(run, write):
    body = [*rows(), ["Short", END, "2025-09-30", 9, 500], ["Stale", "2024-01-05", "2034-09-30", 9, 500]]
    result = run("debt-premium", write(text(body), "bonds.csv"), *RISK_FREE)
    for words in ("2.0900%", "Short Less than 2 years to maturity", "Stale No yield in the window", "not been checked"):
        assert words in result.prose


def test_a_bond_file_may_be_laid_out_in_other_ways(data, write):
    lines = [
        (f"{amount};6,0;{maturity:%d/%m/%Y};Soci\u00e9t\u00e9 {bond};{day:%d %B %Y}\r\n;;;;")
        for bond, day, maturity, _, amount in rows()
    ]
    content = "\r\n".join(["BBB sample", "", "AMOUNT;Yield (%);Maturity ;Bond;DATE", *lines]).encode("cp1252")
    assert data("debt-premium", write(content, "bonds.csv"), *RISK_FREE)["premium"] == approx(0.0209)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (text(rows(tenors=range(3, 9))), "too few bonds"),
        (text([*rows(), ["B0", END, "2050-01-01", 6, 500]]), "another maturity"),
        (text([*rows(), [*rows()[0][:3], 7, 500]]), "repeated for one day"),
        (text([*rows(), ["C", END, "2034-01-01", 6, ""]]), "amount: has no value"),
        (text(rows(lambda tenor: 0.06)), "look like fractions"),
        (text(rows(), "bond,date,maturity,yield,size"), "headings"),
    ],
    ids=range(6),
)
def test_a_bad_sample_is_refused(refusal, write, content, words):
    assert words in refusal("debt-premium", write(content, "bonds.csv"), *RISK_FREE)


def test_a_years_file_takes_its_premium_from_bonds(data, write):
    write(text(rows()), "bonds.csv")
    result = data("wacc", write("extends: 2025\nwacc:\n  debt_risk_premium: {file: bonds.csv, end: 2024-09-30}\n"))
    assert result["wacc"]["debt_risk_premium"] == approx(0.0609 - 0.0395)
    assert result["files"][-1]["name"] == "bonds.csv"
