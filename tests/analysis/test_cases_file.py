"""Tables of cases as analysts lay them out. All are made-up."""

import json

import openpyxl
import pytest
from pytest import approx

from tests.sheets import hide_column, merged, rewritten, warnings_of, write_workbook
from tests.support import value


@pytest.fixture
def cases(run, write, tmp_path):
    def cases(table, *options, file="2025", change=lambda page: None):
        if isinstance(table, str):
            table = write(table, "cases.csv")
        elif isinstance(table, list):
            table = write_workbook(tmp_path / "cases.xlsx", table, change)
        return run("cases", file, table, "--format", "json", *options)

    return cases


def column(result, key="rounded_price"):
    assert result.status == 0, result.err
    return [case[key] for case in json.loads(result.out)["cases"]]


@pytest.mark.parametrize(
    ("table", "file", "settings"),
    [
        ("Scenario,WACC (%)\nA,7.5", "2025", ["wacc.nominal=7.5%"]),
        ('Scenario,"WACC (%, nominal pre-tax)"\nA,7.5', "2026", ["wacc.nominal=7.5%"]),
        ("case,WACC\nA,7.5%", "examples/forecast", ["benchmark.wacc.nominal=7.5%"]),
        ("case,WACC\nA,7.5%", "examples/facility-storage", ["discount_rate=7.5%"]),
        ('case,"Risk-free\nrate"\nA,4%', "2025", ["risk_free_rate=4%"]),
        ("case,energy_mwh\nA,800", "examples/facility-storage", ["facility.energy_mwh=800"]),
        ("case,capital.plant.spares ($m)\nA,2", "2025", ["capital.plant.spares=2m"]),
        (",risk_free_rate,annuity.years\nA,0.035,20", "2025", ["risk_free_rate=3.5%", "annuity.years=20"]),
        (",case,annuity.years\n0,A,20", "2025", ["annuity.years=20"]),
        (
            "Costs in $ million\ncase,battery_modules,annuity.years\nA,150,20",
            "2025",
            ["battery_modules=150m", "years=20"],
        ),
        ("case,battery_modules\nA,150\nAll costs are in $m", "2025", ["battery_modules=150m"]),
        ("A,Unit,Input\n3.5,%,Risk-free rate", "2025", ["risk_free_rate=3.5%"]),
        ("No.,Category,Input,A\n1,Money,Risk-free rate,3.5%", "2025", ["risk_free_rate=3.5%"]),
        ("Scenario,A\nRisk-free rate (%),3.5\nannuity.years,20", "2025", ["risk_free_rate=3.5%", "annuity.years=20"]),
        (
            "Assumptions\nInput,Unit,A,Source\nCosts,,,\nBattery modules,$m,150,A quote\nRisk-free rate,%,3.5,",
            "2025",
            ["battery_modules=150m", "risk_free_rate=3.5%"],
        ),
    ],
)
def test_a_table_gives_what_set_gives_and_no_warning(cases, data, table, file, settings):
    result = cases(table, file=file)
    assert (column(result, "case"), warnings_of(result)) == (["A"], [])
    assert column(result, "price") == [approx(value(file, json.loads(result.out)["figure"], *settings))]


def test_wacc_is_the_real_rate_where_the_procedure_applies_one(data):
    result = data("determine", "inputs/examples/locations-2011.yaml", "--set", "WACC=7%")["wacc"]
    assert result["applied"] == 0.07
    assert result["nominal"] == approx(
        1.07 * (1 + value("inputs/examples/locations-2011.yaml", "wacc.expected_inflation")) - 1
    )


def test_a_title_gives_the_currency(cases, write):
    base = write("extends: 2025\nexchange_rates: {usd: 0.65}\n")
    assert column(cases("In US$ million\nScenario,battery_modules (m)\nA,100", file=base)) == [335_000]


def test_a_real_rate_is_warned_of(cases):
    result = cases('Scenario,"Discount rate (%, real)"\nA,3\nB,7', file="examples/facility-storage")
    assert ['B1: "real" is not applied' in warning for warning in warnings_of(result)] == [True]


def test_a_merged_cell_holds_for_all_its_rows(cases):
    rows = [["Case", "Risk-free rate (%)", "annuity.years"], ["A", 5, 15], ["B", None, 20], ["C", None, 25]]
    assert column(cases(rows, change=merged("B2:B4")))[1:] == [345_000, 329_000]
    assert "column C is hidden, but counted" in cases(rows, change=hide_column("C")).err


