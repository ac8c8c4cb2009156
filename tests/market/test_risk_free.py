import hashlib
import zipfile
from datetime import date

import pytest
import xlsxwriter
from pytest import approx

from brcp.market.index_series import read_index_series
from tests.support import MARKET_DATA, SIMPLE, edited, needs_market_data
from tools.bench_data import weekdays

DAYS = weekdays(date(2024, 9, 30), 25)
YIELDS = [round(4 + position / 100, 2) for position in range(25)]
EXPECTED = sum((1 + bond_yield / 200) ** 2 - 1 for bond_yield in YIELDS[5:]) / 20
END = ("--end", "30/09/2024")


def table_f2(dates="%d-%b-%Y"):
    header = [
        ["F2 made-up"],
        ["Title", "Five", "Ten", "Indexed"],
        [],
        ["Series ID", "FCMYGBAG5D", "FCMYGBAG10D", "FCMYGBAGID"],
    ]
    rows = [
        [day.strftime(dates) if dates else day, 3, bond_yield, 1.5]
        for day, bond_yield in zip(DAYS, YIELDS, strict=True)
    ]
    return [*header, *rows[:10], [date(2024, 9, 7).strftime(dates) if dates else date(2024, 9, 7)], *rows[10:], [], []]


def text(rows, separator=","):
    return "\r\n".join(separator.join(map(str, row)) for row in rows)


