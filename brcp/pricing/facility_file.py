"""The keys of a facility's file."""

from collections.abc import Iterator
from typing import Annotated

from brcp.errors import Fault
from brcp.figures.units import Unit
from brcp.pricing.outlook_file import OutlookFile, broken_year_rules
from brcp.pricing.record import FIRST_FLEXIBLE_YEAR
from brcp.reading.blocks import Block, about
from brcp.reading.fields import Reads, Text, Value, YesOrNo, number, read_value, scalar
from brcp.reading.numbers import CREDITS, GROWTH, MARKET_RATE, POSITIVE, TARGET, Kind
from brcp.reading.tree import Mapping, Node, normal_key

_HOURS = Kind(Unit.HOURS, POSITIVE)


def _read_indexation(node: Node) -> Value | str:
    word = normal_key(scalar(node))
    return word if word in ("cpi", "none") else read_value(node, GROWTH)


class Facility(Block):
    """What the facility is, and the credits that it holds."""

    name: Text = about("Its name.")
    new: YesOrNo = about("Whether it gets its first credits in the first year.")
    power_mw: Annotated[Value, number(TARGET)] = about("Its nameplate power.")
    capacity_credits: Annotated[Value, number(CREDITS)] = about("Its Peak credits.")
    flexible_credits: Annotated[Value | None, number(CREDITS)] = about("Its Flexible credits, if any.", None)
    energy_mwh: Annotated[Value | None, number(Kind(Unit.MWH, POSITIVE))] = about("Its storage, if any.", None)
    firm_hours: Annotated[Value | None, number(_HOURS)] = about("Without storage, its hours of firm output.", None)
    renewable_source: YesOrNo = about("Whether its energy source is renewable. No unless given.", False)
    can_burn_fossil_fuel: YesOrNo = about("No unless given.", False)
    renewable_fuel_evidence: YesOrNo = about("Whether it can show 100% renewable fuel. No unless given.", False)


class FixedPrice(Block):
    """How a fixed price rises, and the duration that ten years needs."""

    indexation: Annotated[
        Value | str, Reads(_read_indexation, {"type": ["string", "integer"]}, "none, cpi, or a rate")
    ] = about("How a fixed price rises. None unless given.", "none")
    storage_requirement_hours: Annotated[Value | None, number(_HOURS)] = about(
        "The storage duration requirement, of which ten years needs 120%. 4 unless given.", None
    )
    required_hours: Annotated[Value | None, number(_HOURS)] = about("In place of that 120%.", None)


class FacilityFile(OutlookFile):
    """A facility and the years ahead of it."""

    facility: Facility = about("The facility.")
    discount_rate: Annotated[Value, number(MARKET_RATE)] = about("The nominal rate for present values.")
    fixed_price: FixedPrice | None = about("The terms of a fixed price.", None)


def broken_facility_rules(tree: Mapping) -> Iterator[Fault]:
    yield from broken_year_rules(tree)
    facility = tree.section("facility")
    if "transitional" in tree and facility.says_yes("new"):
        yield tree["transitional"].fault("conflict", "is closed to a new facility. Remove it, or write new: no.")
    if "energy_mwh" in facility and "firm_hours" in facility:
        yield facility["firm_hours"].fault(
            "conflict", "cannot stand beside energy_mwh, which sets the hours. Keep one."
        )


def suspect_facility_values(file: FacilityFile) -> Iterator[Fault]:
    facility = file.facility
    for credits in filter(None, (facility.capacity_credits, facility.flexible_credits)):
        if credits.number > facility.power_mw.number:
            yield credits.node.fault(
                "credits-above-size", "credits are above the facility's size. Check both.", "warning"
            )
    unpriced = [year for first, year in file.years.items() if not year.flexible_rct and first >= FIRST_FLEXIBLE_YEAR]
    if facility.flexible_credits and facility.flexible_credits.number and unpriced:
        message = "has no flexible_rct and flexible_credits, so it pays no Flexible top-up. Add them."
        yield unpriced[0].node.fault("no-flexible-market", message, "warning")
