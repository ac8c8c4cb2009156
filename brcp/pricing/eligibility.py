"""The tests for a ten-year fixed price, as the 2024 review proposed them."""

from typing import NamedTuple

from brcp.pricing.facility_file import Facility, FixedPrice

STORAGE_REQUIREMENT_HOURS = 4.0
DURATION_BUFFER = 1.2


class Eligibility(NamedTuple):
    key: str
    test: str
    passed: bool
    reason: str


def ten_year_tests(facility: Facility, terms: FixedPrice | None) -> list[Eligibility]:
    return [
        Eligibility("new_and_flexible", "New, with Flexible credits (proposal 5.1)", *_new_and_flexible(facility)),
        Eligibility("renewable", "Renewable source (proposal 8)", *_renewable(facility)),
        Eligibility("duration", "Duration (proposal 9)", *_duration(facility, terms)),
    ]


def _new_and_flexible(facility: Facility) -> tuple[bool, str]:
    credits = facility.flexible_credits.number if facility.flexible_credits else 0
    held = f"{credits:,g} MW of" if credits else "no"
    return (
        facility.new and credits > 0,
        f"It is {'' if facility.new else 'not '}new, and has {held} Flexible credits.",
    )


def _renewable(facility: Facility) -> tuple[bool, str]:
    if not facility.renewable_source:
        return False, "Its energy source is not stated to be renewable."
    if not facility.can_burn_fossil_fuel:
        return True, "Its source is renewable, and it cannot burn fossil fuel."
    evidence = facility.renewable_fuel_evidence
    return (evidence, f"It can burn fossil fuel, and has {'' if evidence else 'no '}evidence of 100% renewable fuel.")


def _duration(facility: Facility, terms: FixedPrice | None) -> tuple[bool, str]:
    requirement = terms.storage_requirement_hours if terms else None
    required = DURATION_BUFFER * (requirement.number if requirement else STORAGE_REQUIREMENT_HOURS)
    if terms and terms.required_hours:
        required = terms.required_hours.number
    if facility.energy_mwh:
        hours = facility.energy_mwh.number / facility.power_mw.number
    elif facility.firm_hours:
        hours = facility.firm_hours.number
    else:
        return False, f"It gives neither energy_mwh nor firm_hours, and {required:g} hours are required."
    return round(hours, 9) >= round(required, 9), f"It is firm for {hours:g} hours, and {required:g} are required."
