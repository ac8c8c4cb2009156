"""The keys of a facility's file."""

import math
from collections.abc import Iterator
from functools import partial
from operator import itemgetter
from typing import Annotated

from pydantic import ConfigDict

from brcp.assumptions.items import EARNINGS, FIXED_OM, PLANT
from brcp.assumptions.year_file import FINANCING_YEARS
from brcp.errors import Fault, Refusal, shorten
from brcp.graph.traits import Role, Section
from brcp.graph.units import Bounds, Unit, spell
from brcp.pricing.outlook_file import (
    HOURS,
    REQUIRED_HOURS,
    YEARLY_INDEX,
    OutlookFile,
    broken_year_rules,
    one_or_by_year,
)
from brcp.reading.blocks import Block, BlockOr, about, missing
from brcp.reading.dates import read_year_span
from brcp.reading.fields import (
    NUMBER_KEYS,
    Reads,
    Text,
    Value,
    YearSpan,
    YesOrNo,
    bare_number,
    number,
    read_keys,
    read_value,
    scalar,
)
from brcp.reading.numbers import ANY, COST, CREDITS, MARKET_RATE, NO_VALUE, STORAGE, TARGET, Kind, read_number
from brcp.reading.tree import Mapping, Node, Scalar, descendants, normal_key, years_in

MOST_YEARS = 100
FADE = Kind(
    Unit.RATE,
    Bounds(0, 1, open_high=True),
    used_for="It lowers credits only where they are worked out, so remove facility.capacity_credits.",
).plausibly(0.001, 0.15)
_INDEXATION = YEARLY_INDEX.counting("It counts only for a new facility, which may fix its price.")
_FIRM_HOURS = HOURS.plausibly(0.5, 366 * 24)
_TEST_HOURS = REQUIRED_HOURS.counting("It counts only in the test for a ten-year fixed price.")
_STORAGE = STORAGE.counting("Storage sets the credits only if facility.capacity_credits is left out.")
_USABLE = Kind(Unit.RATE, Bounds(0.5, 1)).counting(
    "It counts only in years of the facility's life in which storage limits the credits, and only if "
    "facility.capacity_credits is left out."
)
_REFUNDS = Kind(Unit.RATE, Bounds(0, 0.5)).plausibly(0.001, 0.25)
_POWER = TARGET._replace(role=Role.SIZE)
_OWN_CREDITS = CREDITS._replace(role=Role.SIZE)
_DISCOUNT_RATE = MARKET_RATE.plausibly(0.005, 0.3)


def _read_indexation(node: Node) -> Value | str:
    word = normal_key(scalar(node))
    return word if word in ("cpi", "none") else read_value(node, _INDEXATION)


def _read_life(node: Node) -> int:
    years = read_number(scalar(node), Kind(Unit.YEARS, Bounds(1, MOST_YEARS))).number
    if not years.is_integer():
        raise Refusal("bad-number", f"{shorten(str(node))} is not a whole number of years. Leave out the fraction.")
    return int(years)


def _share(kind: Kind, meaning: str) -> Reads:
    """Reads a share of a whole. It refuses one on the wrong side of 50%, and suggests 100% less that share."""

    def read(node: Node) -> Value:
        share = read_value(node, kind._replace(bounds=Bounds(0, 1))).number
        if not kind.bounds.allow(share):
            typed, meant = (spell(round(fraction, 12), Unit.RATE) for fraction in (share, 1 - share))
            raise Refusal("out-of-range", f"is {meaning}, so {typed} is not plausible. Did you mean {meant}?")
        return read_value(node, kind)

    plain = number(kind)
    return Reads(read, plain.schema, plain.schema["x-form"], kind)


def _amounts_by_year(kind: Kind, example: str) -> Reads:
    """Reads amounts under the names of their capacity years, and gives them by the year in which each starts."""

    def read_one(key: str, node: Node) -> tuple[int, Value]:
        if key == "growth":
            raise Refusal("conflict", "cannot stand beside amounts by year, which do not grow. Keep one or the other.")
        if not key[:1].isdigit():
            raise Refusal(
                "wrong-form",
                f"{shorten(key)} is not a capacity year. Give each amount under its year, as in {example}.",
            )
        return read_year_span(key), read_value(node, kind)

    def read(node: Node) -> dict[int, Value]:
        if not isinstance(node, Mapping) or not node:
            raise Refusal("wrong-form", f"needs amounts by year, as in {example}.")
        return dict(sorted(read_keys(node, {key: partial(read_one, key) for key in node}).values(), key=itemgetter(0)))

    schema = {"type": "object", "propertyNames": {"pattern": "^[0-9]"}, "additionalProperties": number(kind).schema}
    return Reads(read, schema, "amounts by year", kind)


def _read_capital(node: Node) -> dict[str, Value]:
    """Each item by its name. One amount has no name."""
    if not isinstance(node, Mapping) or not node.keys().isdisjoint(NUMBER_KEYS):
        return {"": read_value(node, _OWN_CAPITAL)}
    if not node:
        raise Refusal("no-value", NO_VALUE)
    return read_keys(node, dict.fromkeys(node, lambda item: read_value(item, _OWN_CAPITAL)))


