"""Who may fix a price: for five years as the rules stand, and for ten as the 2024 review proposed."""

from typing import NamedTuple

from brcp.figures.figure import Figure, at_least, constant, if_zero
from brcp.figures.units import Unit
from brcp.modelling.inputs import Inputs
from brcp.pricing.facility_credits import Sizing
from brcp.pricing.facility_file import Facility, FacilityFile, FixedPrice
from brcp.pricing.market_years import REVIEW, MarketYear

DURATION_BUFFER = 1.2
ADOPTED_HOURS, ADOPTED_FROM = 7.5, 2028
LONG_TERM_YEARS = 10


class Eligibility(NamedTuple):
    """`outcome` is 1 if the test is passed, and else 0. It is a constant if no number could change it."""

    key: str
    test: str
    outcome: Figure
    reason: str

    @property
    def passed(self) -> bool:
        return bool(self.outcome.value)

    @property
    def can_vary(self) -> bool:
        """Whether the outcome rests on a number, and so may change in a sweep or a workbook."""
        return bool(self.outcome.operands)


def five_year_test(year: MarketYear, credits: Figure) -> Eligibility:
    """A five-year price gets credits only if the market would be short without the facility (section 3.3)."""
    others, target = year.peak.credits - credits, year.peak.rct
    outcome = 1 - at_least(others, target)
    reason = (
        f"Without it the market has {others.value:,.0f} MW in {year.name}, against a target of {target.value:,.0f} MW, "
        f"so there is {'a' if outcome.value else 'no'} shortfall."
    )
    outcome = outcome.named(
        "eligibility.shortfall", "Shortfall without the facility", Unit.NUMBER, f"{REVIEW}, section 3.3"
    )
    return Eligibility("shortfall", "A shortfall without it", outcome, reason)


def ten_year_tests(ledger: Inputs, file: FacilityFile, sizing: Sizing) -> list[Eligibility]:
    return [
        Eligibility(
            "new_and_flexible", "New, with Flexible credits (proposal 5.1)", *_new_and_flexible(file.facility, sizing)
        ),
        Eligibility("renewable", "Renewable source (proposal 8)", *_renewable(file.facility)),
        Eligibility("duration", "Duration (proposal 9)", *_duration(ledger, file, sizing)),
    ]


def _new_and_flexible(facility: Facility, sizing: Sizing) -> tuple[Figure, str]:
    held = f"{sizing.flexible.value:,g} MW of" if sizing.flexible.value else "no"
    reason = f"It is {'' if facility.new else 'not '}new, and has {held} Flexible credits."
    if not facility.new or not facility.flexible_credits:
        return constant(0), reason
    outcome = if_zero(sizing.flexible, 0, constant(1))
    return outcome.named("eligibility.flexible", "Has Flexible credits", Unit.NUMBER, f"{REVIEW}, proposal 5.1"), reason


def _renewable(facility: Facility) -> tuple[Figure, str]:
    """The review's section 3.2 takes storage to be eligible."""
    if facility.renewable_source is None and facility.energy_mwh and not facility.can_burn_fossil_fuel:
        return constant(1), "It is storage, and cannot burn fossil fuel."
    if not facility.renewable_source:
        return constant(0), "Its energy source is not stated to be renewable."
    if not facility.can_burn_fossil_fuel:
        return constant(1), "Its source is renewable, and it cannot burn fossil fuel."
    evidence = facility.renewable_fuel_evidence
    return constant(
        evidence
    ), f"It can burn fossil fuel, and has {'' if evidence else 'no '}evidence of 100% renewable fuel."


def _duration(ledger: Inputs, file: FacilityFile, sizing: Sizing) -> tuple[Figure, str]:
    """Storage must last the hours in every year of the term, so it is tested in the last, after fade."""
    facility, required = file.facility, _required_hours(ledger, file.fixed_price, sizing)
    if sizing.energy:
        hours = sizing.energy_in(sizing.start + LONG_TERM_YEARS - 1) / sizing.power
    elif facility.firm_hours:
        hours = ledger.read(facility.firm_hours, "Hours of firm output")
    else:
        return constant(0), f"It gives neither energy_mwh nor firm_hours, and {required.value:g} hours are required."
    when = " in its tenth year" if facility.fade else ""
    outcome = at_least(hours, required).named(
        "eligibility.duration", "Lasts long enough", Unit.NUMBER, f"{REVIEW}, proposal 9"
    )
    return outcome, f"It is firm for {hours.value:.4g} hours{when}, and {required.value:g} are required."


def _required_hours(ledger: Inputs, terms: FixedPrice | None, sizing: Sizing) -> Figure:
    label = "Hours that ten years needs"
    if terms and terms.required_hours:
        return ledger.read(terms.required_hours, label)
    if sizing.start >= ADOPTED_FROM and not (terms and terms.storage_requirement_hours):
        return ledger.default(
            "fixed_price.required_hours",
            ADOPTED_HOURS,
            label,
            "The adopted test from 2028/29 (second-hand)",
        )
    return DURATION_BUFFER * sizing.requirement_in(sizing.start)
