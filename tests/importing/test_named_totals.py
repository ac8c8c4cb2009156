"""A total that is named by its cell. All the estimates are made-up."""

import json

import pytest
from pytest import approx

from tests.sheets import warnings_of
from tests.support import MARKET_DATA, needs_market_data, price_by_hand

H = "Item,Cost ($m)"
ROWS = "Cells,260;Skids,44;Roads,31"
BASIS = "Item,Basis;Class,Four;AUD/USD,0.66;Power,200;Storage,1200"
OPTIONS = f"{H};Option A,;{ROWS};Total Option A,335;Option B,;Cells,290;Skids,44;Roads,33;Total Option B,367"
MODEL = (
    "In A$'000;General;,Power,MW,200;,CPI,%,0.025;;Capex,,Unit,Total,FY27,FY28;,Supply,A$'000,260000,60000,200000;"
    ",Works,A$'000,75000,25000,50000;,Total capex,A$'000,335000,85000,250000;;Opex,,Unit,,FY30,FY31;"
    ",Service,A$'000,,5000,5100;,Staff,A$'000,,4000,4100;,Total opex,A$'000,,9000,9200"
)


def counted(data, kind="capital"):
    return [(row["name"], row["amount"] / 1e6) for row in data["rows"] if row["counted_as"] == kind]


@pytest.mark.parametrize(
    ("table", "cell", "millions"),
    [
        (OPTIONS, "B6", [260, 44, 31]),
        (OPTIONS, "B11", [290, 44, 33]),
        (",Supply,Fit,Total;Item,$m,$m,$m;Cells,250,10,260;Roads,5,70,75;Total,255,80,335", "D5", [260, 75]),
        ("Item,Qty,Rate,Cost ($m);Cells,,,260;Roads,,,75;,,Total ex GST,335;,,GST,33.5;,,Total,368.5", "D4", [260, 75]),
        ("Item,Cash flow ($m);Cells,(260);Roads,(75);Total capex,(335)", "B4", [260, 75]),
        (f"{H};{ROWS};Lump sum,335;;Sums,;Rock,5;;PRICE (A + B),340;;Not included,;Wall,3", "B10", [260, 44, 31, 5]),
        (f"{H};Cells,260;Skids,44;;What,Price ($m);Roads,31;Cable,9;;Both tables,344", "B9", [260, 44, 31, 9]),
        ("Item,Cost (P50) $m,Date;Cells,260,soon;Roads,75,1/2/2026;Total,335,", "B4", [260, 75]),
        ({"Basis": BASIS, "Cost plan": f"{H};{ROWS};Total,335"}, "Cost plan.B5", [260, 44, 31]),
        ({"Cover": "A battery", "Costs": f"{H};{ROWS};Total,335"}, "B5", [260, 44, 31]),
        ("In $m;Uses,,,Opex;Cells,260,,Staff,5;Roads,75,,Rates,4;Total cost,335,,Total opex,9", "B5", [260, 75]),
        ("Item,Price,Per,Cost ($m);Cells,217,$/kWh,260;Roads,375,$/kW,75;Total,,,335", "D4", [260, 75]),
        ("Item,Capex ($m),Opex ($m);Cells,260,5;Roads,75,;Rates,,4;Total,335,9", "B5", [260, 75]),
        ({"Inputs": MODEL}, "Inputs!D9", [260, 75]),
    ],
)
def test_rows_that_add_up_to_the_cell_become_the_items(estimate, table, cell, millions):
    result = estimate(table, "--capital", cell)
    data = json.loads(result.out)
    assert [amount for _, amount in counted(data)] == millions
    assert data["reconciliation"]["stated"] == sum(millions) * 1e6
    assert data["price"] == approx(price_by_hand(sum(millions) * 1e6, 0.1085, 11.4e6, 200))
    assert [warning for warning in warnings_of(result) if "not used" not in warning and "not read" not in warning] == []


