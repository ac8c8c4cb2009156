"""Reconciles a table of costs with the new capital cost, and warns of costs that may be counted twice."""

import math
from collections.abc import Collection, Iterator, Mapping

from brcp.errors import Fault, shorten, warning_in
from brcp.importing.cost_names import group_path_of
from brcp.importing.scenario import Edit, Reconciliation
from brcp.method.calculation import Calculation
from brcp.modelling.slips import FOR_A_COST

_REAL_WEIGHT = 0.02  # of the capital cost, or of fixed O&M; our convention


def _costs(model: Calculation) -> dict[str, float]:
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


def reconciled(model: Calculation, in_table: Collection[str]) -> Reconciliation:
    """Capital before financing, in $, as the table's rows and what is kept from the base."""
    capital = {path: cost for path, cost in _costs(model).items() if path.startswith("capital.")}
    given = {path for path in capital if path in in_table or group_path_of(path) in in_table}
    table = math.fsum(capital[path] for path in given)
    kept = math.fsum(cost for path, cost in capital.items() if path not in given)
    return Reconciliation(table, kept, table + kept)


def counted_twice(model: Calculation, added: list[Edit], kept: Mapping[str, str]) -> Iterator[Fault]:
    """A warning for each group that gains weighty new items while it keeps old ones, whose labels are in `kept`."""
    costs = _costs(model)
    for group in dict.fromkeys(group_path_of(each.path) for each in added):
        new = [each for each in added if group_path_of(each.path) == group and costs.get(each.path, 0) > 0]
        old = [path for path in kept if group_path_of(path) == group and costs.get(path)]
        gained = math.fsum(costs[each.path] for each in new)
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
    old_costs, new_costs = _costs(base), _costs(model)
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
