import json
import random

import openpyxl
import pytest
from pytest import approx

import brcp
from brcp.analysis import cases_file
from tests.support import value

CHOICES = {
    "2025": {
        "wacc.risk_free_rate": ["3.2%", "410bp", "0%", "+=25bp"],
        "capital.plant.battery_modules": ["150m", "160,000,000", "888/kW", "$200/kWh", "-=10m", "+=5%"],
        "capital.margin.contingency": ["12%", "40m", "remove"],
        "annuity.years": ["20", "30"],
        "provider.power_mw": ["250"],
    },
    "scenarios/gas-turbine": {"wacc.nominal": ["9%", "11.5%"], "annuity.tilt": ["1.1", "1.24"]},
    "examples/forecast": {
        "benchmark.wacc.nominal": ["9%", "11%"],
        "extra_credits": ["100", "500"],
        "years.2028/29.credits": ["6000", "6500"],
        "trends.capital": ["1%", "4%"],
    },
    "examples/facility-battery": {"discount_rate": ["6%", "9%"], "facility.energy_mwh": ["700", "1.2 GWh"]},
}
FIGURES = {"examples/forecast": "years.2028/29.price", "examples/facility-battery": "floating.present_value"}


@pytest.fixture
def table(tmp_path):
    def table(text):
        (tmp_path / "cases.csv").write_text(text)
        return tmp_path / "cases.csv"

    return table


@pytest.mark.parametrize("year", CHOICES)
def test_each_row_equals_set(data, table, year):
    generator, choices, figure = random.Random(1), CHOICES[year], FIGURES.get(year, "brcp.unrounded")
    rows = [[generator.choice(["", *alternatives]) for alternatives in choices.values()] for _ in range(25)]
    lines = [",".join(f'"{cell}"' for cell in (f"c{place}", *row)) for place, row in enumerate(rows)]
    cases = data("cases", year, table("\n".join([",".join(["case", *choices]), *lines])), "--figure", figure)["cases"]
    for row, case in zip(rows, cases, strict=True):
        settings = [path + "=" * ("=" not in text) + text for path, text in zip(choices, row, strict=True) if text]
        assert case["price"] == approx(value(year, figure, *settings), rel=1e-12), settings


def test_json_is_streamed_as_it_would_be_dumped(run, table):
    path = table('case,annuity.years,tilt\nBase,,\n"Long ""é""",30,1\n')
    result = brcp.cases(2025, path)
    assert run("cases", "2025", path, "-f", "json").out == json.dumps(result.to_dict(), indent=2) + "\n"
    assert [case.rounded_price for case in result.cases] == [354_000, 294_000]
    assert [case.values for case in result.cases] == [{}, {"annuity.years": 30, "annuity.tilt": 1}]
    assert list(result.to_frame()["case"]) == ["Base", 'Long "é"']


@pytest.mark.parametrize(
    ("heading", "cell", "setting"),
    [
        ("Risk-free rate (%)", "4.2", "risk_free_rate=4.2%"),
        ("battery_modules \uff08$m\uff09", "150", "battery_modules=150m"),
        ("risk_free_rate_bps", "420", "risk_free_rate=4.2%"),
        ("wacc.risk_free_rate (bps)", "4.2%", "risk_free_rate=4.2%"),
        ("battery_modules ($m)", "150", "battery_modules=150m"),
        ("capital.plant.battery_modules ($'000)", "150000", "battery_modules=150m"),
        ("battery_modules ($/kWh)", "200", "battery_modules=160m"),
        ("battery_modules", "-10%", "battery_modules-=10%"),
        ("battery_modules", "10%", "battery_modules+=10%"),
        ("Change in battery_modules ($m)", "-10", "battery_modules-=10m"),
        ("wacc.nominal +=", "50bp", "wacc.nominal+=50bp"),
        ("capital.plant.* (%)", "+5", "capital.plant.*+=5%"),
        ("fixed_om", "5%", "fixed_om+=5%"),
        ("capital.plant", "-10%", "capital.plant-=10%"),
        ("contingency", "10%", "contingency=10%"),
    ],
)
def test_a_heading_gives_its_unit(data, table, heading, cell, setting):
    (case,) = data("cases", "2025", table(f"My cases\n\ncase,{heading},Notes\na,{cell},x\nSource: ours\n"))["cases"]
    assert case["price"] == approx(value("2025", "brcp.unrounded", setting), rel=1e-12)


