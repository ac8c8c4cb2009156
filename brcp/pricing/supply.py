"""Works out the credits in the market in each year that is not on record. All of this is convention."""

from collections.abc import Mapping
from itertools import pairwise
from typing import NamedTuple

from brcp.assumptions.procedures import CONVENTION
from brcp.errors import InputError
from brcp.graph.figure import Figure, constant, greatest, least
from brcp.graph.traits import Plausible
from brcp.graph.units import Unit
from brcp.modelling.inputs import Inputs
from brcp.pricing.outlook_file import OutlookFile
from brcp.reading.dates import capacity_year, year_in_force

_NO_ENTRY = constant(0).named("", "No entry", Unit.MW)


class Credits(NamedTuple):
    """One year's Peak and Flexible credits, in MW."""

    peak: Figure
    flexible: Figure


class Supply(NamedTuple):
    """One year's Peak supply, in MW.

    `outlook` is the outlook's own credits with any extra ones. `before_entry` adds those of a facility that is not
    among them. `entered` is all the plant that has entered so far.
    """

    outlook: Figure
    before_entry: Figure
    entered: Figure
    total: Figure


def entry_in_year(shortfall: Figure, most_a_year: Figure | None) -> Figure:
    """The MW that enter in one year: enough to fill the shortfall, but no more than can be built."""
    needed = greatest(shortfall, 0)
    return least(most_a_year, needed) if most_a_year else needed


class Supplies:
    """Works out each year's supply. The years must come in order, as plant that has entered stays.

    `own_credits` are those of a facility that the outlook's credits do not hold, by the year in which each starts.
    """

    def __init__(self, inputs: Inputs, outlook: OutlookFile, own_credits: Mapping[int, Credits]) -> None:
        self._inputs = inputs
        self._outlook = outlook
        self._own_credits = own_credits
        self._entered = _NO_ENTRY
        self._check_first_year_of_entry()
        self._note_amounts_that_shrink()

    def on_record(self, credits: Figure) -> Supply:
        """Gives the supply of a year on record. The credits on record already hold all that entered."""
        return Supply(credits, credits, _NO_ENTRY, credits)

    def forecast(self, first: int, target: Figure, credits: Figure) -> Supply:
        """The supply of the capacity year that starts in `first`."""
        name = capacity_year(first)
        outlook = self._with_extra_credits(first, credits)
        supply = outlook + self._own_credits[first].peak if first in self._own_credits else outlook
        if self._outlook.entry:
            supply = supply.named(f"years.{name}.supply", f"Credits before entry, {name}", Unit.MW, CONVENTION)
            entered = self._entered_by(first, target, supply)
            self._entered = entered.named(f"years.{name}.entry", f"Entry so far, {name}", Unit.MW, CONVENTION)
        total = supply + self._entered if self._outlook.entry else supply
        total = total.named(f"years.{name}.total_credits", f"Credits with new entry, {name}", Unit.MW, CONVENTION)
        return Supply(outlook, supply, self._entered, total)

    def flexible(self, first: int, credits: Figure) -> Figure:
        """Gives a year's Flexible supply.

        Entry leaves the Flexible supply as it is, but a facility's own credits join it.
        """
        own = self._own_credits.get(first)
        if own is None or not own.flexible.name:
            return credits
        name = capacity_year(first)
        label = f"Flexible credits with the facility's, {name}"
        return (credits + own.flexible).named(f"years.{name}.total_flexible_credits", label, Unit.MW, CONVENTION)

    def _entered_by(self, first: int, target: Figure, supply: Figure) -> Figure:
        entry = self._outlook.entry
        assert entry
        if entry.from_ and first < entry.from_:
            return constant(0)
        fills_to = self._inputs.read(entry.fills_to, "Entry fills the target to")
        most = self._inputs.read(entry.most_a_year, "Most entry in a year") if entry.most_a_year else None
        return self._entered + entry_in_year(fills_to * target - supply - self._entered, most)

    def _with_extra_credits(self, first: int, credits: Figure) -> Figure:
        by_year = self._outlook.extra_credits
        if not by_year:
            return greatest(credits + self._inputs.default("extra_credits", 0, "Extra credits", CONVENTION), 0)
        start = year_in_force(by_year, first)
        if start is None:
            return credits
        written = by_year[start]
        extra = self._inputs.read(written, f"Extra credits from {capacity_year(start)}" if start else "Extra credits")
        message = f"retires more than all the credits of {capacity_year(first)}. Give it in MW, as a smaller amount."
        if start:
            self._inputs.require_order(-extra, credits, written.node, "out-of-range", message)
            return credits + extra
        # One amount for every year has always been allowed to empty the market, so that is only a warning.
        is_met = self._inputs.meets(greatest(-extra - credits, 0), Plausible(0, 0), f"This {message}")
        if not is_met and all(finding.key != written.path for finding in self._inputs.findings):
            self._inputs.warn(written.node, "implausible", message)
        return greatest(credits + extra, 0)

    def _note_amounts_that_shrink(self) -> None:
        """Notes each amount of extra credits that undoes part of the last, as it may be meant as a further change."""
        for (_, earlier), (year, later) in pairwise(self._outlook.extra_credits.items()):
            step = later.number - earlier.number
            if later.number and step * earlier.number < 0:
                effect = "come back" if step > 0 else "leave again"
                message = (
                    f"each amount is the total from its year on, so {abs(step):,g} MW {effect} in "
                    f"{capacity_year(year)}. For a further change of {later.number:+,g} MW, "
                    f"write {earlier.number + later.number:g}."
                )
                self._inputs.findings.append(later.node.fault("running-total", message, "note"))

    def _check_first_year_of_entry(self) -> None:
        entry, years = self._outlook.entry, self._outlook.years
        if entry and entry.from_ and not min(years) <= entry.from_ <= max(years):
            span = f"{capacity_year(min(years))} to {capacity_year(max(years))}"
            message = f"is not one of the outlook's years, which run from {span}. Change it, or leave it out."
            raise InputError((entry.node.child("from") or entry.node).fault("out-of-range", message))
