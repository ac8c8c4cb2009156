"""What becomes of each row of an estimate. All are made-up."""

import json
import random

import pytest
from pytest import approx

from brcp import InputError
from brcp.importing.accounts import Hints
from brcp.importing.estimate import Estimate, find_accounts, refuse_differences
from brcp.importing.row_doubts import about_rows
from tests.importing.stages import amounts_of
from tests.sheets import warnings_of
from tests.support import price_by_hand

H = "Item,Cost ($m)"
ROWS = "Cells,260;Skids,44;Roads,31"


@pytest.mark.parametrize(
    ("table", "millions"),
    [
        (f"{H};{ROWS};Contingency (10% of capex),33.5;Line,18", 386.5),
        (f"{H};{ROWS};Site-specific works,12", 347),
        (f"{H};Cells,260;Skids,44;Subtotal supply,304;Roads (excluding culverts),31", 335),
        (f"{H};Cells,201;Skids,58;Roads,47;Line,39;Fees,28;Spares,19;Land,21", 413),
        (f"{H};Supply,304.5;Cells,260.2;Skids,44.3;Works,90.9;Roads,31.1;Cable,59.8;Grid,28.4;Bay,28.4", 423.8),
        (f"{H};{ROWS};Total capital cost,335;Less: grant,(20);Net capital cost,315", 315),
        (f"{H};{ROWS};Interest during construction (including fees),19;Total,354", 335),
        (f"{H};Cells,260;Skids,44;Subtotal,304;;Roads,31;Line,18;Subtotal,49;;Base,353;Contingency,35;Total,388", 388),
        (f"{H};{ROWS};Total price offered,335;;Options (not included),;Noise wall,3;Spares,4", 335),
        (f"{H};{ROWS};Total,335;$/kW,1675", 335),
        (f"{H};{ROWS};Estimated total commitment,335;Rate per kW,1.675", 335),
        (f"{H};{ROWS};Variable (speed) drives,12;Total,347", 347),
        (f"{H};{ROWS};Network augmentation,12;Total,347", 347),
        (f"{H};{ROWS};Total budget,335;GST (recoverable),33.5;To be funded,368.5", 335),
        (f"Description,$M (ex GST);{ROWS};Total,335", 335),
        (f"{H};Cells,260.41;Roads,74.62;;Offer ex GST,335.03;GST,33.503;Offer,368.533;;Options,;Spares,4", 335.03),
        (f"{H};{'Supply and fix the cells ' * 60},260;Roads,31;Total,291", 291),
        ("Item,Qty,Rate,Amount ($m);Cells,,,260;Roads,,,40;,,Total excluding GST,300;,,GST 10%,30;,,Total,330", 300),
    ],
)
def test_a_row_is_a_cost_whatever_its_name_says(estimate, table, millions):
    result = estimate(table, "--whole")
    assert (json.loads(result.out)["reconciliation"]["total"], warnings_of(result)) == (approx(millions * 1e6), [])


def test_a_table_of_named_costs_keeps_a_row_that_mentions_a_per_cent(imported_data):
    data = imported_data(f"{H},Group;Battery modules,230,plant;Contingency (10% of capex),28,margin")
    assert data["price"] == approx(price_by_hand(594.23e6 - 246.67e6 + 258e6, 0.1085, 11.4e6, 200))


def test_a_column_of_reference_numbers_is_no_escalation(imported_data):
    data = imported_data("Index,Description,Amount ($m);3.1,Power conversion system,47;3.2,Construction,128")
    assert data["reconciliation"]["table"] == 175e6