@pytest.mark.parametrize(
    ("table", "cell"),
    [
        (f"{H};Cells,260;Skids,by others;Roads,#REF!;Our price,335", "B5"),
        (f"{H};Cells,260;Skids,4,4;Our price,335", "B4"),
        (f"{H};Cells,300;Fees,10%;Roads,5;Our price,335", "B5"),
        ("Item,Unit,Cost ($m);Cells,lot,260;Our price,lot,335", "C3"),
        ("Our price,335000000", "B1"),
        ("Item,Cost ($m),Source;Cells,260,#REF!;Roads,75,;Our price,335,", "B4"),
        ("Size,200,MW;Our price,335,$m", "B2"),
        ("Debt ($m),200;;Item,Cost;Our price,335000000", "B4"),
        ("Amounts in $'000;Our price,335000", "B2"),
        (f"{H},;Cells,260,;Our price,,335", "C3"),
    ],
)
def test_a_total_whose_rows_cannot_be_followed_is_one_amount(estimate, imported_data, table, cell):
    data = imported_data(table, "--capital", cell)
    assert (counted(data), data["reconciliation"]["total"]) == ([("Our price", 335)], 335e6)
    words = " ".join(estimate(table, "--capital", cell, form="table").out.split())
    assert f'is $335,000,000, from "Our price" in {cell}. It is kept as one amount' in words


def test_a_total_that_differs_from_its_rows_is_kept_with_both_sums(estimate):
    result = estimate(f"{H};{ROWS};Total,304.5", "--capital", "B5", form="table")
    assert "$304,500,000" in result.out
    assert "as its rows add up to $335,000,000" in " ".join(result.out.split())
    assert ["a gap of 30,500,000" in warning for warning in warnings_of(result)] == [True]


def test_a_total_without_the_interest_above_it_gets_no_warning(estimate):
    result = estimate(f"{H};{ROWS};IDC,20;Total with IDC,355;Total without IDC,335", "--capital", "B7")
    assert (json.loads(result.out)["reconciliation"]["total"], warnings_of(result)) == (335e6, [])


def test_an_input_is_not_compared_with_the_inputs_beside_it(estimate):
    result = estimate("In $m;Input,Value;Fixed O&M,7.4;WACC,8.5", "--fixed-om", "B3")
    assert (json.loads(result.out)["reconciliation"]["fixed_om"]["total"], warnings_of(result)) == (7.4e6, [])


def test_the_nearest_heading_holds_though_a_word_stands_under_it(estimate, imported_data):
    table = f"{H};{ROWS};Total,335;;Second site,Cost (UNIT);Spares,TBC;Skids,200000;Racks,100000;Total,300000"
    assert imported_data(table.replace("UNIT", "$'000"), "--capital", "B11")["reconciliation"]["total"] == 300e6
    assert "is in USD" in estimate(table.replace("UNIT", "US$'000"), "--capital", "B11").err


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (f"{H},Comment;Cells,260,USD;Roads,75,;Total,335,", "mentions USD"),
        (f"{H},Currency;Cells,260,USD;Roads,75,USD;Total,335,", "rows above it are in USD"),
    ],
)
def test_a_total_of_rows_in_another_currency_gets_a_warning(estimate, table, words):
    assert [words in warning for warning in warnings_of(estimate(table, "--capital", "B4"))] == [True]


@pytest.mark.parametrize("heading", ["Cost (A$m)", "AUD equivalent ($m)"])
def test_a_total_that_is_said_to_be_in_our_currency_gets_none(estimate, heading):
    table = f"Item,Currency,{heading};Cells,USD,260;Roads,AUD,75;Total,,335"
    assert warnings_of(estimate(table, "--capital", "C4")) == []


def test_the_largest_row_takes_up_the_rounding(imported_data):
    data = imported_data(f"{H};Cells,260.1;Skids,44.1;Roads,31.1;Total,335.4", "--capital", "B5")
    assert counted(data) == [("Cells", approx(260.2)), ("Skids", 44.1), ("Roads", 31.1)]
    assert data["reconciliation"]["total"] == approx(335.4e6, abs=0.01)


