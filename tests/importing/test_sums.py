import pytest

from brcp.importing.proof import claims_in
from brcp.importing.sums import Daring, Reading, entries_of, find_sums
from tests.importing.stages import amounts_of, rows_of


def shape(entry):
    return {entry.row.name: [*map(shape, entry.parts)]} if entry.parts else entry.row.name


def found(text, daring=Daring.SURE):
    rows = amounts_of(text)
    return [*map(shape, find_sums(entries_of(rows), Reading(set(claims_in(rows)), daring)))]


@pytest.mark.parametrize(
    ("text", "shapes"),
    [
        ("a,10.1;b,20.3;Subtotal,30.4;c,5", [{"Subtotal": ["a", "b"]}, "c"]),
        ("a,10.1;b,20.3;Works,30.4;c,5", [{"Works": ["a", "b"]}, "c"]),
        ("Works,30.4;a,10.1;b,20.3;c,5", [{"Works": ["a", "b"]}, "c"]),
        ("Total,35.4;a,10.1;b,20.3;Works,30.4;c,5", [{"Total": [{"Works": ["a", "b"]}, "c"]}]),
        ("a,10.1;b,20.3;Works,30.5", [{"Works": ["a", "b"]}]),
        ("a,10.1;b,20.3;Total,30.6", ["a", "b", "Total"]),
        ("a,10.1;b,-3;Total,7.1", [{"Total": ["a", "b"]}]),
        ("a,10.1;Total,10.2", ["a", "Total"]),
        ("a,10;b,10", ["a", "b"]),
        ("a,10;b,20;c,31", ["a", "b", "c"]),
    ],
)
def test_arithmetic_decides_what_is_a_sum(text, shapes):
    assert found(text) == shapes


def test_a_daring_reading_takes_coarse_sums_and_sections_of_one_row():
    assert found("a,10;b,20;c,31", Daring.WHOLE_SECTIONS) == [{"c": ["a", "b"]}]
    assert found("a,10;b,10", Daring.ONE_ROW_SECTIONS) == [{"b": ["a"]}]


def test_round_sums_are_not_taken_for_coarse_rounding():
    text = "Item,Cost;a,228000000;b,50000000;c,48000000;d,135000000;Total,{}"
    rows = [rows_of(text.format(total)) for total in (461_100_000, 462_000_000)]
    counts = [len(find_sums(entries_of(each), Reading({each[-1]}))) for each in rows]
    assert counts == [1, 5]
