"""Puts a whole estimate in the place of a facility's capital, its fixed O&M, or both."""

import math

from brcp.assumptions.items import is_one_item
from brcp.assumptions.overlay import REMOVE
from brcp.errors import InputError, shorten
from brcp.graph.units import Unit, spell
from brcp.importing.cost_rows import CostRow
from brcp.importing.estimate import Estimate
from brcp.importing.item_keys import source_of
from brcp.importing.scenario import Edit
from brcp.importing.whole_year import OPTION, unique_paths
from brcp.pricing.facility import FacilityModel

_CAPITAL = "facility.capital"


def facility_edits(base: FacilityModel, estimate: Estimate) -> tuple[list[Edit], dict[CostRow, float]]:
    """The changes to a facility, and each counted row in $ or $/year. Its fixed O&M is one amount."""
    if not base.file.facility.life:
        message = "is missing. A facility with costs needs it, so give the years that the plant will run."
        raise InputError(base.file.facility.node.fault("missing-key", message, key="life"))
    dollars: dict[CostRow, float] = {}
    for account in estimate.accounts:
        above = 0.0
        for row in estimate.costs(account):
            dollars[row] = _in_dollars(base, row, above)
            above += dollars[row]
    by_kind = {
        kind: [row for account in estimate.accounts if account.kind == kind for row in estimate.costs(account)]
        for kind in ("capital", "fixed_om")
    }
    edits = _capital(base, by_kind["capital"], dollars) if by_kind["capital"] else []
    if yearly := by_kind["fixed_om"]:
        first, last = yearly[0], yearly[-1]
        amount = spell(round(math.fsum(dollars[row] for row in yearly), 2), Unit.DOLLARS)
        source = first.spot.source + (f" to {last.cell}" if last is not first else "")
        edits.append(Edit("facility.fixed_om", {"amount": amount, "source": source}, first.spot))
    return edits, dollars


def _in_dollars(base: FacilityModel, row: CostRow, above: float) -> float:
    """A unit cost is per kW or kWh of the facility's nameplate, and a per cent is of all the rows above it."""
    amount = row.amount
    size = above if amount.unit is Unit.RATE else base.sizing.roughly(amount.unit)
    if amount.currency:
        raise InputError(row.finding("wrong-unit", f"is in {amount.currency}. Give it in Australian dollars."))
    if not size:
        raise InputError(row.finding("wrong-unit", "has nothing to be multiplied by here. Give it as a sum."))
    return amount.number * size


def _capital(base: FacilityModel, rows: list[CostRow], dollars: dict[CostRow, float]) -> list[Edit]:
    """An item for each row. A facility has no negative item, so any rebates come off its largest."""
    rebates = [row for row in rows if dollars[row] < 0]
    largest = max(rows, key=dollars.__getitem__)
    paths = unique_paths({row: _CAPITAL for row in rows if row not in rebates or row is largest})
    edits = []
    for row, path in paths.items():
        text = spell(dollars[row], Unit.DOLLARS) if row.amount.unit is Unit.RATE else row.text
        keys = {"value": text, "label": row.name or "Item", "source": source_of(row)}
        if row is largest and rebates:
            keys["value"] = spell(math.fsum(dollars[cost] for cost in {row, *rebates}), Unit.DOLLARS)
            keys["label"] += ", less rebates"
            keys["source"] += f", less {shorten(', '.join(rebate.cell for rebate in rebates), 200)}"
        edits.append(Edit(path, keys, row.spot))
    old = base.layer.tree.descend(_CAPITAL)
    old_paths = [f"{_CAPITAL}.{key}" for key, _ in old.entries()] if old and not is_one_item(old) else []
    return edits + [Edit(path, REMOVE, option=OPTION) for path in old_paths if path not in paths.values()]
