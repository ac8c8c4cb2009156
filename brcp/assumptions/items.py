"""A cost item, and a group of them."""

import math
import re
from typing import Annotated, Any

from pydantic import BeforeValidator

from brcp.assumptions.derivations import NEW, LandValuations, PastConnections, TankFill
from brcp.errors import Refusal
from brcp.graph.traits import CostGroup, Plausible, Role
from brcp.graph.units import Bounds, Unit
from brcp.reading.blocks import Block, Deferred, about
from brcp.reading.fields import (
    Date,
    Reads,
    Text,
    Value,
    YesOrNo,
    bare_number,
    choice,
    number,
    number_schema,
    read_value,
    scalar,
)
from brcp.reading.numbers import ANY, COST, ESTIMATE, GROWTH, Kind, is_percentage, read_number
from brcp.reading.tree import Mapping, Node, Scalar, Sequence, normal_key, normal_path

CAPITAL_GROUPS = ("plant", "margin", "transmission", "fuel", "land")
# Below these ranges, a cost per MW or per MWh is more likely a price per kW or per kWh.
PLANT = CostGroup("plant", Plausible(2_000, 20_000_000), Plausible(1_000, 5_000_000), 150_000)
TRANSMISSION = CostGroup("transmission", Plausible(500, 20_000_000), Plausible(200, 5_000_000), 30_000)
MARGIN = TRANSMISSION._replace(name="margin", takes_rates=True)
FUEL = TRANSMISSION._replace(name="fuel")
LAND = TRANSMISSION._replace(name="land")
FIXED_OM = CostGroup("fixed_om", Plausible(50, 300_000), Plausible(20, 100_000), 3_000)
EARNINGS = CostGroup("market_earnings", Plausible(1_000, 1_000_000), Plausible(500, 250_000), 30_000)
RATE_ON_COSTS = Kind(Unit.RATE, Bounds(0, 10), role=Role.RATE_ON_COSTS).plausibly(0.0005, 0.6)
REBATE = COST._replace(bounds=Bounds(-math.inf, 0), plausible=Plausible(1_000, math.inf, either_sign=True))
DERIVATIONS = ("land_valuations", "past_connections", "tank_fill", "five_year_periods")
DEFINING_KEYS = ("amount", "rate", *DERIVATIONS)
ITEM_KEYS = frozenset((*DEFINING_KEYS, "of", "as_at", "escalate", "label", "source"))
_PLANT_GROUPS = (*(f"capital.{name}" for name in CAPITAL_GROUPS), "fixed_om")
GROUP_PATHS = (*_PLANT_GROUPS, *(f"flexible.{path}" for path in _PLANT_GROUPS))
GROUP_PATH = re.compile("|".join(map(re.escape, GROUP_PATHS)))
CAPITAL_PATHS = ("capital", "flexible.capital")
BASES = ("nameplate", "credit")
FLAT = ("none", "flat")
UNNAMED = ""  # the key of the one item of a group that is a single amount


def names_an_index(node: Node | None) -> bool:
    """Whether an `escalate` is a word, and not a rate."""
    return isinstance(node, Scalar) and any(map(str.isalpha, node)) and not is_percentage(node)


def _read_escalate(node: Node) -> Value | str:
    return normal_key(scalar(node)) if names_an_index(node) else read_value(scalar(node), GROWTH)


def read_names(node: Node) -> tuple[str, ...]:
    """The names of an `of`, as a list or apart by commas."""
    texts = [scalar(entry) for entry in node] if isinstance(node, Sequence) else scalar(node).split(",")
    if not texts:
        raise Refusal("no-value", "names nothing. List the costs that the rate applies to, such as [plant].")
    return tuple(map(normal_path, texts))


def is_negative(node: Node | None) -> bool:
    try:
        return isinstance(node, Scalar) and read_number(node, COST._replace(bounds=ANY)).number < 0
    except Refusal:
        return False


def _read_amount(node: Node) -> Value:
    """A cost, or a rebate. rebates.py says where an amount may be negative."""
    return read_value(scalar(node), REBATE if is_negative(node) else COST)


_AMOUNT = Reads(
    _read_amount,
    number_schema(COST._replace(bounds=ANY)),
    f"{bare_number(COST).schema['x-form']}, unless it is a rebate",
    COST,
)
_NAMES = Reads(read_names, {"type": ["array", "string"], "items": {"type": ["string", "number"]}}, "names")
_ESCALATE = Reads(_read_escalate, {"type": ["string", "integer"]}, "an index, a rate, or none", GROWTH)


class Amount(Block):
    """A cost that is written as a sum or as a unit cost."""

    amount: Annotated[Value | None, _AMOUNT] = about("The cost. A new item may be a negative rebate.", None)
    per: Annotated[str | None, choice(*BASES)] = about("A unit cost's basis, if it is not the provider's.", None)
    as_at: Date | None = about("The date of the estimate, if it is not the procedure's date.", None)
    escalate: Annotated[Value | str | None, _ESCALATE] = about("How the cost moves from `as_at`.", None)
    label: Text | None = about("The name that results show.", None)
    source: Text | None = about("Where the cost comes from.", None)
    new: YesOrNo = about(NEW, False)

    @classmethod
    def short_form_key(cls, node: Scalar) -> str:
        return "amount"


class Item(Amount):
    """One cost. A number written alone is its `amount`, or its `rate` if it has a %."""

    rate: Annotated[Value | None, bare_number(RATE_ON_COSTS)] = about("The cost as a share of other costs.", None)
    of: Annotated[tuple[str, ...], _NAMES] = about(
        "The groups and items that `rate` applies to. In the margin, plant unless given.", ("plant",)
    )
    land_valuations: Annotated[LandValuations | None, Deferred(LandValuations)] = about("Land, from valuations.", None)
    past_connections: Annotated[PastConnections | None, Deferred(PastConnections)] = about(
        "Transmission, from past connections.", None
    )
    tank_fill: Annotated[TankFill | None, Deferred(TankFill)] = about("Fuel, from a first fill.", None)
    five_year_periods: list[Annotated[Value, number(ESTIMATE)]] | None = about(
        "Fixed O&M, from the total of each five-year period.", None, min_length=1, max_length=20
    )

    @classmethod
    def short_form_key(cls, node: Scalar) -> str:
        return "rate" if is_percentage(node) else "amount"


def is_one_item(group: Node) -> bool:
    """Whether a group is a single cost, and not named items."""
    if not isinstance(group, Mapping) or not ITEM_KEYS.isdisjoint(group):
        return True
    # An item may be named per or new, so these are an item's keys only with their own words.
    return group.word("per") in BASES or group.word("new") in ("yes", "no", "true", "false")


def is_one_amount(capital: Node | None) -> bool:
    """Whether a plant's capital is written as one amount, and not as groups."""
    return isinstance(capital, Scalar) or (capital is not None and capital.child("amount") is not None)


def _as_named_items(group: Any) -> Any:
    if isinstance(group, Mapping) and not group:
        raise Refusal("no-value", "has no items. Give an amount, or write 0 if there is no such cost.")
    return {UNNAMED: group} if is_one_item(group) else group


Costs = Annotated[dict[str, Item], BeforeValidator(_as_named_items)]