@pytest.mark.parametrize(
    ("table", "millions", "words"),
    [
        (f"{H};Cells,210;Skids,55;Roads,70;Cable,85;Line,40;Land,5", 465, "Cells: cell B2: is the sum of rows 3 to 5"),
        (f"{H};{ROWS};Our offer,345", 680, "is nearly the sum of the rows above it"),
        (f"{H};{ROWS};Our offer,335", 335, "is taken as their total"),
        (f"{H};Supply,304.5;Cells,260.2;Skids,44.3;;Roads,31;Line,18", 353.5, "is taken as their total"),
        (f"{H};Cells,260;Skids,44;Subtotal,304;Roads,31;Total sought,335;Payback,11", 346, "under the total in B6"),
        (f"{H};{ROWS};Subtotal,335;Connection charge per MW,20", 335, "stands under the total"),
        ("Item,Hours;Cells,260000000;Roads,75000000;Total,335000000", 335, "as no other has numbers"),
        (f"{H};{ROWS};Total station,1", 336, "has no rows that add up to it"),
        ("Site,Item,Cost ($m);North,Cells,260;North,Roads,31;South,Cells,255;South,Roads,48", 594, "names repeat"),
        (f"{H};{ROWS};Roads,31;Total,366", 366, "is also the name in B4"),
        ("Item,Number,Cost each ($m);Cells,400,1.3;Skids,40,1.1;Works,1,250", 252.4, '"Number" is a column of numbers'),
        (f"{H};{ROWS};Total,335;;Running costs,;Item,Cost per month ($m);Staff,5;Total,5", 335, '"per month" is not'),
        (f"{H};{ROWS};Operating costs (during the build),4;Line,18", 353, "fixed O&M by its name alone"),
        ("In $m;Item,Budget,Outturn;Cells,260,270;Roads,75,71;Total,335,341", 335, "column C is much like it"),
        (f"{H};{ROWS};Total,335;;Options,;Service: annual fee,6", 335, "seems to be a total of yearly costs"),
        ("Item,Cost;Cells,$260m;Roads,$75m;Total,$335m;;Optional annual fee,$6m", 335, "a total of yearly costs"),
        (f"{H};{ROWS};New cells (year 12),40;Total,375", 375, "seems to be a later cost"),
        (f"{H};Cells,260;Skids,44;Subtotal,304;Spares (optional),3", 304, "stands under the total"),
    ],
)
def test_a_doubtful_row_is_named(estimate, table, millions, words):
    result = estimate(table, "--whole")
    assert json.loads(result.out)["reconciliation"]["total"] == approx(millions * 1e6)
    assert [words in warning for warning in warnings_of(result)] == [True]


def read(amounts, total=None):
    """The millions that a plain list comes to, and its warnings."""
    rows = [f"Part {chr(65 + place)}x,{amount}" for place, amount in enumerate(amounts)]
    estimate = Estimate(rows=amounts_of(";".join([*rows, f"Total,{total}"] if total else rows)))
    find_accounts(estimate, Hints())
    refuse_differences(estimate.accounts)
    (account,) = estimate.accounts
    findings = about_rows(estimate, dict.fromkeys(account.costs, "capital"), is_whole=True)
    return account.added / 1e6, [finding.message for finding in findings if finding.severity == "warning"]


def plain_lists():
    """400 lists in whole millions. Half start with their largest cost, and half are in no order."""
    for seed in range(400):
        choose = random.Random(seed)
        amounts = [choose.randint(150, 280), *(choose.randint(3, 90) for _ in range(choose.randint(7, 11)))]
        yield choose.sample(amounts, len(amounts)) if seed % 2 else amounts


def test_every_right_total_of_a_plain_list_is_accepted():
    for amounts in plain_lists():
        assert read(amounts, sum(amounts)) == (sum(amounts), [])


def test_every_total_that_omits_a_row_is_refused():
    for seed, amounts in enumerate(plain_lists()):
        rounding = (len(amounts) + 1) / 2
        omitted = random.Random(seed).choice([amount for amount in amounts if amount > rounding])
        with pytest.raises(InputError, match="this total is"):
            read(amounts, sum(amounts) - omitted)


def test_a_plain_list_with_no_total_gives_its_sum_or_names_the_row_that_equals_the_rest():
    results = [(sum(amounts), *read(amounts)) for amounts in plain_lists()]
    others = [warnings for expected, found, warnings in results if found != expected]
    assert len(others) <= 4
    assert all(any("is taken as their total" in warning for warning in warnings) for warnings in others)
