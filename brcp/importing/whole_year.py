"""Puts a whole estimate in the place of a year's capital, its fixed O&M, or both. No name has to match."""

import re
from collections.abc import Iterator

from brcp.assumptions.items import CAPITAL_GROUPS, is_one_item
from brcp.assumptions.overlay import REMOVE
from brcp.errors import InputError
from brcp.graph.units import Unit
from brcp.importing.cost_names import CostNames, group_path_of, key_for
from brcp.importing.cost_rows import CostRow
from brcp.importing.cost_sections import TableSection, nested
from brcp.importing.estimate import Estimate
from brcp.importing.item_keys import item_keys
from brcp.importing.scenario import Edit
from brcp.method.calculation import Calculation
from brcp.reading.tree import Node

OPTION = "--whole"
_PLANT = "capital.plant"
# A group does not change the price, so these only make a result easier to read.
_WORDS_FOR = {
    "capital.transmission": r"connection|transmission|\bgrid\b(?![- ]forming)|network|substation",
    "capital.land": r"\bland\b|freehold|site (?:purchase|acquisition)",
    "capital.margin": r"indirect|owner|margin|development|overhead",
    "capital.fuel": r"\bfuel\b",
}
_NOT_INHERITED = ("as_at", "escalate", "per")


def year_edits(base: Calculation, estimate: Estimate) -> tuple[list[Edit], dict[CostRow, str]]:
    """The changes to a year, and the path of each row that is counted."""
    names = CostNames(base)
    sections = nested([row for row in estimate.rows if row not in estimate.left_out], estimate.sums, names.group_named)
    groups = {
        row: "fixed_om" if account.kind == "fixed_om" else _group_of(row, sections[row], names, base)
        for account in estimate.accounts
        for row in estimate.costs(account)
    }
    # No group may be negative, so a section of rebates joins the plant.
    for group in set(groups.values()) - {"fixed_om"}:
        own = [row for row in groups if groups[row] == group]
        if sum(row.amount.number for row in own) < 0:
            groups |= dict.fromkeys(own, _PLANT)
    paths = unique_paths(groups)
    edits = []
    for account in estimate.accounts:
        above: list[str] = []
        for row in estimate.costs(account):
            edits.append(Edit(paths[row], _keys(row, base.layer.tree.descend(paths[row]), above), row.spot))
            above.append(paths[row])
    kinds: set[str] = {account.kind for account in estimate.accounts}
    return [*edits, *_dropped(base, kinds, set(paths.values()))], paths


def unique_paths(groups: dict[CostRow, str]) -> dict[CostRow, str]:
    """A path for each row in its group. Rows of the same name are told apart by a number."""
    paths: dict[str, CostRow] = {}
    counts: dict[str, int] = {}
    for row, group in groups.items():
        stem = path = f"{group}.{key_for(row.name) or 'item'}"
        while path in paths:
            counts[stem] = counts.get(stem, 1) + 1
            path = f"{stem}_{counts[stem]}"
        paths[path] = row
    return {row: path for path, row in paths.items()}


def _group_of(row: CostRow, section: TableSection | None, names: CostNames, base: Calculation) -> str:
    """The group that a row or its section names, if that is clear, and else the plant."""
    allowed = [path for path in _WORDS_FOR if path != "capital.fuel" or base.assumptions.procedure.has_fuel]
    for name in (row.group, row.name):
        if names.group_named(name) in (_PLANT, *allowed):
            return names.group_named(name)
    for enclosing in section.outwards() if section else ():
        found = [path for path in allowed if re.search(_WORDS_FOR[path], enclosing.name, re.IGNORECASE)]
        if found:
            return found[0] if len(found) == 1 else _PLANT
    return _PLANT


def _keys(row: CostRow, old: Node | None, above: list[str]) -> dict[str, str]:
    """An item's keys. It takes nothing from an old item of the same name, and a rate is of all the rows above it."""
    keys = item_keys(row, {"label": row.name or "Item", "new": "yes"})
    if row.amount.unit is Unit.RATE:
        if not above:
            raise InputError(row.finding("missing-key", "is a per cent, but no cost stands above it. Give its amount."))
        return keys | {"of": ", ".join(above)}
    return {key: REMOVE for key in _NOT_INHERITED if old and old.child(key) is not None} | keys


def _dropped(base: Calculation, kinds: set[str], paths: set[str]) -> Iterator[Edit]:
    """Removes the base's items of the kinds that are replaced. A group that is left with none comes to nothing."""
    tree = base.layer.tree
    groups = [f"capital.{name}" for name in CAPITAL_GROUPS if "capital" in kinds] + [*kinds & {"fixed_om"}]
    has_locations = "capital" in kinds and "locations" in tree
    if has_locations:
        yield Edit("locations", REMOVE, option=OPTION)
    filled = set(map(group_path_of, paths))
    for group in groups:
        old = tree.descend(group)
        if group not in filled and (old is not None or (has_locations and group != "capital.fuel")):
            yield Edit(group, "0", option=OPTION)
        elif old is not None and not is_one_item(old):
            old_paths = (f"{group}.{key}" for key, _ in old.entries())
            yield from (Edit(path, REMOVE, option=OPTION) for path in old_paths if path not in paths)


def besides_the_plant(base: Calculation) -> list[str]:
    """Names each of a year's capital costs outside the plant, with its amount. An estimate often lacks these."""
    costs = (line.cost for line in base.peak.item_lines("capital") if line.cost.figure.value > 0)
    return [f"{cost.figure.label} (${cost.figure.value:,.0f})" for cost in costs if group_path_of(cost.path) != _PLANT]
