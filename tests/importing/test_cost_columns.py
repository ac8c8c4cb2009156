"""Tables of costs as consultants send them. All are made-up."""

import json
import random

import pytest
from openpyxl.comments import Comment
from pytest import approx

from tests.sheets import formatted, hide_column, hide_row, merged, strike_out, warnings_of, write_workbook
from tests.support import price_by_hand, value

ESTIMATE = [
    ["A 200 MW / 1,200 MWh battery"],
    ["Class 4, A$'000, real July 2026"],
    [],
    ["Ref", "Description", "Low", "Base", "High", "Notes"],
    ["1", "Supply"],
    ["1.1", "Lithium-ion battery modules\u00b9", 200000, 235000, 280000, "Delivered"],
    ["1.2", "Power conversion system (2)", 40000, 49500, 60000],
    ["1.3", "Balance of plant*", 45000, 52000, 65000],
    ["1.4", "Less: volume rebate", "(7,000)", "(5,000)", "-"],
    [None, "Subtotal - supply", 278000, 331500, 405000],
    [],
    ["2", "Construction"],
    ["2.1", "Civil works", 52000, 58000, 66000],
    ["2.2", "Electrical installation", 72000, 80000, 90000],
    [None, "Subtotal - construction", 124000, 138000, 156000],
    [],
    ["3", "Owner"],
    ["3.1", "Other indirect costs", 41000, 45000, 50000],
    ["3.2", "Transmission works", 31000, 35000, 40000],
    ["3.3", "Land", 4000, 4400, 6000],
    [None, "TOTAL", 478000, 553900, 657000],
    [],
    ["\u00b9 With freight."],
    ["(2) With transformers."],
    ["* Excludes GST."],
]
OWN_NAMES = "Item,Cost ($m),Group\nContainers,150,plant\nInverters,25,plant\nSite works,95,plant\nTotal,270,"


@pytest.fixture
def imported(run, tmp_path):
    def imported(table, *options, base="2025", change=lambda page: None):
        path = tmp_path / "costs.csv"
        if isinstance(table, str):
            path.write_text(table, encoding="utf-8")
        else:
            path = write_workbook(tmp_path / "costs.xlsx", table, change)
        (tmp_path / "new.yaml").unlink(missing_ok=True)
        return run("import", path, "--base", base, "-o", tmp_path / "new.yaml", "--format", "json", *options)

    return imported


def price(result, key="rounded_price"):
    assert result.status == 0, result.err
    return json.loads(result.out)[key]


def test_an_estimate_is_read_as_it_is(imported):
    assert '--column: "Low", "Base", "High"' in imported(ESTIMATE, base="2026").err
    result = imported(ESTIMATE, "--column", "base", base="2026")
    assert price(result) == 473_700
    sums = price(result, "reconciliation")
    assert sums.pop("fixed_om") == {"table": 0, "kept": 11.4e6, "total": 11.4e6, "stated": None}
    assert sums == approx({"table": 553.9e6, "kept": 20e6, "total": 573.9e6, "stated": 553.9e6})
    (warning,) = warnings_of(result)
    assert '"real July 2026" is not applied, so the amounts are not escalated' in warning
    assert price(imported(ESTIMATE, "--column", "High", base="2026"), "reconciliation")["table"] == 657e6


def test_new_items_beside_old_ones_are_warned_of_until_they_replace_them(imported):
    (warning,) = warnings_of(result := imported(OWN_NAMES))
    assert (price(result), "counted twice" in warning, "--replace plant" in warning) == (569_000, True, True)
    result = imported(OWN_NAMES, "--replace", "plant")
    assert (price(result), warnings_of(result)) == (319_000, [])
    assert "has no cost in land" in imported(OWN_NAMES, "--replace", "land").err
    assert "cover the whole cost" in imported("item,amount,group\nCivil,60m,plant", "--replace", "plant").err


