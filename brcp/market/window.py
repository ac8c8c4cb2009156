"""The last trading days up to a date. A window is never quietly shorter or earlier than was asked."""

from collections.abc import Iterable
from datetime import date, timedelta
from itertools import islice, pairwise

from brcp.errors import Fault, bad_input, warning_in
from brcp.reading.dates import long_date

WINDOW_DAYS = 20
# Easter and Christmas close the market for at most four days in a row.
_LONGEST_CLOSURE = 4


def last_trading_days(latest_first: Iterable[date], end: date, days: int, file: str) -> list[date]:
    """The window, in order. `latest_first` runs back from `end` over the days that have a yield."""
    window = list(islice(latest_first, days))[::-1]
    if window and (end - window[-1]).days > _LONGEST_CLOSURE:
        message = f"the data stop on {long_date(window[-1])}, well before the end date {long_date(end)}."
        raise bad_input(file, "gap", f"{message} Use a newer file or an earlier end date.")
    if len(window) < days:
        message = f"has too few trading days up to {long_date(end)}: {len(window)}, where {days} are needed."
        raise bad_input(file, "too-few-data", f"{message} Use a file that covers the window, or ask for fewer days.")
    for earlier, later in pairwise(window):
        if (later - earlier).days - 1 > _LONGEST_CLOSURE + 1:
            message = f"has a gap from {long_date(earlier)} to {long_date(later)}, inside the window."
            raise bad_input(file, "gap", f"{message} Add the missing days.")
    return window


def missed_weekdays(window: list[date], end: date, file: str) -> list[Fault]:
    """A warning if a weekday lies between the window and its end date. It may only be a holiday."""
    after = (window[-1] + timedelta(days) for days in range(1, (end - window[-1]).days + 1))
    if not any(day.weekday() < 5 for day in after):
        return []
    message = (
        f"the window ends on {long_date(window[-1])}, the last day with yields up to {long_date(end)}. "
        "Check that the market was closed in between."
    )
    return [warning_in(file, "window-ends-early", message)]
