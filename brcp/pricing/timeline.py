"""Works out when a facility runs, and from when it is valued. Each year is the calendar year in which it starts."""

from typing import NamedTuple

from brcp.errors import InputError
from brcp.pricing.facility_file import MOST_YEARS, FacilityFile
from brcp.pricing.outlook_file import OutlookYear
from brcp.pricing.record import recorded_years
from brcp.reading.blocks import NODE_KEY
from brcp.reading.dates import capacity_year


class Timeline(NamedTuple):
    """When a facility runs and is valued. `start` is its first year, and `priced` are its years that have a price.

    All money is valued at the start of `valued_from`. `unlisted` are the years on record that this adds to the outlook.
    """

    start: int
    priced: range
    valued_from: int
    unlisted: dict[int, OutlookYear]

    @property
    def years_before_the_value(self) -> int:
        """How many of the priced years do not count."""
        return max(0, self.valued_from - self.priced[0])

    @property
    def wait(self) -> int:
        """The years from the valuation date until the facility starts."""
        return max(0, self.start - self.valued_from)

    @property
    def is_capital_sunk(self) -> bool:
        return self.start < self.valued_from


def timeline_of(file: FacilityFile) -> Timeline:
    """The facility's years, to the end of its life or of the outlook. Only an existing one may start before them."""
    facility = file.facility
    unlisted = _unlisted_years(file)
    known = sorted([*file.years, *unlisted])
    start = facility.first_year or (min(file.years) if facility.new else known[0])
    span = f"{capacity_year(known[0])} to {capacity_year(known[-1])}"
    if start > known[-1] or (facility.new and start not in known):
        message = f"is not one of the years, which run from {span}. Change it, or add that year."
        raise InputError((facility.node.child("first_year") or facility.node).fault("out-of-range", message))
    end = start + facility.life if facility.life else known[-1] + 1
    priced = range(min(year for year in known if year >= start), end)
    if not priced:
        message = f"ends in {capacity_year(end - 1)}, but the outlook runs from {span}. Count it from first_year."
        raise InputError((facility.node.child("life") or facility.node).fault("out-of-range", message))
    if len(priced) > MOST_YEARS:
        message = f"is past the limit of {MOST_YEARS} years. Keep fewer."
        raise InputError(file.years[known[-1]].node.fault("past-limit", message))
    if file.valued_from:
        _check_date(file, file.valued_from, start, priced, known)
    return Timeline(start, priced, file.valued_from or priced[0], unlisted)


def _unlisted_years(file: FacilityFile) -> dict[int, OutlookYear]:
    """The years on record that lie between the valuation date and the outlook's own years."""
    if not file.valued_from:
        return {}
    empty = OutlookYear.model_construct(None, **{NODE_KEY: file.node.child("valued_from")})
    wanted = range(file.valued_from, max(file.years))
    return {first: empty for first in recorded_years() if first in wanted and first not in file.years}


def _check_date(file: FacilityFile, valued_from: int, start: int, priced: range, known: list[int]) -> None:
    earliest, latest = min(known[0], *recorded_years()), min(known[-1], priced[-1])
    needed = max(start, valued_from)
    if valued_from < earliest:
        message = f"is before the record, which starts with {capacity_year(earliest)}. Give that year or a later one."
    elif valued_from > latest:
        ending = "the outlook" if latest == known[-1] else "the facility's life"
        message = f"is after {capacity_year(latest)}, the last year of {ending}. Give that year or an earlier one."
    elif needed not in known:
        message = f"needs a price for {capacity_year(needed)}, which is not on record. Add that year to the outlook."
    else:
        return
    raise InputError((file.node.child("valued_from") or file.node).fault("out-of-range", message))
