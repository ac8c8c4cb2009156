"""A whole estimate, wherever its costs are. All are made-up."""

import json
import os
import random
import shlex
import shutil
import subprocess
import sys

import pytest
from pytest import approx

import brcp
from tests.importing.conftest import workbook_of
from tests.importing.layouts import clutter, laid_out
from tests.sheets import warnings_of
from tests.support import price_by_hand

H = "Item,Cost ($m)"
ROWS = "Cells,230;Inverters,50;Civil,61;Grid,33"
YEARLY = "Service,5;Insurance,4"
SEEDS = range(60)


def price_of(capital, fixed_om=None):
    return approx(price_by_hand(capital, 0.1085, fixed_om or 11.4e6, 200), rel=1e-9)


def offered(result):
    """The options of the command that a refusal offers."""
    words = shlex.split(result.err.splitlines()[-1])
    return [word for at, word in enumerate(words) if {word, words[at - 1]} & {"--capital", "--fixed-om"}]


@pytest.mark.parametrize(
    ("table", "fixed_om"),
    [
        ({"Capex": f"{H};{ROWS};Total,374", "Opex": f"{H};{YEARLY};Total,9"}, 9e6),
        ({"Summary": f"{H};Plant,280;Works,94;Total,374", "Detail": f"{H};{ROWS};Total,374"}, None),
        ({"All": f"{H};Plant,280;Works,94;Total,374", "Works": f"{H};Civil,61;Grid,33;Total,94"}, None),
        ({"All": f"{H};Plant,280;Works,94", "Works": f"{H};Civil,23;Grid,30;Line,41"}, None),
        ({"Sum": f"{H};Plant,280.1;Works,94.1", "Detail": f"{H};Cells,280.04;Civil,61;Grid,32.96;Total,374"}, None),
        ({"Cover": f"{H};Total capital cost,374", "Detail": f"{H};{ROWS};Total,374"}, None),
        ({"Cover": "Item,Value;Size,200 MW;Stages,2;Total capex,$374m", "Detail": f"{H};{ROWS};Total,374"}, None),
        (f"{H};Plant,280;Works,94;Total,374;;{H};{ROWS};Total,374", None),
        (f"Parameter,Value;Power,200;Energy,1200;;{H};{ROWS};Total,374", None),
        (f"{H};Annual costs,;{YEARLY};Total,9;Capital costs,;{ROWS};Total,374", 9e6),
        ("Item,Capex ($m),Opex ($m/year);Cells,230,5;Works,144,;Insurance,,4;Total,374,9", 9e6),
        (f"{H};{ROWS};Total,374;Interest during construction,20;Total with financing,394", None),
        (f"{H};{ROWS};Capitalised interest,20;Total,394", None),
        (f"{H};{ROWS};Total,374;;Upkeep,$m a year;{YEARLY};Variable O&M,1;Total,10", 9e6),
        (f"{H};{ROWS};TOTAL,374;;Optional items,;Spares,4;Warranty,6;Total options,10", None),
        (f"{H};Cells ($/kWh),200;Works,100;Subtotal,340;Contingency,10%;Total,374", None),
        ("In $m;Item,FY27,FY28,Project total;Cells,30,200,230;Works,14,130,144;Total,44,330,374", None),
        ("Item,Cost ($/kW);Cells,1150;Works,720;Total,1870", None),
    ],
)
def test_a_whole_estimate_gives_its_price_and_no_warning(estimate, table, fixed_om):
    result = estimate(table, "--whole")
    assert (json.loads(result.out)["price"], warnings_of(result)) == (price_of(374e6, fixed_om), [])


@pytest.mark.parametrize(
    ("table", "fixed_om"),
    [
        ("Item,Supply ($m),Fit ($m),Both ($m);Cells,200,30,230;Works,44,100,144;Total,244,130,374", None),
        (f"{H};Option 1,;{ROWS};Total option 1,374;Option 2,;Cells,200;Civil,61;Total option 2,261", None),
        ("In $m;Item,Low,Central,High;Cells,200,230,260;Works,99,144,190;Total,299,374,450;;Fixed O&M,8,9,11", 9e6),
        ("In $m;Item,Bid A,Bid B;Cells,200,230;Works,99,144;Total,299,374;;Annual fee,8,9", 9e6),
        ("In $m;Item,Ex GST,GST,Inc GST;Cells,230,23,253;Works,144,14.4,158.4;Total,374,37.4,411.4", None),
        (
            "Input,Value,Unit;Energy,1200,MWh;Cells,230,$m;Works,144,$m;Overnight capital cost,374,$m;Life,20,years",
            None,
        ),
        (f"{H};Cells,230;Skids,TBC;Civil,61;Grid,33;Line,9;Sought,374;;Low,350;High,420", None),
        ("Capital cost ($m),Low,Base,High;Cells,200,230,260;Works,99,144,190;Total,299,374,450", None),
        (
            {
                "A": f"{H};Cells,230;Total,374",
                "B": "Operating budget;In $m;;,FY30,FY31;Staff,5,6;Rates,4,4;Total fixed costs,9,10",
            },
            9e6,
        ),
        (f"{H};Cells,-230;Works,-144;Total,-374", None),
        (f"{H};Cells,230;Works,by others;Grid,33;Our offer,374", None),
        (f"{H};Cells,230;Works,TBC;Total ex GST,374;GST,37.4;Total including GST,411.4", None),
        ({"Bob's $m, rev!2": f"{H};Cells,230;Total,374", "Fees": f"Item,Annual fee ($m);{YEARLY};Total,9"}, 9e6),
        ({"High": f"{H};{ROWS};Total,374", "Low": f"{H};Cells,200;Inverters,40;Civil,61;Total,301"}, None),
        (f"{H};{ROWS};Fixed O&M,;{YEARLY};Total,383", 9e6),
        ("In $m;What,How much;Cells,230;Works,144;Total,374", None),
        ("Cells,230000000;Works,144000000", None),
    ],
)
def test_an_unclear_layout_is_refused_with_a_command_that_gives_its_price(estimate, imported_data, table, fixed_om):
    refused = estimate(table, "--whole")
    assert refused.status == 1
    assert imported_data(table, *offered(refused))["price"] == price_of(374e6, fixed_om)


