import pytest

from brcp.importing.accounts import Hints
from brcp.importing.blocks import find_blocks
from brcp.importing.cost_sections import nested
from brcp.importing.estimate import find_accounts, read_blocks
from tests.importing.stages import sheet_of


@pytest.mark.parametrize(
    ("text", "sections"),
    [
        ("Item,Cost;Supply,;a,5;Subtotal,5;b,3", {"a": "Supply", "b": None}),
        ("Item,Cost;Supply,;a,5;;b,3", {"a": "Supply", "b": None}),
        ("Item,Cost;Works total,8.5;a,5.5;b,3;c,1", {"a": "Works", "b": "Works", "c": None}),
        ("Ref,Item,Cost;1,Supply,;1.1,a,5;;1.2,b,3;2,c,1", {"a": "Supply", "b": "Supply", "c": None}),
        ("Item,Category,Cost;Cells,Supply,5;Roads,plant,3", {"Cells": "Supply", "Roads": None}),
    ],
)
def test_each_cost_is_in_its_innermost_section(text, sections):
    estimate = read_blocks(find_blocks(sheet_of(text)), None)
    find_accounts(estimate, Hints())
    found = nested(estimate.rows, estimate.sums, lambda name: name == "plant")
    assert {row.name: section and section.name for row, section in found.items()} == sections
