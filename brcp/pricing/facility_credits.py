"""A facility's credits in each year. Those of storage follow from its duration (WEM Rules 4.11.3, second-hand)."""

from typing import NamedTuple

from brcp.assumptions.procedures import CONVENTION
from brcp.figures.figure import Figure, Origin, constant, least
from brcp.figures.traits import Plausible, Section, Traits
from brcp.figures.units import Unit
from brcp.modelling.inputs import Inputs
from brcp.modelling.plausibility import review_duration
from brcp.pricing.facility_file import FacilityFile
from brcp.pricing.market_years import MarketYear
from brcp.pricing.record import FIRST_FLEXIBLE_YEAR
from brcp.reading.dates import capacity_year

# The storage duration requirement, by the first capacity year of each. By convention the last holds on.
REQUIRED_HOURS = {0: 4, 2027: 6, 2028: 7}
YEARS_OF_ONE_REQUIREMENT = 10

_RULE = "WEM Rules, clause 4.11.3 (second-hand)"
_AT_MOST_ALL = Plausible(0, 1)
_ROUNDING_OF_CREDITS = 0.05


class Credits(NamedTuple):
    """One year's Peak and Flexible credits, in MW."""

    peak: Figure
    flexible: Figure


class Sizing:
    """A facility's sizes. `start` is the calendar year in which its first capacity year starts."""

    def __init__(self, ledger: Inputs, file: FacilityFile, start: int) -> None:
        facility = file.facility
        self._ledger, self._file, self.start = ledger, file, start
        self.power = ledger.read(facility.power_mw, "The facility's power")
        self.energy = ledger.read(facility.energy_mwh, "The facility's storage") if facility.energy_mwh else None
        self.flexible = constant(0)
        if facility.flexible_credits:
            self.flexible = ledger.read(facility.flexible_credits, "The facility's Flexible credits")

    def energy_in(self, first: int) -> Figure:
        """In MWh. By convention fade compounds from the second year."""
        fade, age = self._file.facility.fade, first - self.start
        assert self.energy
        return self.energy * (1 - self._ledger.read(fade, "Fade")) ** age if fade and age else self.energy

    def requirement_in(self, first: int) -> Figure:
        """The storage duration requirement of a year, in hours: the file's, or else the one in force."""
        ledger, file = self._ledger, self._file
        given = {year: each.storage_hours for year, each in file.years.items() if each.storage_hours and year <= first}
        if given:
            return ledger.read(given[max(given)], f"Storage requirement, from {capacity_year(max(given))}")
        if file.fixed_price and file.fixed_price.storage_requirement_hours:
            return ledger.read(file.fixed_price.storage_requirement_hours, "Storage requirement")
        since = max(year for year in REQUIRED_HOURS if year <= first)
        label = f"Storage requirement, {f'from {capacity_year(since)}' if since else 'up to 2026/27'}"
        # Only where no other requirement of the rules comes later does setting this one change just this one.
        if self.start in file.years and self.start >= max(REQUIRED_HOURS):
            return ledger.default(
                f"years.{capacity_year(self.start)}.storage_hours", REQUIRED_HOURS[since], label, _RULE
            )
        origin = Origin("procedure", traits=Traits(section=Section.FACILITY))
        return ledger.from_data(
            REQUIRED_HOURS[since], f"storage_hours.{since or 'first'}", label, Unit.HOURS, _RULE, origin
        )

    def allowed_in(self, first: int) -> Figure:
        """The lesser of nameplate MW and MWh over the required hours. The first year's hours are kept for ten."""
        hours = self.requirement_in(self.start if first < self.start + YEARS_OF_ONE_REQUIREMENT else first)
        return least(self.power, self.energy_in(first) / hours)

    def credits_in(self, year: MarketYear) -> Credits:
        if typed := self._file.facility.capacity_credits:
            return Credits(self._ledger.read(typed, "The facility's credits"), self.flexible)
        peak = self.allowed_in(year.first).named(
            f"facility.{year.name}.credits", f"The facility's credits, {year.name}", Unit.MW, _RULE
        )
        if not self.flexible.name:
            return Credits(peak, self.flexible)
        name, label = f"facility.{year.name}.flexible_credits", f"The facility's Flexible credits, {year.name}"
        return Credits(peak, least(self.flexible, peak).named(name, label, Unit.MW, CONVENTION))

    def review(self, years: list[MarketYear]) -> None:
        ledger, facility = self._ledger, self._file.facility
        first = self.credits_in(years[0]).peak
        for written, credits in ((facility.capacity_credits, first), (facility.flexible_credits, self.flexible)):
            message = "credits are above the facility's size. Check both."
            if written and not ledger.meets(credits / self.power, _AT_MOST_ALL, f"The {message}"):
                ledger.warn(written.node, "credits-above-size", message)
        message = "facility has more credits than the whole market. Check the units."
        if not ledger.meets(first / years[0].peak.credits, _AT_MOST_ALL, f"The {message}"):
            ledger.warn(facility.power_mw.node, "implausible", f"the {message}")
        unpriced = [year for year in years if not year.flexible and year.first >= FIRST_FLEXIBLE_YEAR]
        if self.flexible.value and unpriced:
            message = "has no flexible_rct and flexible_credits, so it pays no Flexible top-up. Add them."
            ledger.warn(unpriced[0].inputs.node, "no-flexible-market", message)
        if self.energy:
            review_duration(ledger, self.power, self.energy)
            self._review_storage_credits(years)

    def _review_storage_credits(self, years: list[MarketYear]) -> None:
        facility = self._file.facility
        is_start_known = facility.new or facility.first_year
        typed = facility.capacity_credits
        if not typed and not is_start_known:
            message = (
                f"is not given, so the requirement of {years[0].name} is taken. "
                f"An older facility may keep a shorter one."
            )
            self._ledger.findings.append(facility.node.fault("missing-key", message, "note", "first_year"))
        if not typed:
            return
        credits, is_warned = self.credits_in(years[0]).peak, typed.number > self.power.value
        for year in years:
            # An existing facility of unknown age may still have the shortest requirement.
            allowed = self.allowed_in(year.first) if is_start_known else self.energy_in(year.first) / REQUIRED_HOURS[0]
            advice = f"The credits are above what the storage duration rule allows in {year.name}."
            is_met = self._ledger.meets(credits / (allowed + _ROUNDING_OF_CREDITS), _AT_MOST_ALL, advice)
            if not is_met and not is_warned:
                message = (
                    f"{typed.number:,g} MW is above the {allowed.value:,.3f} MW that the storage duration rule "
                    f"allows in {year.name}. Remove this line to have the credits worked out."
                )
                self._ledger.warn(typed.node, "credits-above-rule", message)
                is_warned = True