_OWN_COST = COST._replace(may_be_foreign=False)
_OWN_CAPITAL = _OWN_COST.plausibly(5_000, math.inf)  # less is a cost per kW that has lost its unit
_NET_REVENUE = _OWN_COST._replace(bounds=ANY)
_REVENUE_GROWTH = YEARLY_INDEX.plausibly(0.001, 0.5)  # it may fall this fast. A rise is judged where it is read.
_LIFE = Reads(_read_life, {"type": ["integer", "string"], "minimum": 1, "maximum": MOST_YEARS}, "1 to 100 years")
_ONE_COST = number(_OWN_COST).schema
_CAPITAL = Reads(
    _read_capital,
    {"anyOf": [_ONE_COST, {"type": "object", "additionalProperties": _ONE_COST}]},
    "$ or $/MW or $/MWh, or several by name",
    _OWN_CAPITAL,
)


class YearlyCost(Block):
    """A cost in each year. A number written alone is its `amount`, and stays flat."""

    amount: Annotated[Value, bare_number(_OWN_COST)] = about("The amount in the first year.")
    growth: Annotated[Value | None, number(YEARLY_INDEX)] = about("Its yearly change, from the second year.", None)
    label: Text | None = about("The name that results show.", None)
    source: Text | None = about("Where the amount comes from.", None)

    @classmethod
    def short_form_key(cls, node: Scalar) -> str:
        return "amount"


class YearlyRevenue(YearlyCost):
    """Revenue in each year, net of the cost of earning it. A number written alone is its `amount`, and stays flat."""

    amount: Annotated[Value, bare_number(_NET_REVENUE)] = about("The amount in the first year.")
    growth: Annotated[Value | None, number(_REVENUE_GROWTH)] = about("Its yearly change, from the second year.", None)


_FIXED_OM = BlockOr(YearlyCost, _amounts_by_year(_OWN_COST, "{2029/30: 57/kW/year, 2039/40: 75/kW/year}"), years_in)
_OTHER_REVENUE = BlockOr(
    YearlyRevenue, _amounts_by_year(_NET_REVENUE, "{2029/30: 100/kW/year, 2032/33: 40/kW/year}"), years_in
)
_USABLE_BY_YEAR = one_or_by_year(
    _share(_USABLE, "the share of storage that counts"),
    "50% to 100%, or shares by year",
    "Write it like {2029/30: 100%, 2033/34: 85%}.",
)
_LATER_COSTS = _amounts_by_year(_NET_REVENUE, "{2039/40: 40m, 2048/49: 20m}")


class FacilityKeys(Block):
    """What the facility is, and the credits that it holds."""

    model_config = ConfigDict(title="Facility")

    name: Text = about("Its name.")
    new: YesOrNo = about("Whether it gets its first credits in the first year.")
    first_year: YearSpan | None = about(
        "The year of its first credits. Earlier years of the outlook are dropped.", None
    )
    life: Annotated[int | None, _LIFE] = about(
        "Its years from `first_year`. Unless given, it is valued to the outlook's last year.", None
    )
    in_supply: YesOrNo | None = about(
        "Whether the outlook's credits hold this facility already. If not, its own are added. Yes unless given.", None
    )
    power_mw: Annotated[Value, number(_POWER)] = about("Its nameplate power.")
    capacity_credits: Annotated[Value | None, number(_OWN_CREDITS)] = about(
        "Its Peak credits. For storage they are worked out unless given.", None
    )
    flexible_credits: Annotated[Value | None, number(_OWN_CREDITS)] = about("Its Flexible credits, if any.", None)
    energy_mwh: Annotated[Value | None, number(_STORAGE)] = about("Its storage, if any.", None)
    fade: Annotated[Value | None, number(FADE)] = about(
        "The share of its storage that is lost each year, from the second.", None
    )
    usable: Annotated[dict[int, Value], _USABLE_BY_YEAR] = about(
        "The share of its storage that counts towards credits, from each year on. 100% until it is given.",
        {},
    )
    refunds: Annotated[Value | None, _share(_REFUNDS, "the share of capacity revenue that is paid back")] = about(
        "The share of its capacity revenue that it pays back for outages. None unless given.", None
    )
    firm_hours: Annotated[Value | None, number(_FIRM_HOURS)] = about("Without storage, its hours of firm output.", None)
    renewable_source: YesOrNo | None = about(
        "Whether its energy source is renewable. Unless given, only storage that burns no fossil fuel counts as that.",
        None,
    )
    can_burn_fossil_fuel: YesOrNo = about("No unless given.", False)
    renewable_fuel_evidence: YesOrNo = about("Whether it can show 100% renewable fuel. No unless given.", False)
    capital: Annotated[dict[str, Value], _CAPITAL, PLANT] = about(
        "What it costs to build, unless that is sunk. A unit cost is per kW or kWh of its own nameplate.", {}
    )
    financing_years: Annotated[Value | None, number(FINANCING_YEARS.plausibly(0.05, 3))] = about(
        "How long before the first year the capital is spent. Half a year unless given, as for the BRCP.", None
    )
    fixed_om: Annotated[YearlyCost | dict[int, Value] | None, _FIXED_OM, FIXED_OM] = about(
        "Its fixed operating and maintenance cost. An amount by year holds until the next, and is 0 before the first.",
        None,
    )
    other_revenue: Annotated[YearlyRevenue | dict[int, Value] | None, _OTHER_REVENUE, EARNINGS] = about(
        "From energy and other services, net. An amount by year holds until the next, and is 0 before the first.", None
    )
    later_costs: Annotated[dict[int, Value], _LATER_COSTS] = about(
        "Costs that are paid once, at the end of their year. A negative one is salvage.", {}
    )


