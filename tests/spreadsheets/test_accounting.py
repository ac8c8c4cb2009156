"""Each word of a sheet is used, or is named as not used. The tables are made-up."""

from tests.sheets import warnings_of


def test_dates_settle_a_dollar_year_but_not_gst(run, write, tmp_path):
    table = 'Item,"Cost ($m, real 2025, including GST)",as_at,escalate\nBattery modules,230,1 July 2025,2%\n'
    (warning,) = warnings_of(run("import", write(table, "costs.csv"), "--base", "2026", "-o", tmp_path / "new.yaml"))
    assert "mentions GST" in warning