PLAIN = text([["Date", "Yield (%)"], *zip(DAYS, YIELDS, strict=True)])
FORMS = {
    "as downloaded": text(table_f2()).encode("utf-8-sig"),
    "saved by Excel": text([row + [""] * (6 - len(row)) for row in table_f2("%d-%b-%y")]),
    "day first": text(table_f2("%d/%m/%Y")),
    "unicode text": text(table_f2(), "\t").encode("utf-16"),
    "decimal commas": text(table_f2(), ";").replace(".", ","),
    "plain": PLAIN,
    "plain, newest first": text([["yield", "date"], *zip(YIELDS[::-1], DAYS[::-1], strict=True), ["Source: made-up"]]),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_same_rate(data, write, form):
    result = data("risk-free", write(FORMS[form], "f2.csv"), *END)
    assert (result["rate"], result["days"], result["start"]) == (approx(EXPECTED, rel=1e-12), 20, "2024-09-03")


def test_a_workbook(data, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "f2.xlsx", {"default_date_format": "dd-mmm-yyyy"}) as book:
        book.add_worksheet("Notes").write(0, 0, "Made-up")
        sheet = book.add_worksheet("Data")
        for line, row in enumerate(table_f2(dates=None)):
            sheet.write_row(line, 0, row)
    assert data("risk-free", tmp_path / "f2.xlsx", *END)["rate"] == approx(EXPECTED, rel=1e-12)


def test_days_and_term(data, write):
    path = write(text(table_f2()), "f2.csv")
    assert data("risk-free", path, *END, "--days", 1)["rate"] == approx(1.0212**2 - 1)
    assert data("risk-free", path, *END, "--term", 5)["rate"] == approx(1.015**2 - 1)


F16 = [
    [
        "Description",
        "Treasury Bond 1 3% 20-Sep-2034",
        "Treasury Bond 2 3% 1-Oct-2034",
        "Treasury Indexed Bond 3 1% 30-Sep-2034",
        "Treasury Bond 4 3% 30-Oct-2034",
    ],
    ["Series ID", "A", "B", "C", "D"],
    ["30-Sep-2024", 4.0, " ", 1.0, 4.4],
]
OLD_F16 = [
    ["Issue ID", "TB1", "", "TI3", "TB4"],
    ["Maturity", "20-Sep-34", "", "30-Sep-34", "30-Oct-34"],
    ["Mnemonic", "A", "", "C", "D"],
    F16[2],
]


@pytest.mark.parametrize("table", [F16, OLD_F16])
def test_f16_interpolates_between_quoted_nominal_bonds(data, refusal, write, table):
    path = write(text(table), "f16.csv")
    result = data("risk-free", path, *END, "--days", 1)
    assert result["rate"] == approx(1.0205**2 - 1)
    assert [bond["maturity"] for bond in result["yields"][0]["bonds"]] == ["2034-09-20", "2034-10-30"]
    assert "no two bonds straddle" in refusal("risk-free", path, *END, "--days", 1, "--term", 11)


@pytest.mark.parametrize(
    ("content", "end", "words"),
    [
        (PLAIN, "2024-09-10", "too few trading days up to 10 September 2024: 11"),
        (PLAIN, "2024-10-31", "the data stop on 30 September 2024"),
        (PLAIN.replace("4.2\r", "four\r"), "2024-09-30", 'f.csv:22: yield: "four" is not a number'),
        (PLAIN.replace("4.2\r", "4,2\r"), "2024-09-30", "more cells than the header"),
        (PLAIN.replace(",4.", ",0.04"), "2024-09-30", "look like fractions"),
        (PLAIN + "\n2024-09-30,5", "2024-09-30", "repeated with other values"),
        (PLAIN.replace("2024-09-30", "09/30/2024"), "2024-09-30", "day first"),
        (text([["date", "yield"], *((day, 4) for day in DAYS[:10] + DAYS[15:])]), "2024-09-30", "has a gap"),
        ("a,b\n1,2", "2024-09-30", "no Series ID row"),
        (b"PK\x03\x04 not a workbook", "2024-09-30", "cannot be read as a workbook"),
    ],
    ids=range(10),
)
def test_a_window_is_never_quietly_wrong(refusal, write, content, end, words):
    assert words in refusal("risk-free", write(content, "f.csv"), "--end", end)


def test_a_window_that_ends_a_day_early_says_so(run, write):
    assert "the window ends on 30 September 2024" in run("risk-free", write(PLAIN, "f.csv"), "--end", "2024-10-01").err


def test_files_over_50_mb_are_refused(refusal, tmp_path):
    with (tmp_path / "big.csv").open("wb") as stream:
        stream.truncate(50_000_001)
    with zipfile.ZipFile(tmp_path / "big.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.write(tmp_path / "big.csv", "xl/worksheets/sheet1.xml")
    for name in ("big.csv", "big.xlsx"):
        assert "limit of 50 MB" in refusal("risk-free", tmp_path / name, *END)


def test_a_years_file_names_its_data_and_records_each_hash(data, write):
    table = write(PLAIN, "year/data/f2.csv")
    rates = (
        "risk_free_rate: {file: 'data\\f2.csv', end: 30-Sep-2024}\n  debt_risk_premium: 2%\n  corporate_tax_rate: 30%"
    )
    year = write(edited(SIMPLE, "nominal: 10%", rates), "year/case.yaml")
    result = data("determine", year)
    assert result["wacc"]["risk_free_rate"] == approx(EXPECTED)
    assert result["files"] == [
        {"name": path.name, "sha256": hashlib.sha256(path.read_bytes()).hexdigest()} for path in (year, table)
    ]


@needs_market_data
@pytest.mark.parametrize(
    ("file", "end", "rate"),
    [
        ("rba-f2.csv", "2023-10-31", 0.046917),
        ("rba-f2.csv", "2024-09-30", 0.039552),
        ("rba-f2.csv", "2025-10-31", 0.042672),
        ("rba-f16-excerpt.csv", "2025-10-31", 0.042675),
    ],
)
def test_real_tables(data, file, end, rate):
    assert data("risk-free", MARKET_DATA / file, "--end", end)["rate"] == approx(rate, abs=5e-7)


@needs_market_data
def test_the_old_f16_workbook_and_the_abs_cpi_load(data):
    day = data("risk-free", MARKET_DATA / "rba-f16-1992-2008.xls", "--end", "2008-10-31")["yields"][-1]
    assert [bond["maturity"] for bond in day["bonds"]] == ["2017-02-15", "2019-03-15"]
    assert day["yield"] == approx(0.05045 + 0.0013 * 623 / 758)
    assert read_index_series(MARKET_DATA / "abs-cpi.xlsx", "A2325846C").levels[date(2024, 6, 30)] == 138.8
