import re

import pytest

from brcp import InputError
from brcp.importing.accounts import Hints, accounts_of
from brcp.importing.estimate import refuse_differences
from tests.importing.stages import amounts_of


def accounts(text):
    """Each account's kind, the names of the costs that it counts, and the name of its total."""
    found = accounts_of(amounts_of(text), (), Hints())
    refuse_differences(found)
    return [
        (account.kind, "".join(row.name for row in account.costs), account.total and account.total.row.name)
        for account in found
    ]


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("a,5;b,7;Carried forward,12;Brought forward,12;c,4;Total,16", [("capital", "abc", "Total")]),
        ("a,30;b,40;c,70;Total,140", [("capital", "abc", "Total")]),
        ("a,30;b,40;c,70;Works,140;d,117;e,117;Plant,234;Total,374", [("capital", "abcde", "Total")]),
        ("Total cells,5;Total works,8;Grand total,13", [("capital", "Total cellsTotal works", "Grand total")]),
        ("a,5;b,7;Total,12;Cost per kWh,0.3;Spares (optional),2", [("capital", "ab", "Total")]),
        ("a,5;b,7;Subtotal,12;c,4", [("capital", "abc", None)]),
        ("One,;a,5;b,7;Total,12;Two,;c,4;d,9;Total,13", [("capital", "abcd", None)]),
        ("a,5;b,7;Total,12;c,4;d,9;Total O&M,13", [("capital", "ab", "Total"), ("fixed_om", "cd", "Total O&M")]),
    ],
)
def test_the_rows_that_are_counted_add_up_to_the_last_total(text, found):
    assert accounts(text) == found


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("x,4.5;a,230;b,50;Total,280", 'add up to 284,500,000, a gap of 4,500,000. That is the amount of "x" in B2'),
        ("Total,280;a,230;b,50;;x,4.5", 'That is the amount of "x" in B6'),
        ("a,5;b,7;Subtotal,12;c,4;d,19;Total,23", "this total is 23,000,000, but its rows add up to 35,000,000"),
        ("a,5;b,7;Total,12;c,4;Grand total,26", "this total is 26,000,000, but its rows add up to 16,000,000"),
        ("a,5.1;b,7.1;Subtotal,13.2;c,4;Total,16.2", "this total is 13,200,000, but its rows add up to 12,200,000"),
    ],
)
def test_a_total_that_does_not_agree_is_refused_with_both_sums(text, words):
    with pytest.raises(InputError, match=re.escape(words)):
        accounts(text)