@pytest.mark.parametrize(
    ("table", "settings"),
    [
        (
            'Item,Qty,Unit,Rate,Amount\nBattery modules,800,MWh,"200,000","160,000,000"\nConstruction,1,Lot,70m,70m',
            ["battery_modules=160m", "construction=70m"],
        ),
        ("Item,Qty,Unit,Rate ($/kWh)\nBattery modules,800,MWh,200", ["battery_modules=160m"]),
        ("Item,Quantity,Unit cost\nBattery modules,200,0.8m", ["battery_modules=160m"]),
        ('item,amount ($/kW),unit\nbattery_modules,888,\nland,"9,000,000",$', ["capital.land=9m"]),
        ("Item,Cost ($m)\nBattery modules ($/kWh),200\nLand,9", ["battery_modules=160m", "capital.land=9m"]),
        ("Item,Description,Cost ($m)\n1,Battery modules,160*\n2,Land,9", ["battery_modules=160m", "capital.land=9m"]),
        ("Nominal A$ million (ex GST)\nItem,Cost\nBattery modules,160", ["battery_modules=160m"]),
        ("Item,Cost ex GST ($m)\nBattery modules,160\nAll costs exclude GST.", ["battery_modules=160m"]),
        ("Item,Cost ($m April 2027)\nBattery modules,160", ["battery_modules=160m"]),
        ("Item,Cost ($m)\nBattery modules,160\nGST (10%),16\nTotal incl. GST,176", ["battery_modules=160m"]),
        ("Item,Cost ($m)\nBattery modules,160\nof which freight,12", ["battery_modules=160m"]),
        ("Item,Cost ($m)\nBattery modules,160\nConverted from USD at 0.65", ["battery_modules=160m"]),
        ("Item,Cost ($m)\nPlant,\nBattery modules,160\nSpares,-\nLess: rebate,5", ["battery_modules=155m"]),
        ("Item,Cost ($m)\nBattery modules,160\nRebate,(5)\nTotal,155", ["battery_modules=155m"]),
        ("Item,Cost ($m)\nLand,9\nConstruction,\nCivil,30\nRoads,40", ["construction=70m", "capital.land=9m"]),
        ("Item,Cost ($m)\nConstruction,\nCivil,30\nElectrical,40", ["construction=70m"]),
        ("No.,Item,Cost ($m)\n2,Construction,70\n2.1,Civil,30\n2.2,Electrical,40", ["construction=70m"]),
        ("Item,Cost ($m),Category\nCivil,30,Construction\nElectrical,40,Construction", ["construction=70m"]),
        ("Item,Cost ($m),Group\nLand,7,\nSurvey,0.5,land", ["capital.land=7.5m"]),
        ("Item,Group,Qty,Rate\nReturns,plant,-20,100000\nCable,plant,40k,150", ["battery_modules=181.6m"]),
        ("Item,Group,Qty ('000),Rate\nCable,plant,40,150\nReturns,plant,(2),500", ["battery_modules=182.6m"]),
        ("Item,Group,Qty (m),Rate\nCable,plant,400,1500", ["battery_modules=178.2m"]),
        ("Item,Group,Qty,Unit,Rate\nCable,plant,400,m,1500\nDuct,plant,100 m,,1000", ["battery_modules=178.3m"]),
        ("Item,Group,Qty,Unit,Rate,Amount\nCable,plant,400,m,1500,600000", ["battery_modules=178.2m"]),
        ("Item,Group,Qty,Unit,Rate\nLess: rebate,plant,800,MWh,5000", ["battery_modules=173.6m"]),
        ("Item,Group,Qty,Rate\nDeduct scrap,plant,2,1m\nMinus returns,plant,1,1m", ["battery_modules=174.6m"]),
        ("Item,Qty,Unit,Rate\nContingency,5,%,460000000", ["contingency=23m"]),
        ("Item,Qty,Unit,Rate\nContingency,5%,of directs,460000000", ["contingency=23m"]),
        ("Item,Qty,Unit,Rate\nBattery modules,2,$m,80", ["battery_modules=160m"]),
        ("Item,Group,Amount ($m)\nBattery modules,,$ 160\nRebate,plant,$ (5)", ["battery_modules=155m"]),
        ("Item,Cost ($m a year)\nFixed O&M,9.8", ["fixed_om=9.8m"]),
        ("Item,Cost ($m)\nRunning costs ($'000 a year),\nSite security,200", ["site_security=200k"]),
    ],
)
def test_a_correct_table_gives_its_price_and_no_warning(imported, table, settings):
    result = imported(table)
    assert price(result, "price") == approx(value("2025", "brcp.unrounded", *settings), rel=1e-12)
    assert warnings_of(result) == []


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("Item,Cost (real 2021 $m)\nBattery modules,150", '"real 2021" is not applied'),
        ("Price basis,June 2022\nItem,Cost ($m)\nBattery modules,150", '"Price basis June 2022" is not applied'),
        ("Item,Cost ($m),Year\nBattery modules,150,2021", "Year: this column is not read"),
        ("In June 2021 dollars\nItem,Cost ($m)\nBattery modules,150", '"June 2021 dollars" is not applied'),
        ("Item,Cost\n,$m real\nBattery modules,150", '"real" is not applied'),
        ("Estimate (prices include GST),\nItem,Cost ($m)\nBattery modules,165", "GST, which is not taken off"),
        ("Item,Cost ($m incl. GST)\nBattery modules,165", "GST, which is not taken off"),
        ("Item,Cost ($m)\nBattery modules*,165\n* GST inclusive", "GST, which is not taken off"),
        ("item,amount ($m),notes\nbattery_modules,160,USD", "mentions USD, but the amount is read in AUD"),
        ("Item,Cost ($m)\nBattery modules*,160\n* Quoted in US dollars", "mentions USD"),
        ("Item,Qty,Rate,Amount\nBattery modules,800,200k,140m", "is not its quantity times its rate"),
        ("Item,Cost ($m),Group\nState grant,2,plant", "sounds like a rebate"),
        ("Item,Cost ($m)\nCivil,30.5\nElectrical,40\nConstruction,70.5", "taken as their total"),
        ("Item,Cost ($m)\nConstruction,\nFencing,2", "cover the whole cost"),
    ],
)
def test_what_is_not_applied_is_named(imported, table, words):
    result = imported(table)
    assert result.status == 0
    assert [words in warning for warning in warnings_of(result)] == [True]


