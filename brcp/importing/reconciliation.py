"""Reconciles a table of costs with the new capital cost, and warns of costs that may be counted twice."""

import math
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping

from brcp.errors import Fault, raise_any, shorten, warning_in
from brcp.graph.units import Unit
from brcp.importing.accounts import Account, disagreement
from brcp.importing.cost_names import group_path_of
from brcp.importing.cost_rows import CostRow
from brcp.importing.estimate import Estimate
from brcp.importing.scenario import CountedRow, Draft, Edit, Reconciliation, TableCheck
from brcp.importing.sums import NOISE, Entry, tolerance
from brcp.method.calculation import Calculation
from brcp.modelling.model import Model
from brcp.modelling.plausibility import FOR_A_COST
from brcp.pricing.facility import FacilityModel

_REAL_WEIGHT = 0.02  # of the capital cost, or of fixed O&M; our convention


def costs_of(model: Calculation) -> dict[str, float]:
    """Each item's cost by its path, in $ or $/year."""
    plants = {"": model.peak, "flexible.": model.flexible or model.peak}
    return {
        prefix + line.cost.path: line.cost.figure.value
        for prefix, plant in plants.items()
        for stage in ("capital", "fixed_om")
        for line in plant.item_lines(stage)
    }


def _sum_at(costs: Mapping[str, float], paths: Collection[str]) -> float:
    """The cost of some items or groups."""
    wanted = set(paths)
    return math.fsum(cost for path, cost in costs.items() if not wanted.isdisjoint(_with_parents(path)))


def _with_parents(path: str) -> Iterator[str]:
    while path:
        yield path
        path = path.rpartition(".")[0]


def reconciled(
    draft: Draft,
    model: Model,
    estimate: Estimate,
    kinds: Mapping[CostRow, str],
    dollars: Mapping[CostRow, float],
    elsewhere: Collection[CostRow] = (),
) -> Draft:
    """Completes a draft with what each row was counted as, and with capital and fixed O&M beside their totals.

    `kinds` and `dollars` are for the rows that are counted. Those `elsewhere` are of a Flexible plant.
    """
    sums = estimate.sums

    def as_stated(row: CostRow) -> float:
        """A row in dollars as the table has it, before any escalation."""
        if (row.amount.unit, row.amount.currency) == (Unit.DOLLARS, ""):
            return row.amount.number
        return dollars[row] if row in dollars else _roughly(model, row, sums, dollars)

    raise_any(_pending_differences(sums.values(), as_stated))
    found, checks = {}, {}
    for kind, total in _totals_of(model).items():
        rows = [row for row in kinds if kinds[row] == kind and row not in elsewhere]
        table = math.fsum(dollars[row] for row in rows)
        found[kind] = Reconciliation(table, round(total - table, 4) + 0.0, total)
        checks[kind] = TableCheck(len(rows))
        if totals := _totals_over(estimate, rows, kinds):
            found[kind].stated = math.fsum(as_stated(entry.row) for entry in totals)
            parts = {row for entry in totals for part in entry.walk() if part.row in kinds for row in part.costs}
            aside = [row for entry in totals for row in entry.costs if row not in parts]
            counted, left_out = (math.fsum(map(as_stated, some)) for some in (rows, aside))
            stated = [_fate(total.row, estimate, kinds, as_stated) for total in totals]
            other_sums = {row.cell: added for row, added in estimate.other_sums.items()}
            checks[kind] = TableCheck(len(rows), stated, counted, left_out, other_sums)
    found["capital"].fixed_om = found["fixed_om"]
    listed = [row for row in estimate.rows if row.text or row in estimate.left_out]
    return draft._replace(
        reconciliation=found["capital"],
        checks=checks,
        rows=[_fate(row, estimate, kinds, as_stated) for row in listed],
        reasons={row.cell: estimate.left_out[row] for row in listed if row in estimate.left_out},
    )


def _pending_differences(sums: Iterable[Entry], dollars: Callable[[CostRow], float]) -> Iterator[Fault]:
    """Checks each total that has rows in other units, now that each cost is known in `dollars`."""
    for total in (entry for entry in sums if entry.is_pending):
        added, stated = math.fsum(map(dollars, total.costs)), dollars(total.row)
        step = total.row.amount.resolution * abs(stated / (total.row.amount.number or 1))
        if not abs(added - stated) < tolerance(total.size, step, step) + NOISE * abs(stated):
            yield disagreement(total.row, added * total.row.amount.number / (stated or 1), total.costs)