def test_titles_outside_a_range_still_count(estimate):
    table = {"My costs": f"In $m;Real 2021 dollars;;Item,Low,High;Cells,200,230;Works,100,144;;{H};Old,1"}
    result = estimate(table, "--capital", "'My costs'!A4:C6", "--column", "High")
    assert json.loads(result.out)["price"] == price_of(374e6)
    assert ['"Real 2021" is not applied' in warning for warning in warnings_of(result)] == [True]


def test_a_range_replaces_only_its_own_kind_unless_the_estimate_is_whole(estimate, imported_data):
    table = f"{H};{ROWS};Total,374;;Fixed O&M,$m p.a.;{YEARLY};Total,9"
    assert imported_data(table, "--fixed-om", "A8:B11")["price"] == price_of(594.23e6, 9e6)
    assert imported_data(table, "--capital", "A1:B6", "--whole")["price"] == price_of(374e6, 9e6)
    assert (
        'cell B11: "Total" seems to be a total of yearly costs' in warnings_of(estimate(table, "--capital", "A1:B6"))[0]
    )


@pytest.mark.parametrize(
    ("table", "options", "words"),
    [
        (f"{H};{ROWS}", ["--capital", "A1:B5", "--fixed-om", "A4:B5"], "is in two of the totals or ranges"),
        (f"{H};{ROWS}", ["--capital", "F1:G9"], "holds no cost"),
        (f"{H};{ROWS};Total,374", ["--capital", "A1:B3,A6:B6"], "this total is 374,000,000"),
        ({"A": f"{H};{ROWS}", "B": f"{H};{ROWS}"}, ["--capital", "A1:B5"], 'Name one, as in "A.A1:B5"'),
        (f"{H};{ROWS};Total,374;{H};Plant,280;Works,94;Total,374", ["--capital", "A1:B10"], "repeats the total in B6"),
        (f"{H};Spares,4;{ROWS};Total EPC,374", ["--whole"], 'That is the amount of "Spares"'),
        (
            {"Summary": f"{H};Plant,280;Works,94;Total,374", "Detail": f"{H};{ROWS};Land,26;Total,374"},
            ["--whole"],
            'That is the amount of "Land"',
        ),
        (f"Item,Annual cost ($m);{YEARLY}", ["--whole"], "--fixed-om A2:B3"),
    ],
)
def test_what_cannot_be_right_is_refused(estimate, table, options, words):
    result = estimate(table, *options)
    assert (result.status, words in result.err) == (1, True), result.err


def test_python_takes_the_same_options(write, tmp_path):
    path = write(f"{H};{ROWS};Total,374;;Fixed O&M,$m p.a.;{YEARLY}".replace(";", "\n"), "a.csv")
    whole = brcp.import_scenario(path, tmp_path / "a.yaml", base=2026, whole=True)
    ranges = brcp.import_scenario(path, tmp_path / "b.yaml", base=2026, capital="A1:B6", fixed_om=["A8:B10"])
    assert whole.price == ranges.price == price_of(374e6, 9e6)
    table, kept, total = whole.reconciliation
    assert (table, kept, total, whole.reconciliation.stated, whole.rows[0].counted_as) == (
        374e6,
        0,
        374e6,
        374e6,
        "capital",
    )


def test_an_estimate_in_any_layout_gives_its_price_and_seldom_needs_a_cell(estimate):
    cells_needed = 0
    for seed in SEEDS:
        layout = laid_out(seed)
        result = estimate(layout.book, "--whole")
        if result.status:
            cells_needed += 1
            assert f".{layout.totals[0].coordinate} " in result.err
            continue
        assert warnings_of(result) == [], (seed, result.err)
        found = json.loads(result.out)
        assert found["price"] == price_of(layout.capital, layout.fixed_om), seed
        assert found["reconciliation"]["stated"] == approx(layout.capital, rel=1e-3), seed
    assert cells_needed <= len(SEEDS) / 10