def test_a_currency_in_a_title_is_applied(imported, write):
    base = write("extends: 2025\nexchange_rates: {usd: 0.65}\n")
    table = "Amounts are in millions of US dollars,\nItem,Cost\nBattery modules,110\nConstruction,50"
    assert price(imported(table, base=base)) == 347_000


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("Item,Cost ($m),Price date\nConstruction,70,30/06/2021", "C1: these dates need a column headed escalate"),
        ("Item,Cost ($m)\nConstruction,(70)", "is negative"),
        ("Item,Group,Qty,Rate\nCable,plant,2m,15", "could be metres or millions"),
        ("Item,Qty,Unit,Rate\nContingency,0.05,%,460m", "could be 0.05% or 5%"),
        ("Item,Qty,Rate,Currency\nBattery modules,200,600k,USD", "no exchange rate"),
        ("Item,Cost ($m),Group\nGrant,-400,plant", "A rebate cannot be larger"),
        ("Item,Cost ($m)\nOwner,\nLand,9\nContingency,50\nLegal fees,2", "matches no item"),
        ("In $'000\nItem,Cost ($m)\nLand,9", 'A1: "In $\'000" is not the unit'),
        ("Item,Cost ($m)\nLand,9.0\nConstruction,70.0\nTotal,79.3", "its rows add up to 79,000,000"),
    ],
)
def test_a_table_that_cannot_be_right_is_refused(imported, table, words):
    result = imported(table)
    assert (result.status, words in result.err) == (1, True)


def test_only_a_likely_match_is_offered(imported):
    assert 'Did you mean "Construction"' in imported("item,amount\nConstrution,70m").err
    assert "Did you mean" not in imported("item,amount\nCivil works,58m\nElectrical installation,80m").err


def test_a_dated_item_is_a_change_though_its_amount_is_the_same(imported):
    result = imported("item,amount,as_at,escalate\nbattery_modules,177.6m,1/4/2026,10%")
    assert price(result, "price") == approx(value("2025", "brcp.unrounded", "battery_modules=195.36m"), rel=1e-4)


def test_an_amount_with_no_date_replaces_an_escalated_one(imported, write):
    base = write("extends: 2025\ncapital: {land: {amount: 9m, as_at: 2026-04-01, escalate: 10%}}\n")
    assert [change["path"] for change in price(imported("item,amount\nland,9m", base=base), "changes")] == [
        "capital.land"
    ]


MODULES = [["Item", "Cost ($m)"], ["Battery modules", 150], ["Construction", 70]]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (hide_row(3), "row 3 is hidden, but counted"),
        (hide_column("B"), "column B is hidden, but counted"),
        (strike_out("A3"), "cell Sheet!A3: is struck out, but counted"),
        (lambda page: setattr(page["B2"], "comment", Comment("Quoted in USD", "")), "mentions USD"),
        (lambda page: setattr(page, "title", "Real 2021"), 'the name of sheet "Real 2021"'),
        (formatted("B2", "[$$-409]#,##0"), "its format shows US dollars"),
        (formatted("B2", '0" lakh"'), 'its format shows "lakh"'),
    ],
)
def test_what_a_workbook_hides_is_named(imported, change, words):
    assert [words in warning for warning in warnings_of(imported(MODULES, change=change))] == [True]


def test_a_scale_in_a_format(imported):
    rows = [["Item", "Cost"], ["Battery modules", 150]]
    assert price(imported(rows, change=formatted("B2", '"$"0.0"mm"')), "changes")[0]["new"] == 150e6
    rows = [["Item", "Cost ($m)"], ["Battery modules", 150000]]
    assert "Sheet!B2: its format divides it by 1,000" in imported(rows, change=formatted("B2", "#,##0.0,")).err