def _totals_of(model: Model) -> dict[str, float]:
    """Capital before financing in $, and the first year's fixed O&M in $/year."""
    if isinstance(model, Calculation):
        return {kind: _sum_at(costs_of(model), [kind]) for kind in ("capital", "fixed_om")}
    assert isinstance(model, FacilityModel)
    if not model.investment:
        return {"capital": 0, "fixed_om": 0}
    return {"capital": model.investment.capital.value, "fixed_om": model.investment.cash_flows[0].fixed_om.value}


def _totals_over(estimate: Estimate, rows: list[CostRow], kinds: Mapping[CostRow, str]) -> list[Entry]:
    """The totals that cover some rows and no other counted row. There are none unless they cover them all."""
    wanted = set(rows)
    stated = filter(None, (_stated_total(account, estimate.left_out) for account in estimate.accounts))
    under = {total: {entry.row for entry in total.walk() if entry.row in kinds} for total in stated}
    totals = [total for total, own in under.items() if own and own <= wanted]
    return totals if sum(len(under[total]) for total in totals) == len(wanted) else []


def _stated_total(account: Account, left_out: Collection[CostRow]) -> Entry | None:
    """An account's total. If that only adds left-out rows, such as financing, to a subtotal, it is the subtotal."""
    total = account.total
    while total and total.row.table.block.amounts_at is None:
        kept = [part for part in total.parts if part.row not in left_out]
        if len(kept) != 1 or len(total.parts) == 1 or not kept[0].parts:
            break
        total = kept[0]
    return total


def _roughly(model: Model, row: CostRow, sums: Mapping[CostRow, Entry], dollars: Mapping[CostRow, float]) -> float:
    """Estimates the dollars of an uncounted row that is in another unit, from a counted row in that unit if it can."""
    rows = [*(sums[row].costs if row in sums else ()), *dollars]
    like = next((other for other in rows if other in dollars and other.is_like(row) and other.amount.number), None)
    if like and row.amount.unit is not Unit.RATE:
        return row.amount.number * dollars[like] / like.amount.number
    is_sized = row.amount.unit.is_money and not row.amount.currency
    return row.amount.number * model.size_of(row.amount.unit, model.headline) if is_sized else math.nan


def _fate(
    row: CostRow, estimate: Estimate, kinds: Mapping[CostRow, str], as_stated: Callable[[CostRow], float]
) -> CountedRow:
    if row in estimate.left_out:
        is_a_sum = bool(row.text) and (row.amount.unit, row.amount.currency) == (Unit.DOLLARS, "")
        return CountedRow(row.cell, row.name, row.amount.number if is_a_sum else None, "left_out")
    amount = as_stated(row)
    if row not in kinds:
        return CountedRow(row.cell, row.name, amount if math.isfinite(amount) else None, "subtotal")
    return CountedRow(row.cell, row.name, amount, "capital" if kinds[row] == "capital" else "fixed_om")


def counted_twice(model: Calculation, added: list[Edit], kept: Mapping[str, str]) -> Iterator[Fault]:
    """A warning for each group that gains weighty new items while it keeps old ones, whose labels are in `kept`."""
    costs = costs_of(model)
    for group in dict.fromkeys(group_path_of(edit.path) for edit in added):
        new = [edit for edit in added if group_path_of(edit.path) == group and costs.get(edit.path, 0) > 0]
        old = [path for path in kept if group_path_of(path) == group and costs.get(path)]
        gained = math.fsum(costs[edit.path] for edit in new)
        stage = group.rpartition(".")[0] if "capital" in group.split(".") else group
        if old and new and new[0].spot and gained >= _REAL_WEIGHT * _sum_at(costs, [stage]):
            name = group.removeprefix("capital.")
            message = (
                f"{name} gains ${gained:,.0f} of new items, and also keeps ${_sum_at(costs, old):,.0f} that the table "
                f"does not mention: {shorten('; '.join(kept[path] for path in old), 300)}. "
                "A cost may be counted twice. "
                f"If the table covers all of those, add --replace {name}. If its new rows make up just one of them, "
                "put that one's name in a row above them, as a heading."
            )
            yield new[0].spot.finding(warning_in("", "counted-twice", message))


def replaced_by_far(
    base: Calculation, model: Calculation, replaced: Mapping[str, list[str]], edits: Mapping[str, Edit]
) -> Iterator[Fault]:
    """A warning for each item or group whose place is taken by rows that come to far more, or far less."""
    old_costs, new_costs = costs_of(base), costs_of(model)
    for path, parts in replaced.items():
        old = _sum_at(old_costs, [path])
        new = _sum_at(new_costs, parts)
        spot = edits[parts[0]].spot
        if spot and old > 0 and not FOR_A_COST.hold(new / old):
            message = (
                f"the table's rows take the place of all of {path}, but come to ${new:,.0f} where that was "
                f"${old:,.0f}. Check their unit, and that they cover the whole cost."
            )
            yield spot.finding(warning_in("", "threefold", message))
