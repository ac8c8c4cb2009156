"""A table past its limit is refused while its rows are counted."""

import pytest

from brcp.spreadsheets import opening
from tests.sheets import write_workbook


@pytest.fixture
def unparsed(monkeypatch):
    """Fails a test that goes on to keep a whole sheet's rows."""
    monkeypatch.setattr(opening, "SheetRow", None)
    monkeypatch.setattr("brcp.spreadsheets.workbooks.Tab.sheet", lambda *_: pytest.fail("the sheet was read"))


def test_a_table_of_costs_past_its_limit(refusal, write, tmp_path, unparsed):
    rows = [["item", "amount"], *[["a", 1]] * 10_100]
    for path in (write("\n".join(f"{a},{b}" for a, b in rows), "a.csv"), write_workbook(tmp_path / "a.xlsx", rows)):
        assert "limit of 10,000 rows" in refusal("import", path, "--base", "2026", "-o", tmp_path / "new.yaml")


@pytest.mark.parametrize("shape", ["down", "across"])
def test_a_table_of_cases_past_its_limit(refusal, write, unparsed, shape):
    text = "case,tilt\n" + "a,1\n" * 200_100 if shape == "down" else "case" + ",a" * 2_100_000 + "\ntilt,1"
    assert "limit of 200,000 cases" in refusal("cases", "2026", write(text, "a.csv"))


def test_blank_rows_do_not_count(data, write, tmp_path):
    path = write("item,amount\n" + ",\n" * 20_000 + "land,5m\n", "a.csv")
    assert data("import", path, "--base", "2026", "-o", tmp_path / "new.yaml")["changes"][0]["new"] == 5e6


@pytest.mark.parametrize("start", ["", "sep=,\n"])
def test_the_rows_of_a_csv_file_are_numbered_as_in_excel(write, start):
    path = write(start + 'Item,"Cost\n($m)"\n"Battery\ncontainers",230\n\nLand,5', "a.csv")
    assert [(row.line, row.cell(1)) for row in opening.pages_of(path)[0].top.rows[1:]] == [(2, "230"), (4, "5")]
