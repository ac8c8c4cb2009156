"""A cell is what Excel shows. All the workbooks are made-up."""

import pytest
import xlsxwriter
import xlwt
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from pytest import approx

from brcp.spreadsheets.formats import read_format, shown
from tests.sheets import rewritten, warnings_of, write_workbook
from tests.support import price_by_hand

COSTS = [["Item", "Cost"], ["Battery modules", 230e6], ["Power conversion system", 50e6]]
PRICE = price_by_hand(594.23e6 - 246.67e6 - 51.24e6 + 280e6, 0.1085, 11.4e6, 200)


@pytest.fixture
def book(tmp_path):
    """Writes a workbook as pandas does, and lets a function change its sheet."""

    def book(rows, change, **options):
        with xlsxwriter.Workbook(tmp_path / "book.xlsx", options) as workbook:
            page = workbook.add_worksheet()
            for line, row in enumerate(rows):
                page.write_row(line, 0, row)
            change(page, workbook.add_format)
        return tmp_path / "book.xlsx"

    return book


@pytest.fixture
def command(tmp_path):
    return lambda path: ("import", path, "--base", "2026", "-o", tmp_path / "new.yaml")


def test_a_formula_that_was_never_calculated_is_not_a_zero(book, command, refusal, data):
    path = book(COSTS, lambda page, style: page.write_formula("B3", "=200*250000"))
    assert "Sheet1!B3: is a formula that was never calculated" in refusal(*command(path))
    saved_by_excel = rewritten(path, (b' fullCalcOnLoad="1"', b""))
    assert data(*command(saved_by_excel))["changes"][1]["new"] == 0


def test_an_escaped_line_break_is_a_space(book, command, data):
    path = book(COSTS, lambda page, style: page.write("A3", "Power conversion\r\nsystem"))
    assert data(*command(path))["price"] == approx(PRICE)


@pytest.mark.parametrize("mark", ["2", "m"])
def test_a_raised_mark_is_no_digit_and_no_scale(book, command, data, refusal, mark):
    def marked(cell, *texts):
        return lambda page, style: page.write_rich_string(cell, texts[0], style({"font_script": 1}), mark, *texts[1:])

    assert data(*command(book(COSTS, marked("B3", "50,000,000"))))["price"] == approx(PRICE)
    assert "Sheet1!B2" in refusal("cases", "2026", book([["case", "WACC"], ["a"]], marked("B2", "9.5", "%")))


def test_struck_out_text_within_a_cell_is_left_out(book, data, tmp_path):
    rows = [["case", "WACC"], ["a", CellRichText(TextBlock(InlineFont(strike=True), "1"), "9.5%")]]
    shared = book(rows[:1], lambda page, style: page.write_rich_string("B2", style({"font_strikeout": 1}), "1", "9.5%"))
    old = xlwt.Workbook()
    page = old.add_sheet("Cases")
    page.write(0, 0, "case"), page.write(0, 1, "WACC"), page.write(1, 0, "a")
    page.write_rich_text(1, 1, [("1", xlwt.easyfont("struck_out on")), ("9.5%", xlwt.easyfont("bold on"))])
    old.save(tmp_path / "old.xls")
    for path in (shared, write_workbook(tmp_path / "inline.xlsx", rows), tmp_path / "old.xls"):
        assert data("cases", "2026", path)["cases"][0]["values"] == {"wacc.nominal": 0.095}


def test_a_threaded_comment_is_read(book, command, run):
    thread = "[Threaded comment]\n\nLearn more: https://go.microsoft.com/fwlink/?linkid=1\n\nComment:\n    Price in USD"
    (warning,) = warnings_of(run(*command(book(COSTS, lambda page, style: page.write_comment("B2", thread)))))
    assert '"Price in USD" mentions USD' in warning


def test_a_note_in_an_old_workbook_is_read(command, run, tmp_path, monkeypatch):
    import xlrd

    old = xlwt.Workbook()
    page = old.add_sheet("Costs")
    for line, row in enumerate(COSTS):
        page.write(line, 0, row[0]), page.write(line, 1, row[1])
    old.save(tmp_path / "old.xls")
    # xlwt cannot write a note, so one is put where xlrd keeps those that it has read.
    note, opened = xlrd.sheet.Note(), xlrd.open_workbook
    note.text = "Price in USD"

    def with_note(**arguments):
        found = opened(**arguments)
        found.sheet_by_index(0).cell_note_map[1, 1] = note
        return found

    monkeypatch.setattr(xlrd, "open_workbook", with_note)
    assert "Costs!B2" in warnings_of(run(*command(tmp_path / "old.xls")))[0]