def test_one_amount_merged_over_two_items_is_refused(imported):
    assert "Sheet!B3: is merged with the cell above" in imported(MODULES, change=merged("B2:B3")).err


def test_headings_in_two_tiers(imported):
    rows = [["Item", "Cost ($m)"], [None, "Low", "High"], ["Battery modules", 150, 190]]
    assert "--column" in imported(rows, change=merged("B1:C1")).err
    assert price(imported(rows, "--column", "High", change=merged("B1:C1")), "changes")[0]["new"] == 190e6


# One estimate for 2026, in $. Its capital before financing is 553.9m, and 20m of the base's is kept.
SECTIONS = {
    "Equipment": {
        "Battery modules": 235e6,
        "Power conversion system": 49.5e6,
        "Balance of plant": 52e6,
        "Rebate": -5e6,
    },
    "Construction": {"Civil works": 58e6, "Electrical installation": 80e6},
    "Other costs": {"Other indirect costs": 45e6, "Transmission works": 35e6, "Land": 4.4e6},
}
SCALES = {1: ["$", "A$", "AUD"], 1e3: ["$'000", "A$000", "$k"], 1e6: ["$m", "A$ million", "$mm"]}


def laid_out(choose):
    """The estimate's rows in one of its many layouts, with the cells to merge and the options that it needs."""
    scale = choose.choice(list(SCALES))
    unit, unit_place = choose.choice(SCALES[scale]), choose.choice(["heading", "title", "row", "foot"])
    shape, has_references = choose.choice(["headings", "sums on top", "merged"]), choose.random() < 0.5
    amount = choose.choice(["Amount", "Cost", "P50"])
    columns = ["Item", amount, *choose.sample(["P90", "Notes"], choose.randint(0, 2))]
    columns += ["Category"] if shape == "merged" else []
    choose.shuffle(columns)
    columns = ["Ref", *columns] if has_references else columns
    rows = [["A made-up estimate"], [f"All amounts in {unit}, excluding GST" if unit_place == "title" else None]]
    rows.append(
        [f"{column}\n({unit})" if column == amount and unit_place == "heading" else column for column in columns]
    )
    spans = []

    def add(name, dollars=None, reference=None, **more):
        number = None if dollars is None else round(dollars / scale, 1)
        if number and choose.random() < 0.3:
            number = f"{number:,}" if number > 0 else f"({-number:,})"
        cells = {"Item": name, amount: number, "P90": dollars and 1.2 * dollars / scale, "Ref": reference, **more}
        rows.append([cells.get(column) for column in columns])

    if unit_place == "row":
        rows.append([unit if column == amount else None for column in columns])
    has_subtotals = shape != "sums on top" and choose.random() < 0.5
    for place, (section, items) in enumerate(choose.sample(list(SECTIONS.items()), 3), 1):
        if shape != "merged":
            add(section, sum(items.values()) if shape == "sums on top" else None, str(place))
        first = len(rows) + 1
        for number, (name, dollars) in enumerate(choose.sample(list(items.items()), len(items)), 1):
            marked = name + choose.choice(["", "", "*", "\u00b2", " (1)"])
            add(marked, dollars, f"{place}.{number}", Category=section, Notes=choose.choice([None, "From a quote"]))
        if shape == "merged":
            letter = "ABCDEFG"[columns.index("Category")]
            spans.append(f"{letter}{first}:{letter}{len(rows)}")
        if has_subtotals:
            add(choose.choice(["Subtotal", f"Total {section.lower()}"]), sum(items.values()))
        rows += [[]] if choose.random() < 0.5 else []
    if choose.random() < 0.5:
        add("Total", 553.9e6)
    rows += [["* With freight"], [f"Note: amounts are in {unit}." if unit_place == "foot" else None]]
    return rows, spans, ["--column", "P50"] if amount == "P50" else []


@pytest.mark.parametrize("seed", range(80))
def test_one_estimate_in_any_layout_gives_its_price(imported, seed):
    rows, spans, options = laid_out(random.Random(seed))
    result = imported(rows, *options, base="2026", change=lambda page: [page.merge_cells(span) for span in spans])
    assert price(result, "price") == approx(price_by_hand(573.9e6, 0.1085, 11.4e6, 200), rel=1e-12)
    # Without reference numbers, only its sum shows that a row with an amount heads a section.
    assert [warning for warning in warnings_of(result) if "is the sum of" not in warning] == []
