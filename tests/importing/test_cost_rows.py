import pytest

from tests.importing.stages import rows_of


@pytest.mark.parametrize(
    ("text", "amounts"),
    [
        ("Item,Cost ($m);Works ($'000),;Roads,500;Subtotal,500;Land,4", [5e5, 5e5, 4e6]),
        ("Item,Cost ($m);Upkeep ($'000 a year),;Labour,;Staff,500;Subtotal,500;Other,;Rates,40", [5e5, 5e5, 4e4]),
        ("In $m;Item,Cost;Cells,5;;Upkeep;Item,Amount;Staff,3", [5e6, 3e6]),
        ("In $m;Item,Cost;Cells,5;;Upkeep;Item,Amount ($);Staff,300000", [5e6, 3e5]),
        ("Item,Qty,Rate,Amount;Cells,2,3,6;Freight,$9;Grand total,$15", [6, 9, 15]),
        ("Item,Amount,Total;Cells,5,;Subtotal,,5", [5, 5]),
        ("Index,Item,Cost;1,Cells,5;2,Works,3", [5, 3]),
        ("Element,A$m,% of total,$/kW;Cells,5,50%,25", [5e6]),
    ],
)
def test_each_rows_amount_is_in_the_unit_that_applies_to_it(text, amounts):
    assert [row.amount.number for row in rows_of(text) if row.text] == amounts


def test_a_row_is_yearly_by_its_section_its_unit_or_a_cell_beside_it():
    rows = rows_of(
        "Item,Type,Cost;Cells,,5;Rent,,3/year;Staff,Opex,2;Year 1,,;Roads,,1;Fixed O&M,,;Rates,,1;Land,,;Lot,,4"
    )
    assert [row.name for row in rows if row.text and row.is_yearly] == ["Rent", "Staff", "Rates"]
