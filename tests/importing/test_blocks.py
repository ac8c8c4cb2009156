import pytest

from brcp.importing.blocks import find_blocks
from brcp.importing.ranges import range_around
from tests.importing.stages import sheet_of


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("A title;Job,4071;Item,Cost;Cells,5;Works,3", [("A3:B5", None)]),
        ("Item,Cost;Cells,5;Item,Cost;Works,3", [("A1:B4", None)]),
        ("Capital;Item,Cost;Cells,5;;Running costs;Item,Amount;Staff,3", [("A2:B3", "capital"), ("A6:B7", "fixed_om")]),
        ("Item,Cost,,Item,Cost a year;Cells,5,,Staff,3", [("A1:B2", None), ("D1:E2", "fixed_om")]),
        ("Item,Cost,Item,Opex;Cells,5,Staff,3", [("A1:B2", None), ("C1:D2", "fixed_om")]),
        ("Item,Cost;Cells,5,,Item,Opex;Works,3,,Staff,2", [("A1:B3", None), ("D2:E3", "fixed_om")]),
        ("Ref,Item,Cost;1,Cells,5;,Upkeep,$m p.a.;2,Staff,3", [("A1:C2", None), ("A3:C4", "fixed_om")]),
        ("Works,Budget ($k);Shed,1936;Roads,2050", [("A1:B3", None)]),
        ("Item,Qty,,Unit,Rate,Amount;Cells,2,,ea,3,6", [("A1:F2", None)]),
        ("Project,Cost estimate;Job,4071;Revision,3", []),
    ],
)
def test_a_sheets_blocks_and_their_kinds(text, found):
    assert [
        (str(range_around("", [block.header, *block.figures])), block.kind) for block in find_blocks(sheet_of(text))
    ] == found
