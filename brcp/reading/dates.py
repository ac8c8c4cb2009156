"""Reads and writes dates and years in the Australian way."""

import re
from collections.abc import Iterable
from datetime import date

from brcp.errors import Refusal, shorten
from brcp.reading.files import tidy
from brcp.reading.numbers import NO_VALUE, is_blank

# Cycle Y sets the price of the capacity year that starts in Y + 2.
CYCLE_TO_CAPACITY_YEAR = 2

_MONTHS = "january february march april may june july august september october november december"
_MONTH_NUMBERS = {
    spelling: number for number, month in enumerate(_MONTHS.split(), 1) for spelling in (month, month[:3], month[:4])
}
# The date is the one that is written, whatever the time and its zone.
_TIME = (
    r"(?:[t ]+[0-9]{1,2}:[0-9]{2}(?::[0-9]{2}(?:\.[0-9]+)?)?(?: ?[ap]m)?"
    r"(?: ?(?:z|utc|gmt|a[ecw][sd]t))?(?: ?[-+][0-9:]{2,5})?)?"
)
_FORMS = [
    form + _TIME
    for form in (
        r"(?P<day>[0-9]{1,2})(?:st|nd|rd|th)?[-/. ]+(?P<month>[a-z]+|[0-9]{1,2})[-/., ]+(?P<year>[0-9]{2,4})",
        r"(?P<year>[0-9]{4})[-/.](?P<month>[0-9]{1,2})[-/.](?P<day>[0-9]{1,2})",
        r"(?P<month>[a-z]+)\.? (?P<day>[0-9]{1,2})(?:st|nd|rd|th)?,? (?P<year>[0-9]{4})",
        r"(?P<year>[0-9]{4})(?P<month>[0-9]{2})(?P<day>[0-9]{2})",
    )
]
_SPAN = re.compile(r"([0-9]{4}) ?[-/\u2010-\u2014\u2212] ?([0-9]{2}|[0-9]{4})")
_DASHES = str.maketrans("\u2010\u2011\u2013\u2212", "----")


def read_date(text: str, last_year: int | None = None) -> date:
    """A date, day first. A year of two digits needs `last_year`, the latest year that it can mean."""
    if is_blank(text):
        raise Refusal("no-value", NO_VALUE)
    shown = shorten(text.strip())
    plain = " ".join(tidy(text).translate(_DASHES).lower().split())
    match = next(filter(None, (re.fullmatch(form, plain) for form in _FORMS)), None)
    if not match or not (match["month"].isdigit() or match["month"] in _MONTH_NUMBERS):
        raise Refusal("bad-date", f'"{shown}" is not a date. Write it like 2024-09-30 or 30 September 2024.')
    year, day = int(match["year"]), int(match["day"])
    month = _MONTH_NUMBERS.get(match["month"]) or int(match["month"])
    if len(match["year"]) == 2 and last_year:
        year = last_year - (last_year - year) % 100
    if not 1900 <= year <= 2200:
        raise Refusal("bad-date", f"{shown} needs a year of four digits, from 1900 to 2200.")
    try:
        return date(year, month, day)
    except ValueError:
        advice = "Write the day first, or as 2024-09-30." if day <= 12 < month else "Check the day and month."
        raise Refusal("bad-date", f"{shown} is an impossible date. {advice}") from None


def read_year_span(text: str) -> int:
    """The first calendar year of a financial or capacity year such as 2024-25 or 2024/25."""
    match = _SPAN.fullmatch(text.strip())
    if not match or not str(int(match[1]) + 1).endswith(match[2]) or not 1900 <= int(match[1]) <= 2200:
        raise Refusal(
            "bad-date", f'"{shorten(text)}" is not a year. Write two years in a row, like 2024-25 or 2024/25.'
        )
    return int(match[1])


def year_span(first: int, joiner: str = "-") -> str:
    return f"{first}{joiner}{(first + 1) % 100:02}"


def capacity_year(first: int) -> str:
    """The name of the capacity year that starts on 1 October of a year."""
    return year_span(first, "/")


def year_in_force(starts: Iterable[int], year: int) -> int | None:
    """Of the years in which values by year start, finds the latest that is not after a `year`, if there is one."""
    return max((start for start in starts if start <= year), default=None)


def long_date(day: date) -> str:
    return f"{day.day} {_MONTHS.split()[day.month - 1].title()} {day.year}"


def short_date(day: date) -> str:
    return f"{day.day} {_MONTHS.split()[day.month - 1][:3].title()} {day.year}"
