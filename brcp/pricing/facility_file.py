"""The keys of a facility's file."""

from collections.abc import Iterator
from typing import Annotated

from brcp.errors import Fault
from brcp.figures.traits import Role, Section
from brcp.figures.units import Bounds, Unit
from brcp.pricing.outlook_file import HOURS, YEARLY_INDEX, OutlookFile, broken_year_rules
from brcp.reading.blocks import Block, about, missing
from brcp.reading.fields import Reads, Text, Value, YearSpan, YesOrNo, number, read_value, scalar
from brcp.reading.numbers import CREDITS, MARKET_RATE, STORAGE, TARGET, Kind
from brcp.reading.tree import Mapping, Node, normal_key

FADE = Kind(
    Unit.RATE,
    Bounds(0, 1, open_high=True),
    used_for="It lowers credits only where they are worked out, so remove facility.capacity_credits.",
).plausibly(0.001, 0.15)
_INDEXATION = YEARLY_INDEX.counting("It counts only for a new facility, which may fix its price.")
_TEST_HOURS = HOURS.counting("It counts only in the test for a ten-year fixed price.")
_POWER = TARGET._replace(role=Role.SIZE)
_OWN_CREDITS = CREDITS._replace(role=Role.SIZE)
_DISCOUNT_RATE = MARKET_RATE.plausibly(0.005, 0.3)


def _read_indexation(node: Node) -> Value | str:
    word = normal_key(scalar(node))
    return word if word in ("cpi", "none") else read_value(node, _INDEXATION)


class Facility(Block):
    """What the facility is, and the credits that it holds."""

    name: Text = about("Its name.")
    new: YesOrNo = about("Whether it gets its first credits in the first year.")
    first_year: YearSpan | None = about(
        "The year of its first credits. Earlier years of the outlook are dropped.", None
    )
    power_mw: Annotated[Value, number(_POWER)] = about("Its nameplate power.")
    capacity_credits: Annotated[Value | None, number(_OWN_CREDITS)] = about(
        "Its Peak credits. For storage they are worked out unless given.", None
    )
    flexible_credits: Annotated[Value | None, number(_OWN_CREDITS)] = about("Its Flexible credits, if any.", None)
    energy_mwh: Annotated[Value | None, number(STORAGE)] = about("Its storage, if any.", None)
    fade: Annotated[Value | None, number(FADE)] = about(
        "The share of its storage that is lost each year, from the second.", None
    )
    firm_hours: Annotated[Value | None, number(HOURS)] = about("Without storage, its hours of firm output.", None)
    renewable_source: YesOrNo | None = about(
        "Whether its energy source is renewable. Unless given, only storage that burns no fossil fuel counts as that.",
        None,
    )
    can_burn_fossil_fuel: YesOrNo = about("No unless given.", False)
    renewable_fuel_evidence: YesOrNo = about("Whether it can show 100% renewable fuel. No unless given.", False)


class FixedPrice(Block):
    """How a fixed price rises, and the duration that ten years needs."""

    indexation: Annotated[
        Value | str, Reads(_read_indexation, {"type": ["string", "integer"]}, "none, cpi, or a rate", _INDEXATION)
    ] = about("How a fixed price rises. None unless given.", "none")
    storage_requirement_hours: Annotated[Value | None, number(HOURS)] = about(
        "The storage duration requirement, of which ten years needs 120%. That in force unless given.", None
    )
    required_hours: Annotated[Value | None, number(_TEST_HOURS)] = about("In place of that 120%.", None)


class FacilityFile(OutlookFile):
    """A facility and the years ahead of it."""

    facility: Annotated[Facility, Section.FACILITY] = about("The facility.")
    discount_rate: Annotated[Value, number(_DISCOUNT_RATE), Section.FACILITY] = about(
        "The nominal rate for present values."
    )
    fixed_price: Annotated[FixedPrice | None, Section.FACILITY] = about("The terms of a fixed price.", None)


def broken_facility_rules(tree: Mapping) -> Iterator[Fault]:
    yield from broken_year_rules(tree)
    facility = tree.section("facility")
    if "transitional" in tree and facility.says_yes("new"):
        yield tree["transitional"].fault("conflict", "is closed to a new facility. Remove it, or write new: no.")
    if facility and "energy_mwh" not in facility:
        yield from missing(facility, "capacity_credits", "Add it, or for storage add energy_mwh.")
        if "fade" in facility:
            yield facility["fade"].fault("misplaced-key", "applies only to storage. Add energy_mwh, or remove it.")
    if "energy_mwh" in facility and "firm_hours" in facility:
        yield facility["firm_hours"].fault(
            "conflict", "cannot stand beside energy_mwh, which sets the hours. Keep one."
        )
