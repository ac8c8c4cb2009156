"""Tests whether a facility may fix its price for five years, or for ten."""

from collections.abc import Sequence
from typing import NamedTuple

from brcp.graph.figure import Figure, at_least, constant, greatest, if_zero
from brcp.graph.units import Unit
from brcp.modelling.inputs import Inputs
from brcp.pricing.facility_credits import Sizing
from brcp.pricing.facility_file import FacilityFile, FacilityKeys
from brcp.pricing.market_years import REVIEW, MarketYear
from brcp.pricing.supply import Credits
from brcp.reading.dates import capacity_year

LONG_TERM_YEARS = 10
DURATION_BUFFER = 1.2
ADOPTED_HOURS = 7.5
ADOPTED_FROM = 2028
ADOPTED_RULE = "WEM Rules, clauses 4.14.1CB and 4.14.1CC (second-hand)"
_NEAR_THE_TARGET = 1.03
_HOURS_LABEL = "Hours that a ten-year price needs"


class Eligibility(NamedTuple):
    """One test for a fixed price.

    `outcome` is 1 if the test is passed, and else 0. It is a constant if no number could change it. `yearly` has the
    outcome in each year of the term, for a test that is repeated.
    """

    key: str
    test: str
    outcome: Figure
    reason: str
    yearly: Sequence[Figure] = ()

    @property
    def passed(self) -> bool:
        return bool(self.outcome.value)

    @property
    def can_vary(self) -> bool:
        """Whether the outcome rests on a number, and so may change in a sweep or a workbook."""
        return bool(self.outcome.operands)


def five_year_test(year: MarketYear, credits: Figure, is_in_supply: bool) -> Eligibility:
    """Tests for a five-year price, which needs the market to be short without the facility (2024 review, 3.3).

    By convention all entry counts, so it is open where the facility is the plant that meets the target.
    """
    others = year.supply.outlook + year.supply.entered
    if is_in_supply:
        others = others - credits
    target = year.peak.rct
    outcome = 1 - at_least(others, target)
    reason = (
        f"Without it the market has {others.value:,.0f} MW in {year.name}, against a target of {target.value:,.0f} MW, "
        f"so there is {'a' if outcome.value else 'no'} shortfall."
    )
    if not {"rct", "credits"}.isdisjoint(year.second_hand):
        reason += " These rest on second-hand figures."
    if not outcome.value and others.value < _NEAR_THE_TARGET * target.value:
        reason += (
            " That is close, and the adopted test may be looser: AEMO lists a fixed price for a year 2.2% in surplus."
        )
    label = "Shortfall without the facility"
    outcome = outcome.named("eligibility.shortfall", label, Unit.NUMBER, f"{REVIEW}, section 3.3")
    return Eligibility("shortfall", "A shortfall without it", outcome, reason)


def ten_year_tests(
    inputs: Inputs, file: FacilityFile, sizing: Sizing, credits: dict[int, Credits]
) -> list[Eligibility]:
    """The three tests for a ten-year price. `credits` are the facility's, by each capacity year's starting year."""
    if sizing.start >= ADOPTED_FROM:
        duration = _adopted_duration(inputs, file, sizing, credits)
    else:
        duration = _proposed_duration(inputs, file, sizing)
    return [_new_and_flexible(file.facility, sizing), _renewable(file.facility), duration]


def _new_and_flexible(facility: FacilityKeys, sizing: Sizing) -> Eligibility:
    held = f"{sizing.flexible.value:,g} MW of" if sizing.flexible.value else "no"
    reason = f"It is {'new' if facility.new else 'not new'}, and has {held} Flexible credits."
    outcome = constant(0)
    if facility.new and facility.flexible_credits:
        has_any = if_zero(sizing.flexible, 0, constant(1))
        outcome = has_any.named("eligibility.flexible", "Has Flexible credits", Unit.NUMBER, f"{REVIEW}, proposal 5.1")
    return Eligibility("new_and_flexible", "New, with Flexible credits (proposal 5.1)", outcome, reason)


def _renewable(facility: FacilityKeys) -> Eligibility:
    """Tests whether the facility is renewable.

    The review's proposal 8. Its section 3.2 takes storage to be eligible.
    """
    if facility.renewable_source is None and facility.energy_mwh and not facility.can_burn_fossil_fuel:
        passes = True
        reason = "It is storage, and cannot burn fossil fuel."
    elif not facility.renewable_source:
        passes = False
        reason = "Its energy source is not stated to be renewable."
    elif not facility.can_burn_fossil_fuel:
        passes = True
        reason = "Its source is renewable, and it cannot burn fossil fuel."
    elif facility.renewable_fuel_evidence:
        passes = True
        reason = "It can burn fossil fuel, and has evidence of 100% renewable fuel."
    else:
        passes = False
        reason = "It can burn fossil fuel, and has no evidence of 100% renewable fuel."
    return Eligibility("renewable", "Renewable source (proposal 8)", constant(passes), reason)


