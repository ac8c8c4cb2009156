from datetime import date, timedelta

import openpyxl
import pytest
import xlwt
from pytest import approx

from brcp.spreadsheets.formats import shown
from brcp.spreadsheets.headings import read_heading
from tests.market.test_risk_free import DAYS, END, EXPECTED, PLAIN, YIELDS, table_f2
from tests.sheets import hide_row, warnings_of, write_workbook

ROWS = [["date", "yield"], *map(list, zip(DAYS, YIELDS, strict=True))]


def workbook(path, sheets, change=lambda page: None):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        page = book.create_sheet(name)
        page.sheet_state = "hidden" if name.startswith("hidden") else "visible"
        for row in rows:
            page.append(row)
        change(page)
    book.save(path / "yields.xlsx")
    return path / "yields.xlsx"


@pytest.mark.parametrize(("rows", "column"), [(ROWS, "B"), (table_f2(dates=None), "C")], ids=["plain", "F2"])
@pytest.mark.parametrize("count", [3, 25])
def test_a_cell_formatted_as_per_cent_is_that_per_cent(data, tmp_path, rows, column, count):
    def as_per_cent(page):
        for cell in [candidate for candidate in page[column] if isinstance(candidate.value, float)][-count:]:
            cell.value, cell.number_format = cell.value / 100, "0.00%"

    result = data("risk-free", workbook(tmp_path, {"Rates": rows}, as_per_cent), *END)
    assert (result["rate"], result["sheet"]) == (approx(EXPECTED, rel=1e-12), "Rates")


@pytest.mark.parametrize(
    ("value", "number_format", "text"),
    [
        (0.0452, "0.0%", "4.52%"),
        (4.52, '0.0"%"', "4.52%"),
        (4.52, r"0.0\%;[Red]-0.0\%", "4.52%"),
        (15, '0" bp"', "15bp"),
        (177_600_000, '"$"#,##0.0,,"m"', "177.6m"),
        (177_600_000, "#,##0,", "177600k"),
        (177.6, '0.0"m"', "177.6m"),
        (130, "[$USD] #,##0", "USD 130"),
        (130, r'_-"$"* #,##0_-;\-"$"* #,##0_-', "130"),
        (0.1 + 0.2, "General", "0.3"),
        (1e-7, "0.00E+00", "0.0000001"),
    ],
)
def test_a_number_means_what_its_format_shows(value, number_format, text):
    assert shown(value, number_format) == text


@pytest.mark.parametrize(("content", "words"), [("#REF!", "holds the error #REF!"), ("=B19", "no stored value")])
def test_a_broken_cell_is_refused_by_its_address_if_it_is_needed(data, refusal, tmp_path, content, words):
    def broken(*cells):
        return workbook(
            tmp_path, {"Rates": ROWS}, lambda page: [page.__setitem__(address, content) for address in cells]
        )

    message = refusal("risk-free", broken("B20", "B26"), *END)
    assert all(phrase in message for phrase in ("Rates!B20", "Rates!B26", words))
    assert data("risk-free", broken("B2"), *END)["rate"] == approx(EXPECTED)


def test_excels_mark_for_no_value_is_named(run, tmp_path):
    result = run("risk-free", workbook(tmp_path, {"Rates": ROWS}, lambda page: page.__setitem__("B20", "#N/A")), *END)
    assert (result.status, "warning: yield: cell Rates!B20: #N/A is taken as no quote" in result.err) == (0, True)


def test_hidden_sheets_are_passed_over_and_several_that_fit_need_a_choice(run, data, refusal, write, tmp_path):
    flat = [ROWS[0], *([day, 3] for day in DAYS)]
    path = workbook(tmp_path, {"hidden old": flat, "Notes": [["Made-up"]], "Current": ROWS})
    assert (data("risk-free", path, *END)["rate"], run("risk-free", path, *END).err) == (approx(EXPECTED), "")
    assert 'sheet "Current"' in run("risk-free", path, *END).prose

    path = workbook(tmp_path, {"Old": flat, "Current": ROWS})
    assert 'warning: sheet "Old" is used, but others fit too: "Current"' in run("risk-free", path, *END).err
    assert run("risk-free", path, *END, "--sheet", "current").err == ""
    assert 'Did you mean "Current"' in refusal("risk-free", path, *END, "--sheet", "Curent")
    year = write("extends: 2025\nwacc:\n  risk_free_rate: {file: yields.xlsx, end: 2024-09-30, sheet: Current}\n")
    assert data("wacc", year)["wacc"]["risk_free_rate"] == approx(EXPECTED)
    assert 'sheet "Current"' in run("wacc", year).prose