def test_a_heading_gives_its_currency(data, table):
    path = table("case,battery_modules (US$m),exchange_rates.usd\na,130,0.65\nb,91,0.7\n")
    expected = [value("2025", "brcp.unrounded", f"battery_modules={cost}") for cost in ("200m", "130m")]
    assert [case["price"] for case in data("cases", "2025", path)["cases"]] == approx(expected)


def test_every_bad_cell_is_reported_by_its_address(refusal, table):
    rows = ["case,risk_free_rate,annuity.years,contingency", "a,4.2,x,10%", "b,4%,-3,15", "c,#REF!,n/a,", "d,500%,20,"]
    lines = refusal("cases", "2025", table("\n".join(rows))).splitlines()
    assert sorted(line.split("cell ")[1][:2] for line in lines) == ["B2", "B4", "B5", "C2", "C3", "C4", "D3"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name of run,tilt\na,1\n", "no heading for case"),
        ("case,tilt\n", "no case"),
        ("case,tlit\na,1\n", "cell B1"),
        ("case,capital.plant.battery_module\na,150m\n", "cell B2"),
        ("case,battery_modules (furlongs)\na,1\n", "cell B1"),
        ("case,tilt,annuity.tilt\na,1,2\n", "cell C2"),
        ("case,wacc.nominal +=,risk_free_rate\na,1%,4%\n", "cell B2"),
        ("case,battery_modules\na,150,000,000\n", "more cells"),
    ],
)
def test_a_bad_file_is_refused(refusal, table, text, message):
    assert message in refusal("cases", "2025", table(text))


def test_a_slip_is_found_among_many_cases(run, table):
    rows = [f"c{place},{'177.6' if place in (70, 90) else 150_000_000 + place}" for place in range(200)]
    result = run("cases", "2025", table("\n".join(["case,battery_modules", *rows])))
    assert [line.split("cell ")[1].split(":")[0] for line in result.err.splitlines()] == ["B72", "B92"]


def test_a_workbooks_formats_are_read(data, tmp_path):
    book = openpyxl.Workbook()
    for row in (["Case", "Risk-free rate", "Annuity period"], [2030, 0.0395, 30]):
        book.active.append(row)
    book.active["B2"].number_format = "0.0%"
    book.save(tmp_path / "cases.xlsx")
    (case,) = data("cases", "2025", tmp_path / "cases.xlsx")["cases"]
    assert (case["case"], case["price"]) == ("2030", approx(294_080.01, abs=0.005))


def test_there_is_a_limit(refusal, table, monkeypatch):
    monkeypatch.setattr(cases_file, "MOST_CASES", 2)
    assert "limit" in refusal("cases", "2025", table("case,tilt\na,1\nb,1\nc,1\n"))


def test_a_row_of_units_applies(data, table):
    (case,) = data("cases", "2025", table("case,risk_free_rate,annuity.years\n-,%,years\na,3.95,30\n```"))["cases"]
    assert case["price"] == approx(294_080.01, abs=0.005)


@pytest.mark.parametrize(
    ("cell", "words"), [("+=10", "too small"), ("110%", "is added"), ("10%", None), ("+=110%", None)]
)
def test_a_doubtful_change_is_warned_of(run, table, cell, words):
    result = run("cases", "2025", table(f"case,battery_modules\na,{cell}"))
    assert result.status == 0
    assert ("cell B2" in result.err and words in result.err) if words else result.err == ""


@pytest.mark.parametrize("count", [3, 300])
def test_a_fault_of_a_whole_column_is_reported_once(refusal, write, count):
    rows = "".join(f"c{number},{number + 1},{'abc' if number < 2 else '9%'}\n" for number in range(count))
    faults = refusal(
        "cases", "examples/battery-investment", write(f"Case,fade (MW),discount_rate\n{rows}", "cases.csv")
    )
    assert faults.count("facility.fade") == faults.count("of this column.") == 1
    assert faults.count("discount_rate") == 2


def test_a_cell_that_puts_another_input_at_fault_names_that_input(refusal, write):
    cases = write("Case,life\nShort,15\n", "cases.csv")
    faults = refusal("cases", "examples/battery-investment", cases, "--set", "later_costs.2048/49=20m")
    assert "cell B2: facility.later_costs.2048-49: is outside the facility's life" in faults


def test_two_faults_of_one_cell_are_both_reported_and_do_not_blame_the_column(run, write):
    faults = run("cases", "examples/battery-investment", write("Case,Power (kW)\nTiny,100\n", "cases.csv")).err
    assert ("A battery lasts from" in faults, "dollars per kW" in faults) == (True, True)
    assert "of this column" not in faults