def test_totals_of_both_kinds_may_share_a_column(imported_data):
    data = imported_data({"Inputs": MODEL}, "--capital", "D9", "--fixed-om", "E14")
    assert counted(data, "fixed_om") == [("Service", 5), ("Staff", 4)]
    assert data["price"] == approx(price_by_hand(335e6, 0.1085, 9e6, 200))


def test_a_table_beside_another_keeps_its_own_names(imported_data):
    table = "In $m;Uses,,,Opex;Cells,260,,Staff,5;Roads,75,,Rates,4;Total cost,335,,Total opex,9"
    assert counted(imported_data(table, "--fixed-om", "E5"), "fixed_om") == [("Staff", 5), ("Rates", 4)]


def test_several_totals_are_added_and_one_may_be_a_rebate(imported_data):
    data = imported_data(f"{H};{ROWS};Total,335;;Grant,(20)", "--capital", "B7", "--capital", "B5")
    assert data["reconciliation"]["total"] == 315e6


def test_financing_inside_a_named_total_is_left_out(imported_data):
    sums = imported_data(f"{H};{ROWS};Capitalised interest,20;Total,355", "--capital", "B6")["reconciliation"]
    assert (sums["total"], sums["stated"]) == (335e6, 355e6)


def test_the_heading_holds_where_a_title_contradicts_it(estimate):
    result = estimate(f"All in $'000;{H};{ROWS};Total,335", "--capital", "B6")
    assert json.loads(result.out)["reconciliation"]["total"] == 335e6
    assert ["another heading or title" in warning for warning in warnings_of(result)] == [True]


def test_a_later_range_is_on_the_sheet_of_the_first(imported_data):
    tables = {"Old": f"{H};Cells,1;Skids,2;;Roads,3;Line,4", "New": f"{H};Cells,260;Skids,44;;Roads,31;Line,18"}
    assert imported_data(tables, "--capital", "New!A1:B3,A5:B6")["reconciliation"]["total"] == 353e6


def test_a_facility_is_told_what_growth_it_keeps(estimate):
    result = estimate({"Inputs": MODEL}, "--fixed-om", "E14", base="examples/battery-investment", form="table")
    assert "Fixed O&M still grows by 2.50% a year" in result.out


@pytest.mark.parametrize(
    ("table", "cells", "words"),
    [
        (f"{H};{ROWS};Total,335", ["A5"], "cell A5 holds no number"),
        (f"{H};{ROWS};Total,335", ["Z99"], "cell Z99 holds no number"),
        (f"{H};{ROWS};Total,#REF!", ["B5"], "holds the error #REF!"),
        ("Item,Cost;Total,335,000,000", ["B2"], "more cells than the header"),
        (f"{H};{ROWS};Total,335", ["B5", "B2"], "would count twice"),
        ({"A": f"{H};{ROWS}", "B": f"{H};{ROWS}"}, ["B4"], 'Name one, as in "A.B4"'),
    ],
)
def test_a_cell_that_gives_no_sure_amount_is_refused(estimate, table, cells, words):
    result = estimate(table, *(word for cell in cells for word in ("--capital", cell)))
    assert (result.status, words in result.err) == (1, True), result.err


@needs_market_data
def test_a_real_estimate_lists_its_total_and_gives_it(run, tmp_path):
    command = ["import", MARKET_DATA / "mouse-estimate.xlsx", "--base", "2026", "-o", tmp_path / "new.yaml"]
    assert "cost estimate.C123  $148.9m" in run(*command, "--whole").err
    result = run(*command, "--capital", "cost estimate.C123", "--format", "json")
    assert (json.loads(result.out)["reconciliation"]["total"], "a gap of" in result.err) == (148_947_928, False)