def test_an_old_workbook_gives_its_formats_errors_and_hidden_sheets(data, refusal, tmp_path):
    def save(with_error):
        book = xlwt.Workbook()
        for name in ("Old", "Rates"):
            page = book.add_sheet(name, cell_overwrite_ok=True)
            page.visibility = name == "Old"
            page.write(0, 0, "date"), page.write(0, 1, "yield")
            for line, (day, rate) in enumerate(ROWS[1:], 1):
                page.write(line, 0, day, xlwt.easyxf(num_format_str="DD/MM/YYYY"))
                page.write(line, 1, 0.01 if name == "Old" else rate / 100, xlwt.easyxf(num_format_str="0.00%"))
        if with_error:
            page.row(20).set_cell_error(1, "#DIV/0!")
        book.save(tmp_path / "yields.xls")
        return tmp_path / "yields.xls"

    assert data("risk-free", save(False), *END)["rate"] == approx(EXPECTED)
    assert "Rates!B21: holds the error #DIV/0!" in refusal("risk-free", save(True), *END)


def test_a_stray_far_cell_is_no_part_of_the_table(data, tmp_path):
    path = workbook(tmp_path, {"Rates": ROWS}, lambda page: page.__setitem__("XFD1048576", "x"))
    assert data("risk-free", path, *END)["rate"] == approx(EXPECTED)


@pytest.mark.parametrize(
    ("text", "name", "power"),
    [
        ("Amount ($m)", "amount", 6),
        ("Amount, A$m", "amount", 6),
        ("Amount [$'000]", "amount", 3),
        ("Amount in millions", "amount", 6),
        ("Amount outstanding", "amount outstanding", 0),
        ("hedge_bps", "hedge", -4),
        ("Yield (mid, % p.a.)", "yield", -2),
        ("Yield%", "yield", -2),
        ("10 year yield", "10 year yield", 0),
    ],
)
def test_a_heading_has_a_name_and_a_unit(text, name, power):
    heading = read_heading(text)
    assert (heading.name, heading.suffix.scale + heading.suffix.to_unit) == (name, power)


@pytest.mark.parametrize(("heading", "scale"), [("Yield (bps)", 100), ("YTM (decimal)", 0.01), ("Mid yield (10y)", 1)])
def test_a_headings_unit_is_applied(run, data, write, heading, scale):
    path = write(
        "\n".join([f"Trade date,{heading}", *(f"{day},{rate * scale:.10g}" for day, rate in ROWS[1:])]), "a.csv"
    )
    assert (data("risk-free", path, *END)["rate"], run("risk-free", path, *END).err) == (approx(EXPECTED), "")


def test_a_headings_unit_is_never_dropped(run, refusal, data, write):
    assert '"$m" does not fit' in refusal("risk-free", write(PLAIN.replace("%", "$m"), "a.csv"), *END)
    assert '"pips" is not a unit' in run("risk-free", write(PLAIN.replace("%", "pips"), "a.csv"), *END).err
    month_first = "\n".join(["Date (mm/dd/yyyy),Yield", *(f"{day:%m/%d/%Y},{rate}" for day, rate in ROWS[1:])])
    assert data("risk-free", write(month_first, "a.csv"), *END)["rate"] == approx(EXPECTED)


def test_a_hidden_yield_and_a_real_one_are_named(run, tmp_path):
    days = [date(2024, 10, 1) + timedelta(offset) for offset in range(31)]
    rows = [["date", "Yield (%, real)"], *([day, 4.0] for day in days if day.weekday() < 5)]
    path = write_workbook(tmp_path / "yields.xlsx", rows, hide_row(len(rows)))
    first, second = warnings_of(run("risk-free", path, "--end", "2024-10-31"))
    assert ("the yields are real" in first, "row 24 is hidden, but counted" in second) == (True, True)