def test_strict_open_xml_keeps_its_errors_and_formats(cases, tmp_path):
    path = write_workbook(tmp_path / "strict.xlsx", [["case", "land"], ["A", 9e6], ["B", "#DIV/0!"]])
    rewritten(
        path,
        (b"schemas.openxmlformats.org/spreadsheetml/2006/main", b"purl.oclc.org/ooxml/spreadsheetml/main"),
        (b"schemas.openxmlformats.org/officeDocument/2006/", b"purl.oclc.org/ooxml/officeDocument/"),
    )
    assert "cell Sheet!B3: holds the error #DIV/0!" in cases(path).err


def test_a_file_whose_formats_cannot_be_seen_gets_a_warning(cases, tmp_path):
    path = write_workbook(tmp_path / "odd.xlsx", [["case", "land"], ["A", 9e6]])
    rewritten(
        path,
        (b'<name val="Calibri"', b'<scheme val="odd"/><family val="99"/><name val="Calibri"'),
        (b'<family val="2"', b'<family val="99"'),
    )
    assert ["is read without its formats" in warning for warning in warnings_of(cases(path))] == [True]


@pytest.mark.parametrize("heading", ["annuity", "wacc.riskfree", "capital.plant.batery_modules", "How long"])
def test_a_fault_in_a_heading_is_reported_once(cases, heading):
    (line,) = cases(f"case,{heading}\nA,20000000\nB,25000000\nC,30000000").err.splitlines()
    assert "indented" not in line


def test_cases_that_run_across_keep_their_addresses(cases):
    assert "cases.csv:3: annuity.years: cell C3: " in cases("Input,A,B\nland,9m,8m\nannuity.years,20,many").err


def test_a_mistyped_first_input_is_not_taken_for_the_header(cases):
    assert "cell A2: no input has this path" in cases("Input,A,B\nThe site,9m,8m\nannuity.years,20,25").err


def test_comments_and_several_figures(cases):
    figures = ("--figure", "capital.total", "--figure", "wacc.applied")
    result = cases("case,Comment,WACC\nA,From the board,9%\nB,,", *figures)
    assert column(result, "comments") == [{"Comment": "From the board"}, {"Comment": ""}]
    capital = value("2025", "capital.total", "wacc.nominal=9%")
    assert column(result, "figures")[0] == approx({"capital.total": capital, "wacc.applied": 0.09})
    assert column(result, "price")[0] == approx(capital)


def test_ordinary_names_for_results(run, write, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    name = "\U0001f50b" * 14 + ".csv"
    write("case,land\nA,9m", name)
    assert run("cases", "2025", name, "-o", "a.xlsx").status == 0
    assert len(openpyxl.load_workbook("a.xlsx").sheetnames[0].encode("utf-16-le")) <= 62
    if tmp_path.drive == "":
        assert run("cases", "2025", name, "-o", "run 10:30.csv").status == 0


def test_a_negative_rate_is_negative_however_it_is_written(data, write):
    forms = ["-6%", "(6%)", "\u22126%", "(6)%", "\u20136%", "(600bp)"]
    table = write("case,trends.capital.plant.battery_modules\n" + "".join(f"a,{form}\n" for form in forms), "a.csv")
    assert [case["price"] for case in data("cases", "examples/forecast", table)["cases"]] == [736_350] * len(forms)


def test_a_share_in_brackets_lowers_a_cost_of_the_margin(data, write):
    table = write("case,other_indirect\nLow,(10%)\n", "a.csv")
    (case,) = data("cases", "2026", table)["cases"]
    assert case["values"] == {"capital.margin.other_indirect": approx(0.9 * 47.21e6)}


def test_a_column_that_names_no_input_and_holds_no_value_is_a_comment(run, data, write):
    table = write("case,WACC,Owner\nLow,9%,Team 2\n", "a.csv")
    assert data("cases", "2026", table)["cases"][0]["comments"] == {"Owner": "Team 2"}
    assert "warning" not in run("cases", "2026", table).err


@pytest.mark.parametrize(
    ("heading", "cell"), [("Owner", "5m"), ("Included", "no"), ("Start", "2030/31"), ("procedur", "x")]
)
def test_an_unknown_column_that_may_be_an_input_is_refused(refusal, write, heading, cell):
    assert "no input has this path" in refusal("cases", "2026", write(f"case,WACC,{heading}\na,9%,{cell}\n", "a.csv"))


def test_a_default_case_does_not_fill_blanks_and_the_result_says_so(run, write):
    result = run("cases", "2026", write(",Default Value,Low\nWACC,9.5%,8.5%\nland,5m,\n", "a.csv"))
    assert 'warning: capital.land: cell B3: "Default Value" is run as a case of its own' in result.err
    assert "takes the value in 2026.yaml" in result.prose.partition("2 cases from")[0]
    assert run("cases", "2026", write(",Base,Low\nWACC,10.85%,8.5%\nland,4.37m,\n", "a.csv")).err == ""
