import pytest

from brcp.errors import Refusal
from brcp.importing.ranges import read_ranges


@pytest.mark.parametrize(
    ("text", "ranges"),
    [
        ("a7:c39", ["A7:C39"]),
        ("=Costs!$C$39:$A$7", ["Costs!A7:C39"]),
        ("Cost Estimate!A1:AB2", ["'Cost Estimate'!A1:AB2"]),
        ("'Bob''s, v2'!A1:B2,D1:E2", ["'Bob''s, v2'!A1:B2", "'Bob''s, v2'!D1:E2"]),
        ("$F$37", ["F37"]),
        ("Capex.F37,Rev 1.2.c9", ["Capex!F37", "'Rev 1.2'!C9"]),
        ("$'Q1!'.A1:B2", ["'Q1!'!A1:B2"]),
        ("7:39", ["A7:ZZZ39"]),
    ],
)
def test_a_range_is_read_as_excel_writes_it(text, ranges):
    assert [str(cell_range) for cell_range in read_ranges(text)] == ranges


@pytest.mark.parametrize("text", ["", "7", "Costs.", "Costs", "A7-C39", "A7:C", "A7:C39 x"])
def test_anything_else_is_refused(text):
    with pytest.raises(Refusal, match="is not a cell or a range"):
        read_ranges(text)
