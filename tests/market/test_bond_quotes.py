"""Files of corporate bonds. All are made-up."""

import pytest
from pytest import approx

from tests.market import test_debt as bonds
from tests.market.test_risk_free import DAYS, text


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
