"""Checks the rules that tie one key of a year's file to another.

They look at the tree, not the models, so that they are reported in the same run as a mistyped value.
"""

from collections.abc import Iterator
from contextlib import suppress

from brcp.assumptions.derivations import DebtData
from brcp.assumptions.items import (
    CAPITAL_GROUPS,
    DEFINING_KEYS,
    FLAT,
    Amount,
    is_one_amount,
    is_one_item,
    names_an_index,
)
from brcp.assumptions.procedures import PROCEDURES, Procedure
from brcp.assumptions.references import References, cost_groups, is_rate_item
from brcp.errors import Fault, Refusal, suggest
from brcp.graph.units import Unit
from brcp.reading.blocks import missing
from brcp.reading.currencies import HOME, is_currency_code
from brcp.reading.fields import NUMBER_KEYS, read_choice
from brcp.reading.numbers import COST, bare_rate_message, read_number
from brcp.reading.tree import Mapping, Node, Scalar

YEARLY_WACC_KEYS = ("risk_free_rate", "debt_risk_premium", "corporate_tax_rate")
WACC_PARAMETERS = (*YEARLY_WACC_KEYS, "market_risk_premium", "equity_beta", "debt_issuance_cost", "gamma", "debt_share")
BOND_KEYS = tuple(DebtData.model_fields.keys() - {"node", "cost_of_debt", "label", "source"})

_INFLATION_KEYS = ("expected_inflation", "inflation_forecasts", "long_run_inflation")
# Results use these after a group's name, as in fixed_om.total.
RESERVED_NAMES = ("total", "per_mw", "share", "share_of_plant", "value", "before_uplift", "location_uplift")
_HOME_OF = {
    "land_valuations": "land",
    "past_connections": "transmission",
    "tank_fill": "fuel",
    "five_year_periods": "fixed_om",
}
_SMALLEST_MARGIN_IN_DOLLARS = 100


def broken_rules(tree: Mapping) -> Iterator[Fault]:
    procedure = None
    with suppress(Refusal):
        procedure = PROCEDURES[read_choice(tree.word("procedure"), PROCEDURES)]
    for plant in (tree, tree.section("flexible")):
        yield from References(plant).faults
        for path, group in cost_groups(plant).items():
            if not is_one_item(group):
                yield from _names(group, RESERVED_NAMES)
            for item in [group] if is_one_item(group) else [item for _, item in group.entries()]:
                yield from _item(item, path.removeprefix("capital."), plant, tree)
        yield from _market_earnings(plant)
        if procedure:
            yield from _plant(plant, procedure)
    yield from _locations(tree)
    yield from _exchange_rates(tree.section("exchange_rates"))
    yield from _indices(tree.section("indices"))
    if procedure:
        yield from _wacc(tree.section("wacc"), procedure)
        yield from _unless(procedure.has_flexible_price, tree, ("flexible",), procedure)
        yield from _unless(procedure.has_locations, tree, ("locations",), procedure)


def _names(block: Node, reserved: tuple[str, ...] = ()) -> Iterator[Fault]:
    for name, node in block.entries():
        if "." in name or "=" in name:
            yield node.fault("bad-name", "a name cannot hold . or =, which paths use. Rename it, and give it a label.")
        elif name in reserved:
            yield node.fault(
                "bad-name", f'"{name}" is kept for brcp\'s own use. Rename it, or remove it if it is a total.'
            )


def _unless(allowed: bool, block: Node, keys: tuple[str, ...], procedure: Procedure) -> Iterator[Fault]:
    for key in keys:
        if not allowed and (node := block.child(key)) is not None:
            yield node.fault(
                "misplaced-key", f"is not part of procedure {procedure.name}. Remove it, or change the procedure."
            )


def _not_beside(block: Node, key: str, others: tuple[str, ...], in_words: str = "") -> Iterator[Fault]:
    for other in others:
        if block.child(key) is not None and (node := block.child(other)) is not None:
            yield node.fault("conflict", f"cannot be given together with {in_words or key}. Keep one of the two.")


def _plant(plant: Node, procedure: Procedure) -> Iterator[Fault]:
    provider, capital = plant.section("provider"), plant.section("capital")
    derated = procedure.has_summer_derating
    if provider:
        yield from missing(provider, "summer_derating" if derated else "capacity_credits")
    yield from _unless(False, provider, ("capacity_credits" if derated else "summer_derating",), procedure)
    if is_one_amount(plant.child("capital")):
        yield from _not_beside(capital, "amount", CAPITAL_GROUPS)
        yield from _not_beside(plant, "capital", ("locations",), "capital as one amount")
    elif capital.path:
        yield from _groups(capital, procedure, has_locations=plant.child("locations") is not None)


def _groups(capital: Mapping, procedure: Procedure, has_locations: bool) -> Iterator[Fault]:
    for key in Amount.model_fields.keys() & capital.keys():
        yield capital[key].fault("misplaced-key", "applies only where capital is one amount. Move it to an item.")
    for key in ("plant", "margin"):
        yield from missing(capital, key)
    if capital and procedure.has_fuel:
        yield from missing(capital, "fuel", "Add it, or write 0 if there is no such cost.")
    for key in ("transmission", "land"):
        if capital and not has_locations:
            yield from missing(capital, key, "Add it, or write 0 if there is no such cost.")
        elif key in capital and procedure.has_locations:
            yield capital[key].fault("misplaced-key", "is given for each location. Remove it here.")