@pytest.mark.parametrize("seed", SEEDS)
def test_whatever_is_added_to_a_layout_its_cell_gives_its_amount(estimate, imported_data, seed):
    layout = laid_out(seed)
    clutter(layout, random.Random(seed))
    cells = [f"{cell.parent.title}.{cell.coordinate}" for cell in layout.totals]
    amounts = [approx(cell.value * layout.scale, abs=0.01) for cell in layout.totals]
    options = [word for pair in zip(["--capital", "--fixed-om"], cells, strict=False) for word in pair]
    sums = imported_data(layout.book, *options)["reconciliation"]
    assert [sums["total"], sums["fixed_om"]["total"]][: len(cells)] == amounts

    whole = estimate(layout.book, "--whole")
    if whole.status:
        assert [cell for cell in cells if f"  {cell} " not in whole.err] == [], whole.err
    else:
        sums = json.loads(whole.out)["reconciliation"]
        assert [sums["stated"], sums["fixed_om"]["stated"]][: len(cells)] == amounts


def test_a_refusal_lists_each_total_with_its_cell_its_amount_and_its_label(estimate):
    tables = {
        "Plant": f"{H};Cells,230;Skids,50;Plant total,280",
        "Works": f"{H};Civil,61;Grid,33",
        "Opex": f"{H};{YEARLY};Sum,9",
    }
    assert estimate(tables, "--whole").err.splitlines()[1:5] == [
        "These could be the totals:",
        "  Plant.B4     $280.0m       Plant total",
        "  Works.A2:B3  $94.0m        rows with no total",
        "  Opex.B4      $9.0m a year  Sum",
    ]


@pytest.mark.skipif(os.name == "nt" or not shutil.which("bash"), reason="needs bash")
def test_a_printed_command_runs_in_an_interactive_bash(run, tmp_path):
    path = tmp_path / "Bob's $5 quote!.xlsx"
    workbook_of({"Rev 2! ($m)": f"{H};Cells,230;Total,374"}).save(path)
    refused = run("import", path, "--base", "2026", "--whole", "--output", tmp_path / "our plant.yaml")
    command = refused.err.splitlines()[-1].replace("brcp", f"{shlex.quote(sys.executable)} -m brcp", 1)
    shell = subprocess.run(
        ["bash", "--norc", "-i"],
        input=command,
        text=True,
        capture_output=True,
        env={**os.environ, "HISTFILE": ""},
        start_new_session=True,
    )
    assert "Capital before financing is $374,000,000" in shell.stdout, shell.stderr


@pytest.mark.parametrize("seed", SEEDS)
def test_any_layout_is_refused_if_one_row_is_changed_and_the_totals_are_not(estimate, seed):
    layout, choose = laid_out(seed), random.Random(seed)
    cell = choose.choice(layout.cells)
    # Fourteen rows that are each rounded may miss their total by a few steps, so the change is at least ten.
    change = choose.choice([-1, 1]) * max(abs(cell.value) * choose.choice([0.02, 0.1, 0.6]), 10 * layout.step)
    cell.value += round(change / layout.step) * layout.step if layout.step else change
    result = estimate(layout.book, "--whole")
    assert (result.status, "this total is" in result.err) == (1, True)


@pytest.mark.parametrize("total", ["Total capex", "Project costs"])
def test_the_sources_of_funds_are_not_added_to_the_capital(estimate, total):
    uses = f"{ROWS};{total},374;Interest during construction,20;Total funding requirement,394"
    result = estimate(f"Uses,A$m;{uses};;Sources,A$m;Senior debt,256;Equity,138;Total sources,394", "--whole")
    assert (result.status, offered(result)) == (1, ["--capital", "B6"])


def test_a_share_under_a_net_cost_is_not_added_to_it(estimate):
    result = estimate(
        f"{H};{ROWS};Total project cost,374;Less: grant,-40;Net cost to us,334;;Grant share,11%", "--whole"
    )
    assert (result.status, "B8  $334.0m" in result.err) == (1, True)


def test_the_terms_of_a_loan_are_not_added_to_the_funding(estimate):
    result = estimate(f"{H};{ROWS};IDC,20;Total funding required,394;;Key terms,;Tenor,7;Least cover,1.35", "--whole")
    assert (result.status, offered(result)) == (1, ["--capital", "B7"])


@pytest.mark.parametrize(
    "variable", ["Oil,0.8;Overhauls,1.6;Total variable,2.4;Total annual O&M,11.4", "Oil,0.8;Overhauls,1.6;Total,11.4"]
)
@pytest.mark.parametrize("heading", ["Variable costs", "Variable (at 500 hours)"])
def test_a_section_of_variable_costs_is_no_fixed_om(estimate, variable, heading):
    yearly = f"{H};Fixed costs,;{YEARLY};Total fixed,9;{heading},;{variable}"
    result = estimate({"Capex": f"{H};{ROWS};Total,374", "Opex": yearly}, "--whole")
    assert json.loads(result.out)["price"] == price_of(374e6, 9e6)
    assert result.err.count("is left out, as only fixed O&M counts") == 2
