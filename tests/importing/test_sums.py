import pytest

from brcp.importing.row_words import is_total
from brcp.importing.silent_sums import find_sums
from brcp.importing.sums import entries_of
from tests.importing.stages import amounts_of, rows_of


def shape(entry):
    return {entry.row.name: [*map(shape, entry.parts)]} if entry.parts else entry.row.name


def shapes_of(rows):
    entries = entries_of(rows, [row for row in rows if is_total(row.name)], ())
    return [*map(shape, find_sums(entries, lambda total: True))]


@pytest.mark.parametrize(
    ("text", "shapes"),
    [
        ("a,10.1;b,20.3;Subtotal,30.4;c,5", [{"Subtotal": ["a", "b"]}, "c"]),
        ("Subtotal,30;a,10;b,20;c,5;Total,35", [{"Total": [{"Subtotal": ["a", "b"]}, "c"]}]),
        ("Total,30;Subtotal,30;a,10;b,20", [{"Total": [{"Subtotal": ["a", "b"]}]}]),
        ("a,10.1;b,-3;Total,7.1", [{"Total": ["a", "b"]}]),
        ("a,10.1;Total,10.2", ["a", "Total"]),
    ],
)
def test_a_row_that_says_it_is_a_sum_takes_the_rows_that_add_up_to_it(text, shapes):
    assert shapes_of(amounts_of(text)) == shapes


@pytest.mark.parametrize(("total", "adds_up"), [(30.3, True), (30.5, True), (30.2, False), (30.6, False)])
def test_rounding_allows_half_a_step_for_each_row_and_for_the_total(total, adds_up):
    """Three numbers that are each rounded to 0.1 can be out by less than 0.15."""
    assert (shapes_of(amounts_of(f"a,10.1;b,20.3;Total,{total}")) == [{"Total": ["a", "b"]}]) is adds_up


@pytest.mark.parametrize(("gap", "adds_up"), [(10, True), (11, False)])
def test_the_allowance_of_a_long_table_grows_with_the_root_of_its_length(gap, adds_up):
    """3.5 x sqrt(100 / 12) + 0.5 is 10.6 steps."""
    rows = "".join(f"Part {number},3;" for number in range(100))
    assert (len(shapes_of(amounts_of(f"{rows}Total,{300 + gap}"))) == 1) is adds_up


@pytest.mark.parametrize(
    ("text", "shapes"),
    [
        ("a,10.1;b,20.3;Works,30.4;c,5", [{"Works": ["a", "b"]}, "c"]),
        ("Works,30.4;a,10.1;b,20.3;c,5", [{"Works": ["a", "b"]}, "c"]),
        ("Works,130.47;a,110.11;b,20.36;c,5", [{"Works": ["a", "b"]}, "c"]),
        ("Total,35.4;a,10.1;b,20.3;Works,30.4;c,5", [{"Total": [{"Works": ["a", "b"]}, "c"]}]),
        ("a,206;b,26;c,27;Our price,258", [{"Our price": ["a", "b", "c"]}]),
        ("One,30;a,10;b,20;Two,9;c,4;d,5;Three,7;e,7", [{"One": ["a", "b"]}, {"Two": ["c", "d"]}, {"Three": ["e"]}]),
        ("One,30;a,10;b,20;Two,7;c,7;d,3;Total,40", [{"Total": [{"One": ["a", "b"]}, {"Two": ["c"]}, "d"]}]),
        ("One,159;a,117;b,41;Two,78;c,41;d,37", [{"One": ["a", "b"]}, {"Two": ["c", "d"]}]),
        ("a,191.3;b,104.6;One,295.9;c,36.7;Two,36.7", [{"One": ["a", "b"]}, {"Two": ["c"]}]),
        ("a,241;b,47;One,289;Total,289", [{"Total": [{"One": ["a", "b"]}]}]),
        ("a,110;b,21;One,131;c,8;Price,139", [{"Price": [{"One": ["a", "b"]}, "c"]}]),
    ],
)
def test_a_silent_row_is_a_sum_where_the_table_is_built_so(text, shapes):
    assert shapes_of(amounts_of(text)) == shapes


@pytest.mark.parametrize(
    "text",
    [
        "a,10;b,10",
        "a,5;b,5;c,9;d,9",
        "a,15;b,0;c,15",
        "a,10;b,20;c,31",
        "a,259;b,35;c,25;d,60;e,7",
        "a,220;b,135;c,85;d,40;e,5",
        "a,10;b,20;c,30;d,4",
    ],
)
def test_a_row_that_happens_to_equal_its_neighbours_is_a_cost(text):
    rows = amounts_of(text)
    assert shapes_of(rows) == [row.name for row in rows]


def test_a_rough_total_does_not_swallow_the_subtotals_above_it():
    sections = "a,58;b,245;One,303;c,35;d,53;e,63;Two,152;f,43;g,18;Three,61;h,48;i,29;j,15;Four,92"
    parts = [{"One": [*"ab"]}, {"Two": [*"cde"]}, {"Three": [*"fg"]}, {"Four": [*"hij"]}, "k", "l"]
    assert shapes_of(amounts_of(f"{sections};k,9;l,46;Price,663")) == [{"Price": parts}]


def test_round_sums_are_not_taken_for_coarse_rounding():
    text = "Item,Cost;a,228000000;b,50000000;c,48000000;d,135000000;Total,{}"
    assert [len(shapes_of(rows_of(text.format(total)))) for total in (461_100_000, 462_000_000)] == [1, 5]