def _item(item: Node, group: str, plant: Node, tree: Mapping) -> Iterator[Fault]:
    amount = item if isinstance(item, Scalar) else item.child("amount")
    if isinstance(amount, Scalar):
        yield from _amount(amount, group, plant)
    if not isinstance(item, Mapping):
        return
    defined = [key for key in DEFINING_KEYS if key in item]
    if not defined:
        yield from missing(item, "amount")
    else:
        yield from _not_beside(item, defined[0], tuple(defined[1:]))
    for key in defined:
        if _HOME_OF.get(key, group) != group:
            yield item[key].fault("misplaced-key", f"belongs in {_HOME_OF[key]}. Move it there.")
    if "of" in item and "rate" not in item:
        yield item["of"].fault(
            "misplaced-key", "applies only to a rate. Add rate: in place of the amount, or remove of."
        )
    if "per" in item and not _may_have_basis(item):
        yield item["per"].fault(
            "misplaced-key", "applies only to a unit cost. End the amount in /kW or /MW, or remove per."
        )
    yield from _names(item.section("land_valuations").section("regions"))
    yield from _names(item.section("past_connections").section("connections"))
    yield from _escalation(item, tree.section("indices"))


def _may_have_basis(item: Mapping) -> bool:
    """Checks that an item may have the key `per`.

    A scenario may put a sum in place of a unit cost, and so leave the inherited basis with nothing to do.
    """
    written = next((item[key] for key in DEFINING_KEYS if key in item), item)
    is_inherited = written.place.file != item["per"].place.file and item["per"].place.line
    return bool(is_inherited) or (isinstance(written, Scalar) and "w" in written.lower())


def _amount(amount: Scalar, group: str, plant: Node) -> Iterator[Fault]:
    try:
        quantity = read_number(amount, COST)
    except Refusal:
        return  # a rate, or a fault that the field reports
    if quantity.unit is Unit.PER_MWH and "energy_mwh" not in plant.section("provider"):
        yield amount.fault(
            "wrong-unit",
            "is per MWh, but the plant has no storage. Add provider.energy_mwh, or give the cost as a sum.",
        )
    if quantity.yearly and group != "fixed_om":
        yield amount.fault("wrong-unit", "is a yearly cost, but capital is paid once. Move it to fixed_om.")
    is_bare = quantity.is_bare and not amount.path.endswith(".amount")
    if group == "margin" and is_bare and 0 < quantity.number < _SMALLEST_MARGIN_IN_DOLLARS:
        yield amount.fault("bare-rate", bare_rate_message(amount, quantity.number))


def _escalation(item: Mapping, indices: Mapping) -> Iterator[Fault]:
    for key in ("rate", "past_connections"):
        if key in item:
            yield from _not_beside(item, key, ("as_at", "escalate"))
            return
    if "as_at" in item:
        advice = "A dated cost needs it: name an index, give a rate, or write none for a cost that stays flat."
        yield from missing(item, "escalate", advice)
    name = item.word("escalate")
    if name and name not in FLAT:
        yield from missing(item, "as_at", "Add the date of the estimate, which escalation starts from.")
        if names_an_index(item["escalate"]) and name not in indices:
            yield item["escalate"].fault(
                "unknown-name", f'"{name}" is not under indices. {suggest(name, (*indices, "none"))}'
            )


def _locations(tree: Mapping) -> Iterator[Fault]:
    yield from _names(tree.section("locations"))
    for location in tree.section("locations").values():
        for key in ("transmission", "land"):
            if (item := location.child(key)) is not None:
                yield from _item(item, key, tree, tree)
                if is_rate_item(item):
                    yield item.fault("misplaced-key", "cannot be a rate at a location. Give an amount.")


def _market_earnings(plant: Node) -> Iterator[Fault]:
    written = [plant.child("market_earnings"), *map(plant.section("market_earnings").child, NUMBER_KEYS)]
    for amount in written:
        if isinstance(amount, Scalar):
            yield from _amount(amount, "fixed_om", plant)


def _exchange_rates(rates: Mapping) -> Iterator[Fault]:
    for code, rate in rates.items():
        if not is_currency_code(code) or code.upper() == HOME:
            message = "is not the ISO code of a foreign currency. Give what one Australian dollar buys, as usd: 0.65."
            yield rate.fault("unknown-key", message)


def _indices(indices: Mapping) -> Iterator[Fault]:
    yield from _names(indices, FLAT)
    for index in indices.values():
        if not isinstance(index, Mapping):
            continue
        if "file" in index or "series" in index:
            yield from missing(index, "file", "Add the ABS or RBA table that holds the series.")
            yield from missing(index, "series", "Add the series ID, such as A2607599L.")
        elif "thereafter" not in index:
            yield from missing(index, "rates", "Give rates by financial year, or a file and a series.")


def _wacc(wacc: Mapping, procedure: Procedure) -> Iterator[Fault]:
    if not wacc and not wacc.path:
        return
    yield from _not_beside(wacc, "nominal", WACC_PARAMETERS)
    yield from _not_beside(wacc, "real", (*WACC_PARAMETERS, "nominal"))
    for key in YEARLY_WACC_KEYS:
        if "nominal" not in wacc and "real" not in wacc and key not in procedure.fixed:
            yield from missing(wacc, key)
    yield from _unless(procedure.has_real_wacc, wacc, ("real", *_INFLATION_KEYS), procedure)
    yield from _not_beside(wacc, "expected_inflation", _INFLATION_KEYS[1:])
    if procedure.has_real_wacc and "inflation_forecasts" not in wacc:
        yield from missing(wacc, "expected_inflation", "A real WACC needs it, or inflation_forecasts.")
    debt = wacc.section("debt_risk_premium")
    yield from _not_beside(debt, "cost_of_debt", BOND_KEYS)
    if debt.path and debt.keys().isdisjoint((*NUMBER_KEYS, "cost_of_debt")):
        yield from missing(debt, "file", "Name a bond file, or give the premium under value.")
        yield from missing(debt, "end", "Add the last day of the window.")
