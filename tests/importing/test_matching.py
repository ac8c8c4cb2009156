"""A table that changes some of a year's costs. All are made-up."""

import pytest
from pytest import approx

from tests.sheets import warnings_of
from tests.support import price_by_hand

SUPPLY = "Battery modules,220;Power conversion system,55"
REST = 594.23e6 - 246.67e6 - 51.24e6


@pytest.mark.parametrize(
    ("table", "capital", "fixed_om"),
    [
        (f"Item,Cost ($m);{SUPPLY};Carried forward,275;Brought forward,275;Land,5;Total,280", 275.63e6, 11.4e6),
        ("Item,Cost ($m),,Item,Amount ($m);Battery modules,220,,Power conversion system,55", 275e6, 11.4e6),
        (f"Item,Cost ($m);{SUPPLY};Total,275;;Table 2;Item,Cost ($'000 a year);Fixed O&M,9500", 275e6, 9.5e6),
        ("Index,Item,Cost ($m);1,Battery modules,220;2,Power conversion system,55", 275e6, 11.4e6),
        (f"Item,Cost ($m);{SUPPLY};Total,275;Cost per kWh,0.2", 275e6, 11.4e6),
    ],
)
def test_a_table_gives_its_price_and_no_warning(estimate, imported_data, table, capital, fixed_om):
    assert imported_data(table)["price"] == approx(price_by_hand(REST + capital, 0.1085, fixed_om, 200))
    assert warnings_of(estimate(table)) == []


@pytest.mark.parametrize("unit", ["$'000/year", "$'000"])
def test_a_new_cost_among_yearly_ones_joins_fixed_om(imported_data, unit):
    result = imported_data(f"Item,Cost ({unit});Site security,190;Corporate overheads,1260;Insurance,900", base="2025")
    assert result["changes"][2] == {"path": "fixed_om.insurance", "old": None, "new": 9e5, "cell": "B4"}


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("Item,Cost ($m),Group;Land,5,;Interest during construction,9,margin;Total,14,", "adds its own cost"),
        ("Item,Cost ($m);Land,5;Interest during construction,9;Total,14", "is left out, as the method adds"),
        ("Name,Unit,Value,Quantity;Battery modules,container,115m,2", "taken as the cost of the whole quantity"),
        (f"Item,Cost ($m);{SUPPLY};Total,275;Land,5", "is counted on top of it"),
        (f"Item,Cost ($m);{SUPPLY};Total,275;Spares,5", "stands under the total, so it is not counted"),
        ("Item,Qty,Rate,Amount;Land,1,5m,5m;Freight,9000000", "is not in the column of amounts"),
        ({"Capex": f"Item,Cost ($m);{SUPPLY}", "Opex": "Works,Cost ($m);Staff,9"}, "seems to hold yearly costs"),
    ],
)
def test_what_may_be_counted_wrongly_is_warned_of(estimate, table, words):
    assert [words in warning for warning in warnings_of(estimate(table))] == [True]


def test_costs_and_a_total_in_another_column_do_not_vanish(estimate):
    table = "Item,Qty,Rate,Amount;Battery modules,1,220m,220m;;Freight,$9m;Grand total,$229m"
    assert "Freight: cell B4: matches no item" in estimate(table).err


def test_many_rows_that_match_nothing_are_said_once(estimate):
    (line,) = estimate("Item,Cost ($m);Cells,220;Skids,50;Roads,9;Land,5").err.splitlines()
    assert '3 rows match no item, such as "Cells" and "Skids"' in line
    assert "add --whole" in line


def test_a_rate_in_a_total_is_checked_once_it_is_priced(estimate):
    table = "Item,Cost ($m);Plant,300;Other indirect costs,30;Transmission,40;Land,10;Contingency,10%;Total,{}"
    assert estimate(table.format(418), base="2025").status == 0
    assert "add up to 418,000,000" in estimate(table.format(428), base="2025").err


def test_the_result_opens_with_both_kinds_of_cost_and_lists_every_row(estimate, imported_data):
    table = f"Item,Cost ($m);{SUPPLY};Total,275;GST,27.5;Total incl. GST,302.5"
    assert (
        "Capital before financing is $571,320,000: $275,000,000 from the table, and $296,320,000 kept from 2026.yaml. "
        'The table\'s total is "Total" in B4. The rows add up to its $275,000,000. '
        "Fixed O&M is $11,400,000 a year, all kept from 2026.yaml"
    ) in estimate(table, form="table").prose
    assert [tuple(row.values()) for row in imported_data(table)["rows"]] == [
        ("B2", "Battery modules", 220e6, "capital"),
        ("B3", "Power conversion system", 55e6, "capital"),
        ("B4", "Total", 275e6, "subtotal"),
        ("B5", "GST", 27.5e6, "left_out"),
        ("B6", "Total incl. GST", 302.5e6, "subtotal"),
    ]
    assert "nothing checks them" in estimate(f"Item,Cost ($m);{SUPPLY}", form="table").prose


def test_a_long_list_is_short_at_a_terminal_and_whole_in_a_file(estimate):
    table = "Item,Cost ($m),Group;" + "".join(f"Part {number},{number / 100},plant;" for number in range(101, 161))
    assert "This shows 10 of 60 rows" in estimate(table, form="table").prose
    assert estimate(table, form="csv").out.count(",Counted as,") == 60


def test_numbers_that_were_not_used_are_named(imported_data):
    table = {"Cover": "Revision,2", "Costs": f"Power,200;Hours,6;;Item,Cost ($m);{SUPPLY}"}
    assert imported_data(table)["not_used"] == ['the sheet "Cover"', "Costs!A1:B2"]
