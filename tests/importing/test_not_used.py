"""Totals that an import did not use. All the estimates are made-up."""

import pytest

from tests.sheets import warnings_of

H = "Item,Cost ($m)"
COSTS = f"{H};Cells,260;Skids,44;Roads,31;Total,335"


@pytest.mark.parametrize(
    ("table", "options", "cell"),
    [
        ({"North": COSTS, "South": f"{H};Cells,250;Roads,48;Total,298"}, ["--capital", "North.B5"], "South!B4"),
        ({"Capex": COSTS, "Opex": f"{H};Staff,5;Rates,4;Total,9"}, ["--capital", "Capex.B5"], "Opex!B4"),
        ({"Capex": COSTS, "Opex": f"{H};Staff,5;Rates,4"}, ["--capital", "Capex.B5"], "Opex!A2:B3"),
        (
            "Capex,Total ($m),FY27 ($m),FY28 ($m);Cells,260,60,200;Roads,75,25,50;Total capex,335,85,250;"
            "Opex,,FY30,FY31;Staff,,5,6;Rates,,4,4;Total opex,,9,10",
            ["--whole", "--column", "Total"],
            "C8",
        ),
    ],
)
def test_a_total_that_is_not_used_gets_a_warning_with_its_cell(estimate, table, options, cell):
    assert [f"cell {cell}: " in warning for warning in warnings_of(estimate(table, *options))] == [True]


@pytest.mark.parametrize(
    "other",
    [
        f"{H};Containers,200;Racks,60;Total,260",
        "Item,Cost ($);Containers,200100000;Racks,60070000;Total,260170000",
        f"{H};Plant,304;Works,31;Total,335",
        "Item,Low ($m),Base ($m),High ($m);Plant,290,304,350;Works,30,31,40;Total,320,335,390",
        "Site,Land value;East,900000;West,950000;North,1000000;South,1100000",
        "In $'000;Life,15;Power,200;Storage,1200",
        "Role,Staff;Engineers,4;Fitters,6;Total,10",
        "Project,Cost estimate;Job number,40712;Revision,3",
    ],
)
def test_a_part_a_repeat_or_a_table_of_something_else_gets_none(imported_data, estimate, other):
    tables = {"Costs": COSTS, "Other": other}
    assert warnings_of(estimate(tables, "--capital", "Costs.B5")) == []
    assert imported_data(tables, "--capital", "Costs.B5")["not_used"] == ['the sheet "Other"']
