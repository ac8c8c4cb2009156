"""A facility's credits in each year. Those of storage follow from its duration (WEM Rules 4.11.3, second-hand)."""

from brcp.assumptions.procedures import CONVENTION
from brcp.graph.figure import Figure, Origin, constant, least
from brcp.graph.traits import AT_MOST_ALL, Plausible, Section, Traits
from brcp.graph.units import Unit
from brcp.modelling.inputs import Inputs
from brcp.modelling.plausibility import review_duration
from brcp.pricing.facility_file import FacilityFile
from brcp.pricing.market_years import MarketYear
from brcp.pricing.record import FIRST_FLEXIBLE_YEAR
from brcp.pricing.supply import Credits
from brcp.reading.dates import capacity_year, year_in_force
from brcp.reading.tree import Node

# The storage duration requirement, by the first capacity year of each. By convention the last holds on.
HOURS_BY_RULE = {0: 4, 2027: 6, 2028: 7}
YEARS_OF_ONE_REQUIREMENT = 10

_RULE = "WEM Rules, clause 4.11.3 (second-hand)"
_NOT_TINY = Plausible(0.015, float("inf"))
_ROUNDING_OF_CREDITS = 0.05


class Sizing:
    """A facility's sizes. `start` is the calendar year in which its first capacity year starts."""

    def __init__(self, inputs: Inputs, file: FacilityFile, start: int) -> None:
        facility = file.facility
        self._inputs = inputs
        self._file = file
        self.start = start
        self.power = inputs.read(facility.power_mw, "The facility's power")
        self.energy = inputs.read(facility.energy_mwh, "The facility's storage") if facility.energy_mwh else None
        self.flexible = constant(0)
        if facility.flexible_credits:
            self.flexible = inputs.read(facility.flexible_credits, "The facility's Flexible credits")

    def roughly(self, unit: Unit) -> float:
        """What $1 in `unit` comes to for the whole facility, for judging a number. It is 0 per MWh with no storage."""
        if unit is Unit.PER_MWH:
            return self.energy.value if self.energy else 0
        return self.power.value if unit is Unit.PER_MW else 1

    def energy_in(self, first: int) -> Figure:
        """The usable storage in a year, in MWh. By convention fade compounds from the second year."""
        facility = self._file.facility
        age = first - self.start
        assert self.energy
        energy = self.energy
        if (since := year_in_force(facility.usable, first)) is not None:
            label = f"Usable storage from {capacity_year(since)}" if since else "Usable storage"
            energy *= self._inputs.read(facility.usable[since], label)
        return energy * (1 - self._inputs.read(facility.fade, "Fade")) ** age if facility.fade and age else energy

    def requirement_in(self, first: int) -> Figure:
        """The storage duration requirement of a year, in hours: the file's, or else the one in force."""
        inputs, file = self._inputs, self._file
        given = {
            year: outlook_year.storage_hours
            for year, outlook_year in file.years.items()
            if outlook_year.storage_hours and year <= first
        }
        if given:
            return inputs.read(given[max(given)], f"Storage requirement, from {capacity_year(max(given))}")
        if file.fixed_price and file.fixed_price.storage_requirement_hours:
            return inputs.read(file.fixed_price.storage_requirement_hours, "Storage requirement")
        since = max(year for year in HOURS_BY_RULE if year <= first)
        label = f"Storage requirement, {f'from {capacity_year(since)}' if since else 'up to 2026/27'}"
        # Only where no other requirement of the rules comes later does setting this one change just this one.
        if self.start in file.years and self.start >= max(HOURS_BY_RULE):
            return inputs.default(
                f"years.{capacity_year(self.start)}.storage_hours", HOURS_BY_RULE[since], label, _RULE
            )
        origin = Origin("procedure", traits=Traits(section=Section.FACILITY))
        return inputs.from_data(
            HOURS_BY_RULE[since], f"storage_hours.{since or 'first'}", label, Unit.HOURS, _RULE, origin
        )

    def requirement_for(self, first: int) -> Figure:
        """The hours that this facility must last in a year. It keeps its first year's requirement for ten years."""
        is_kept = first < self.start + YEARS_OF_ONE_REQUIREMENT
        return self.requirement_in(self.start if is_kept else first)

    def allowed_in(self, first: int) -> Figure:
        """The lesser of its nameplate and its storage over the required hours, in MW."""
        return least(self.power, self.energy_in(first) / self.requirement_for(first))

    def credits_in(self, first: int) -> Credits:
        """The credits that the file gives, or else those that the storage allows."""
        if typed := self._file.facility.capacity_credits:
            return Credits(self._inputs.read(typed, "The facility's credits"), self.flexible)
        year = capacity_year(first)
        peak = self.allowed_in(first).named(
            f"facility.{year}.credits", f"The facility's credits, {year}", Unit.MW, _RULE
        )
        if not self.flexible.name:
            return Credits(peak, self.flexible)
        name, label = f"facility.{year}.flexible_credits", f"The facility's Flexible credits, {year}"
        return Credits(peak, least(self.flexible, peak).named(name, label, Unit.MW, CONVENTION))

    def review(self, years: list[MarketYear]) -> None:
        """Warns of sizes and credits that do not fit together."""
        inputs = self._inputs
        facility = self._file.facility
        first = self.credits_in(years[0].first).peak
        for written, credits in ((facility.capacity_credits, first), (facility.flexible_credits, self.flexible)):
            message = "credits are above the facility's size. Check both."
            if written and not inputs.meets(credits / self.power, AT_MOST_ALL, f"The {message}"):
                inputs.warn(written.node, "credits-above-size", message)
            message = "credits are under 1.5% of the facility's size. Give both in MW."
            if written and not inputs.meets(credits / self.power, _NOT_TINY, f"The {message}"):
                inputs.warn(written.node, "implausible", message)
        message = "facility has more credits than the whole market. Check the units."
        if not inputs.meets(first / years[0].supply.outlook, AT_MOST_ALL, f"The {message}"):
            inputs.warn(facility.power_mw.node, "implausible", f"the {message}")
        listed = [year for year in years if year.first in self._file.years]
        unpriced = [year for year in listed if not year.flexible and year.first >= FIRST_FLEXIBLE_YEAR]
        if self.flexible.value and unpriced:
            message = "has no flexible_rct and flexible_credits, so it pays no Flexible top-up. Add them."
            inputs.warn(unpriced[0].inputs.node, "no-flexible-market", message)
        if self.energy:
            review_duration(inputs, self.power, self.energy)
            self._review_storage_credits(years)
        self._review_years_of_usable()

    def _review_years_of_usable(self) -> None:
        """Speaks of a share whose year is outside the facility's life. A start that a scenario delays is no slip."""
        inputs, facility = self._inputs, self._file.facility
        first_year = facility.node.child("first_year")

        def depth(node: Node) -> int:
            return inputs.layer.sources.index(node.place.file)

        for since, share in facility.usable.items():
            if facility.life and since >= self.start + facility.life:
                inputs.findings.append(share.node.fault("unused", "is after the facility's life ends.", "note"))
            elif first_year and 0 < since < self.start and depth(share.node) <= depth(first_year):
                message = f"is before the facility's first year, of {capacity_year(self.start)}. Check the year."
                inputs.warn(share.node, "implausible", message)

    def _review_storage_credits(self, years: list[MarketYear]) -> None:
        facility = self._file.facility
        is_start_known = facility.new or facility.first_year
        typed = facility.capacity_credits
        if not typed and not is_start_known:
            message = (
                f"is not given, so the requirement of {years[0].name} is taken. "
                f"An older facility may keep a shorter one."
            )
            self._inputs.findings.append(facility.node.fault("missing-key", message, "note", "first_year"))
        if not typed:
            return
        credits = self.credits_in(years[0].first).peak
        is_warned = typed.number > self.power.value
        for year in years:
            # An existing facility of unknown age may still have the shortest requirement.
            allowed = self.allowed_in(year.first) if is_start_known else self.energy_in(year.first) / HOURS_BY_RULE[0]
            advice = f"The credits are above what the storage duration rule allows in {year.name}."
            is_met = self._inputs.meets(credits / (allowed + _ROUNDING_OF_CREDITS), AT_MOST_ALL, advice)
            if not is_met and not is_warned:
                message = (
                    f"{typed.number:,g} MW is above the {allowed.value:,.3f} MW that the storage duration rule "
                    f"allows in {year.name}. Remove this line to have the credits worked out."
                )
                self._inputs.warn(typed.node, "credits-above-rule", message)
                is_warned = True
