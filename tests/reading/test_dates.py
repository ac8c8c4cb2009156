"""Dates, and financial and capacity years."""

from datetime import date

import pytest

from brcp.errors import Refusal
from brcp.reading.dates import read_date, read_year_span


@pytest.mark.parametrize(
    "text",
    [
        "2024-09-03",
        "3/09/2024",
        "03/09/2024",
        "3 September 2024",
        "03-Sep-2024",
        "3rd Sept 2024",
        "2024-09-03 00:00:00",
    ],
)
def test_dates_are_day_first(text):
    assert read_date(text) == date(2024, 9, 3)


def test_a_year_of_two_digits_needs_its_century():
    assert read_date("21-Jun-35", 2089).year == 2035
    assert read_date("1-Sep-48", 2044).year == 1948
    with pytest.raises(Refusal, match="four digits"):
        read_date("30/09/24")


@pytest.mark.parametrize("text", ["2024-25", "2024/25", "2024\u201325", "2024-2025"])
def test_years(text):
    assert read_year_span(text) == 2024
