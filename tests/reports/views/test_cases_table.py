"""A table of cases adds up as it is shown."""

from tests.support import BATTERY_INVESTMENT as BATTERY


def rows(result):
    return {cells[0]: cells[1:] for cells in map(str.split, result.out.splitlines()) if cells}


def test_the_changes_add_up_to_the_prices_and_the_base_has_its_own_values(run, write):
    path = write("case,WACC (%)\nBase,\nLow,9.5\n", "cases.csv")
    shown = rows(run("cases", "2026", path))
    assert (shown["Base"][0], *shown["Base"][2:]) == ("488,400", "0", "10.85%")
    low, _, change, _ = (cell.replace(",", "") for cell in shown["Low"])
    assert 488_400 + int(change) == int(low)


def test_whole_dollars_add_up_too(run, write):
    shown = rows(run("cases", BATTERY, write("case,first_year\nNow,\nLater,2035/36\n", "cases.csv")))
    assert shown["Now"] == ["86,459,985", "0", "2029/30"]
    assert shown["Later"] == ["113,657,133", "+27,197,148", "2035/36"]


def test_the_csv_keeps_the_exact_change_and_its_blanks(run, write):
    path = write("case,WACC (%)\nBase,\nLow,9.5\n", "cases.csv")
    cells = [line.split(",") for line in run("cases", "2026", path, "--format", "csv").out.splitlines()]
    values = {(row[1], row[3]): row[4] for row in cells if row[0] == "cases"}
    assert ("Base", "wacc.nominal") not in values
    assert float(values["Low", "Change"]) % 1
