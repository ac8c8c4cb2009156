import openpyxl
import pytest
from pytest import approx

from tests.support import value

# Made-up.
TABLE = """\
Battery cost estimate,,
"All amounts in $'000, excluding GST",,
,,
Item,Amount,Source
Plant,,
Lithium-ion battery modules,"150,000",Quote 1
power_conversion,"25,000",
capital.plant.construction,"80,000",
Subtotal,"255,000",
,,
Land,"9,000",
Total,"264,000",
Source: our estimate,,
"""
SETTINGS = ("battery_modules=150m", "power_conversion=25m", "construction=80m", "capital.land=9m")


@pytest.fixture
def command(tmp_path):
    def command(text):
        (tmp_path / "costs.csv").write_text(text)
        return "import", tmp_path / "costs.csv", "--base", "2025", "-o", tmp_path / "new.yaml"

    return command


def test_a_table_as_it_really_looks(run, command, tmp_path):
    result = run(*command(TABLE))
    assert "warning" not in result.err
    assert "255,000,000 subtotal B9" in result.prose
    assert "in B12. The rows add up to its $264,000,000." in result.prose
    assert "kept as they were: Balance of plant;" in result.prose
    assert value(tmp_path / "new.yaml") == value("2025", "brcp.unrounded", *SETTINGS)
    assert "source: Quote 1 (costs.csv, cell B6)" in (tmp_path / "new.yaml").read_text()


@pytest.mark.parametrize(
    ("text", "settings"),
    [
        ("item,amount ($m)\nbattery modules,150", ["battery_modules=150m"]),
        ("Description,$'000\n1.1 Battery modules,150000", ["battery_modules=150m"]),
        ("Costs ($m)\nitem,amount\nbattery_modules,150\ncontingency,10%", ["battery_modules=150m", "contingency=10%"]),
        ("item,amount\n,$m\nbattery_modules,150", ["battery_modules=150m"]),
        ("item;amount ($m)\nbattery_modules;150,5", ["battery_modules=150.5m"]),
        ("item,amount ($/kW)\nbattery_modules,750", ["battery_modules=150m"]),
        (
            "item,amount,unit\nbattery_modules,200,$/kWh\ncontingency,10,%\nsite security,200,$'000/year",
            ["battery_modules=160m", "contingency=10%", "site_security=200k"],
        ),
        ("item,amount,group\nSpare parts,2m,Plant\nInsurance,1m,Fixed O&M", ["capital.plant.x=2m", "fixed_om.y=1m"]),
        (
            "item,amount\nPlant,230m\nbattery_modules,150m\nconstruction,80m",
            ["battery_modules=150m", "construction=80m"],
        ),
        ("item,amount\nPlant,300m\nLand,9m\nTotal,309m", ["capital.plant=300m", "capital.land=9m"]),
        ("item,amount,As at date,Escalation rate\nland,10m,1/4/2026,10%", ["capital.land=11m"]),
        ("item,amount ($m),currency\nland,9,AUD", ["capital.land=9m"]),
        ("item,amount,as_at,escalate\nland,10m,1/4/2026,10%", ["capital.land=11m"]),
    ],
)
def test_units_names_and_columns(data, command, text, settings):
    assert data(*command(text))["price"] == approx(value("2025", "brcp.unrounded", *settings), rel=1e-5)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            TABLE.replace("264,000", "274,000"),
            "cell B12: this total is 274,000,000, but its rows add up to 264,000,000",
        ),
        (TABLE.replace('"25,000"', ""), "cell B7: has no amount"),
        (TABLE.replace('"25,000"', "TBC"), "cell B7"),
        (TABLE.replace('"25,000"', "#REF!"), "cell B7"),
        (TABLE.replace("power_conversion", "Battery modules"), "also given on line 6"),
        (TABLE.replace("Amount", "Amount ($m)"), "Keep one"),
        ("item,amount\nBatery modules,150m", "give its group"),
        ("item,amount,group\nSpares,2m,Sundries", "is not a group"),
        ("item,amount,group\nContingency,2m,plant", "not in capital.plant"),
        ("item,amount\nPlant,300m\nconstruction,180m", "its rows add up to 180,000,000"),
        ("item,amount (US$m)\nbattery_modules,130", "exchange_rates"),
        ("item,amount,currency\nbattery_modules,130m,USD", "exchange_rates"),
        ("item,amount,currency\nbattery_modules,130m,yuan?", "not a currency"),
        ("what,how much\nland,9m", "headings that brcp knows"),
    ],
)
def test_a_doubtful_table_is_refused(refusal, command, tmp_path, text, message):
    assert message in refusal(*command(text))
    assert not (tmp_path / "new.yaml").exists()


def test_a_lost_scale_and_a_near_name_are_warned_of(run, command):
    assert "cell B2: 150 is 1/" in run(*command("item,amount,group\nbattery_modules,150,\nConstrution,5m,plant")).err


def test_a_subtotal_by_another_name_is_not_counted(run, command, tmp_path):
    rows = "battery_modules,150m,plant\npower_conversion,25m,plant\nconstruction,80m,plant\nEPC price,255m,plant"
    assert "taken as their total" in run(*command(f"item,amount,group\n{rows}")).err
    assert value(tmp_path / "new.yaml") == value("2025", "brcp.unrounded", *SETTINGS[:3])


def test_a_workbook_with_a_title_and_a_scaled_format(data, refusal, tmp_path):
    book = openpyxl.Workbook()
    for row in (["Estimate"], [], [None, "Item", "Cost ($m)"], [None, "Battery modules", 150e6]):
        book.active.append(row)
    book.active["C4"].number_format = "#,##0.0,,"
    book.save(tmp_path / "costs.xlsx")
    command = ("import", tmp_path / "costs.xlsx", "-o", tmp_path / "new.yaml")
    assert "--base" in refusal(*command)
    assert data(*command, "--base", "2025")["changes"][0]["new"] == 150e6


def test_a_date_that_looks_month_first_is_warned_of(run, command):
    assert "warning" in run(*command("item,amount,as_at,escalate\nland,10m,04/01/2026,3%")).err


def test_any_text_comes_through(data, command, tmp_path):
    label = 'Crew: "A" #1 \U0001f468\u200d\U0001f52c'
    data(*command(f"item,amount,group\n{label},2m,plant"))
    assert data("capex", tmp_path / "new.yaml")["capital"]["items"][4]["label"].startswith('Crew: "A" #1 \U0001f468')


@pytest.mark.parametrize(("heading", "severity"), [("Qty", "warning"), ("unti", "warning"), ("Comments", "note")])
def test_a_column_that_is_not_read_is_named(run, command, heading, severity):
    assert f"{severity}: {heading}: this column is not read" in run(*command(f"item,amount,{heading}\nland,9m,2")).err