class FixedPrice(Block):
    """How a fixed price rises, and the duration that ten years needs."""

    indexation: Annotated[
        Value | str | None,
        Reads(_read_indexation, {"type": ["string", "integer"]}, "none, cpi, or a rate", _INDEXATION),
    ] = about("How a fixed price rises. Unless given, it is assumed not to.", None)
    storage_requirement_hours: Annotated[Value | None, number(REQUIRED_HOURS)] = about(
        "The storage duration requirement, if it is not the one in force. A ten-year price then needs 120% of it.", None
    )
    required_hours: Annotated[Value | None, number(_TEST_HOURS)] = about(
        "The hours for which a ten-year price needs the credits held. 7.5, or any longer requirement, unless given.",
        None,
    )


class FacilityFile(OutlookFile):
    """A facility and the years ahead of it."""

    facility: Annotated[FacilityKeys, Section.FACILITY] = about("The facility.")
    discount_rate: Annotated[Value, number(_DISCOUNT_RATE), Section.FACILITY] = about(
        "The nominal rate for present values."
    )
    valued_from: Annotated[YearSpan | None, Section.FACILITY] = about(
        "No earlier year counts, and all money is valued at this year's start. Unless given, it is the later of the "
        "facility's first year and the outlook's.",
        None,
    )
    fixed_price: Annotated[FixedPrice | None, Section.FACILITY] = about("The terms of a fixed price.", None)


def broken_facility_rules(tree: Mapping) -> Iterator[Fault]:
    yield from broken_year_rules(tree)
    facility = tree.section("facility")
    if (tree.section("transitional") or tree.says_yes("transitional")) and facility.says_yes("new"):
        yield tree["transitional"].fault("conflict", "is closed to a new facility. Remove it, or write new: no.")
    if facility and "energy_mwh" not in facility:
        yield from missing(facility, "capacity_credits", "Add it, or for storage add energy_mwh.")
        for key in (storage_key for storage_key in ("fade", "usable") if storage_key in facility):
            yield facility[key].fault("misplaced-key", "applies only to storage. Add energy_mwh, or remove it.")
    yield from _broken_cost_rules(facility)
    if "energy_mwh" in facility and "firm_hours" in facility:
        yield facility["firm_hours"].fault(
            "conflict", "cannot stand beside energy_mwh, which sets the hours. Keep one."
        )


def cost_keys_in(facility: Node) -> list[str]:
    """Lists the keys of costs and of other revenue that a facility gives. Any of them makes it an investment."""
    keys = ("capital", "financing_years", "fixed_om", "other_revenue", "later_costs")
    return [key for key in keys if facility.child(key) is not None]


def _broken_cost_rules(facility: Mapping) -> Iterator[Fault]:
    if given := cost_keys_in(facility):
        yield from missing(facility, "life", f"It is needed with {given[0]}. Give the years that the plant will run.")
    for name, item in facility.section("capital").items():
        if "." in name or "=" in name or name == "total":
            yield item.fault("bad-name", 'an item cannot be named "total", or hold . or =. Rename it, or remove it.')
    for key in ("capital", "fixed_om", "other_revenue", "later_costs"):
        written = facility.child(key)
        for amount in (written, *descendants(written)) if written is not None else ():
            if isinstance(amount, Scalar) and amount.path.rpartition(".")[2] not in ("label", "source"):
                yield from _broken_unit_rules(amount, facility, key)


def _broken_unit_rules(amount: Scalar, facility: Mapping, key: str) -> Iterator[Fault]:
    try:
        quantity = read_number(amount, _NET_REVENUE)
    except Refusal:
        return  # a rate of growth, or a fault that the field reports
    if quantity.unit is Unit.PER_MWH and "energy_mwh" not in facility:
        message = "is per kWh or MWh of storage, but the facility has none. Add energy_mwh, or give a sum."
        yield amount.fault("wrong-unit", message)
    if quantity.yearly and key in ("capital", "later_costs"):
        what = "capital" if key == "capital" else "a later cost"
        yield amount.fault("wrong-unit", f"is a yearly cost, but {what} is paid once. Move it to fixed_om.")