def _adopted_duration(inputs: Inputs, file: FacilityFile, sizing: Sizing, credits: dict[int, Credits]) -> Eligibility:
    """From 2028/29 a facility must hold its Peak credits for the required hours (Rules 4.14.1CB and 4.14.1CC).

    It is eligible if it passes in its first year, and storage is tested again in each year of the term.
    """
    title = "Duration (adopted rule, second-hand)"
    required = _own_hours(inputs, file, sizing) or _highest_requirement(inputs, file, sizing)
    if not sizing.energy:
        return _firm_duration(inputs, file.facility, required, title, ADOPTED_RULE)
    term = list(credits)[:LONG_TERM_YEARS]
    yearly = []
    for first in term:
        year = capacity_year(first)
        passes = at_least(sizing.energy_in(first), required * credits[first].peak)
        name = "eligibility.duration" if first == term[0] else f"eligibility.{year}.duration"
        yearly.append(passes.named(name, f"Lasts long enough for a ten-year price, {year}", Unit.NUMBER, ADOPTED_RULE))
    held = credits[term[0]].peak.value
    if held:
        hours = sizing.energy_in(term[0]).value / held
        reason = f"It holds its {held:,.4g} MW of credits for {hours:.3g} hours, and {required.value:g} are required."
    else:
        reason = "It has no credits to hold."
    return Eligibility("duration", title, yearly[0], reason, yearly)


def _proposed_duration(inputs: Inputs, file: FacilityFile, sizing: Sizing) -> Eligibility:
    """Before 2028/29, firm output for 120% of the storage requirement (2024 review, proposal 9).

    By convention storage is tested at its nameplate power, in the term's last year.
    """
    title = "Duration (proposal 9)"
    source = f"{REVIEW}, proposal 9"
    required = _own_hours(inputs, file, sizing) or DURATION_BUFFER * sizing.requirement_in(sizing.start)
    if not sizing.energy:
        return _firm_duration(inputs, file.facility, required, title, source)
    hours = sizing.energy_in(sizing.start + LONG_TERM_YEARS - 1) / sizing.power
    when = " in its tenth year" if file.facility.fade else ""
    reason = f"It lasts {hours.value:.4g} hours{when}, and {required.value:g} are required."
    return Eligibility("duration", title, _lasts(hours, required, source), reason)


def _firm_duration(inputs: Inputs, facility: FacilityKeys, required: Figure, title: str, source: str) -> Eligibility:
    if not facility.firm_hours:
        reason = f"It gives neither energy_mwh nor firm_hours, and {required.value:g} hours are required."
        return Eligibility("duration", title, constant(0), reason)
    hours = inputs.read(facility.firm_hours, "Hours of firm output")
    reason = f"It is firm for {hours.value:.4g} hours, and {required.value:g} are required."
    return Eligibility("duration", title, _lasts(hours, required, source), reason)


def _lasts(hours: Figure, required: Figure, source: str) -> Figure:
    label = "Lasts long enough for a ten-year price"
    return at_least(hours, required).named("eligibility.duration", label, Unit.NUMBER, source)


def _own_hours(inputs: Inputs, file: FacilityFile, sizing: Sizing) -> Figure | None:
    """The hours that the file asks for, either directly or as 120% of its own storage requirement."""
    terms = file.fixed_price
    if terms and terms.required_hours:
        return inputs.read(terms.required_hours, _HOURS_LABEL)
    if terms and terms.storage_requirement_hours:
        return DURATION_BUFFER * sizing.requirement_in(sizing.start)
    return None


def _highest_requirement(inputs: Inputs, file: FacilityFile, sizing: Sizing) -> Figure:
    """The highest storage requirement that is forecast: 7.5 hours, or any higher one in the outlook."""
    given = [sizing.requirement_in(first) for first, year in file.years.items() if year.storage_hours]
    if not given:
        return inputs.default("fixed_price.required_hours", ADOPTED_HOURS, _HOURS_LABEL, ADOPTED_RULE)
    return greatest(ADOPTED_HOURS, *given).named("fixed_price.required_hours", _HOURS_LABEL, Unit.HOURS, ADOPTED_RULE)