@pytest.mark.parametrize(
    ("value", "number_format", "text"),
    [
        (230, '[=0]"-";[$USD]\\ #,##0', "USD 230"),
        (2.5e6, '[>=1000000]0.0,,"m";[>=1000]0.0,"k";0', "2.5m"),
        (2500, '[>=1000000]0.0,,"m";[>=1000]0.0,"k";0', "2.5k"),
        (25, '[>=1000000]0.0,,"m";[>=1000]0.0,"k";0', "25"),
        (0.05, "[>1]0.0;0.0%", "5%"),
        (-5, '0.0"m";(0.0"m")', "-5m"),
        (-5, '"US$"0;(0)', "USD -5"),
        (0, '0%;-0%;"-"', "0%"),
    ],
)
def test_a_format_has_a_section_for_each_number(value, number_format, text):
    assert shown(value, number_format) == text


@pytest.mark.parametrize("number_format", ["[$\u20b9-4009]\\ #,##0", '"R"#,##0', "#,##0\\ [$\u20bd-419]", "(#,##0)"])
def test_a_format_that_shows_something_else_is_warned_of(book, command, run, number_format):
    path = book(COSTS, lambda page, style: page.write("B2", 230e6, style({"num_format": number_format})))
    assert ["its format shows" in warning for warning in warnings_of(run(*command(path)))] == [True]


@pytest.mark.parametrize(
    "number_format", ['_-"$"* #,##0_-;\\-"$"* #,##0_-;_-"$"* "-"??_-;_-@_-', "#,##0_);[Red](#,##0)"]
)
def test_the_usual_formats_for_dollars_are_not_doubted(number_format):
    assert {read_format(number_format, number).doubt for number in (5, -5, 0)} == {""}


def test_a_currency_in_a_conditional_format_is_warned_of(book, command, run):
    def rule(page, style):
        page.conditional_format("B2:B9", {"type": "no_blanks", "format": style({"num_format": "[$USD] #,##0"})})

    assert "its format shows USD" in warnings_of(run(*command(book(COSTS, rule))))[0]


@pytest.mark.parametrize("title", ["Amounts in \u20b9", "All costs in MYR", "Quoted in R$", "\u00a5 million"])
def test_a_rare_currency_in_a_title_is_warned_of(command, run, write, title):
    result = run(*command(write(f"{title}\nItem,Cost\nLand,5m\n", "costs.csv")))
    assert "is another currency" in warnings_of(result)[0]


def test_a_day_is_counted_from_the_workbooks_own_first_day(book, command, run, tmp_path):
    rows = [["Item", "Cost", "as_at", "escalate"], ["Land", 5e6, 44376, "3%"]]
    run(*command(book(rows, lambda page, style: None, date_1904=True)))
    assert "as_at: 2025-06-30" in (tmp_path / "new.yaml").read_text()


def test_a_row_of_no_height_is_hidden(book, command, run):
    path = rewritten(book(COSTS, lambda page, style: page.set_row(2, 33)), (b'ht="33"', b'ht="0"'))
    assert ["hidden" in warning for warning in warnings_of(run(*command(path)))] == [True]


def test_a_formula_that_gives_zero_is_read_where_others_have_values(book, command, data):
    def calculated(page, style):
        page.write_formula("B2", "=230*10^6", None, 230e6)
        page.write_formula("B3", "=0*5", None, 0)

    assert data(*command(book(COSTS, calculated)))["changes"][1]["new"] == 0


def test_the_built_in_accounting_format_gets_no_warning(book, command, run):
    path = book(COSTS, lambda page, style: page.write("B2", 230e6, style({"num_format": 44})))
    result = run(*command(path))
    assert (result.status, result.err.count("format")) == (0, 0)


def test_a_stale_print_title_loses_no_format(book, command, refusal):
    def in_us_dollars(page, style):
        page.write("B2", 230e6, style({"num_format": "[$USD] #,##0"}))
        page.repeat_rows(0)

    assert "no exchange rate" in refusal(*command(rewritten(book(COSTS, in_us_dollars), (b"Sheet1!$1:$1", b"#N/A"))))


@pytest.mark.parametrize("mark", ["\u00b9", "\u00b2", "*"])
@pytest.mark.parametrize(
    ("title", "heading", "words"),
    [
        ("Estimate in USD{}", "Cost ($m)", "no exchange rate"),
        ("Prices include GST{}", "Cost ($m)", "mentions GST"),
        ("In $m{}", "Cost", "230,000,000"),
        ("Estimate", "Cost ($m{})", "230,000,000"),
    ],
)
def test_a_footnote_mark_hides_no_currency_and_no_scale(book, command, run, mark, title, heading, words):
    rows = [[title.format(mark)], ["Item", heading.format(mark)], ["Battery modules", 230]]
    result = run(*command(book(rows, lambda page, style: None)))
    assert words in result.err + result.out
