"""Lists and ranges of numbers."""

import pytest

from brcp.errors import Refusal
from brcp.reading.lists import read_series
from brcp.reading.numbers import COST, MARKET_RATE, PLANT_SIZE


@pytest.mark.parametrize(
    ("text", "kind", "numbers"),
    [
        ("150m,160m", COST, [150e6, 160e6]),
        ("150,000,000; 160,000,000", COST, [150e6, 160e6]),
        ("150,000,000, 160,000,000", COST, [150e6, 160e6]),
        ("150000000,160000000", COST, [150e6, 160e6]),
        ("150e6,160e6", COST, [150e6, 160e6]),
        ("0,160m", COST, [0, 160e6]),
        ("180,200,220", PLANT_SIZE, [180, 200, 220]),
        ("3%,4.5%", MARKET_RATE, [0.03, 0.045]),
        ("3%:3.3%:0.1%", MARKET_RATE, [0.03, 0.031, 0.032, 0.033]),
        ("1,200..1,000..100", PLANT_SIZE, [1200, 1100, 1000]),
        ("100:200", PLANT_SIZE, list(range(100, 201, 10))),
    ],
)
def test_lists_and_ranges(text, kind, numbers):
    assert list(read_series(text, kind, 100)) == numbers


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("150,000,000,160,000,000", COST),
        ("177,600", COST),
        ("800,1,200", PLANT_SIZE),
        ("3,5%", MARKET_RATE),
        ("177,6m", COST),
        ("1m; 5/MW", COST),
        ("1m; USD 2m", COST),
        ("6,3 GW", PLANT_SIZE),
        ("1:1000:1", PLANT_SIZE),
    ],
)
def test_doubtful_lists_are_refused(text, kind):
    with pytest.raises(Refusal):
        read_series(text, kind, 100)
