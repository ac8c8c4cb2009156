"""Resolves the names in an item's `of`, and orders the items so that each follows those that it needs."""

from collections import Counter, defaultdict
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise

from brcp.assumptions.items import CAPITAL_GROUPS, is_one_amount, is_one_item, read_names
from brcp.errors import MOST_SUGGESTIONS, Fault, Refusal, shorten, suggest
from brcp.reading.numbers import is_percentage
from brcp.reading.tree import Node, Scalar


def cost_groups(plant: Node) -> dict[str, Node]:
    """A plant's groups of costs, by path from the plant."""
    groups = {f"capital.{name}": plant.section("capital").child(name) for name in CAPITAL_GROUPS}
    if is_one_amount(plant.child("capital")):
        groups = {"capital.plant": plant.child("capital")}
    groups["fixed_om"] = plant.child("fixed_om")
    return {path: group for path, group in groups.items() if group is not None}


def is_rate_item(item: Node) -> bool:
    return is_percentage(item) if isinstance(item, Scalar) else item.child("rate") is not None


class References:
    """The dependencies between a plant's costs.

    `needs` gives, for each group and item of a plant, the groups and items that it is made from.
    """

    def __init__(self, plant: Node) -> None:
        self.faults: list[Fault] = []
        self.needs: dict[str, list[str]] = {}
        self.order: list[str] = []
        self._items: dict[str, Node] = {}
        for path, group in cost_groups(plant).items():
            named = {} if is_one_item(group) else {f"{path}.{key}": item for key, item in group.entries()}
            self._items.update(named or {path: group})
            self.needs[path] = list(named)
        if plant.child("locations") is not None:
            self.needs.update({"capital.transmission": [], "capital.land": []})
        self._meanings: dict[str, list[str]] = defaultdict(list)
        for path in dict.fromkeys((*self.needs, *self._items)):
            for name in dict.fromkeys((path, path.removeprefix("capital."), path.rpartition(".")[2])):
                self._meanings[name].append(path)
        for path, item in self._items.items():
            self.needs[path] = self._bases(path, item) if is_rate_item(item) else []
        self._put_in_order()

    def _bases(self, path: str, item: Node) -> list[str]:
        written = item.child("of")
        if written is None:
            if path.startswith("capital.margin"):
                return [base for base in ["capital.plant"] if base in self.needs]
            self.faults.append(
                item.fault(
                    "missing-key",
                    "is a rate, but does not say what it is a rate of. Write it as rate: with of: [plant] beside it.",
                )
            )
            return []
        try:
            bases = [base for name in read_names(written) if (base := self._resolve(name, written))]
        except Refusal:
            return []  # the field reports it
        counts = Counter(bases)
        twice = [base for base in counts if counts[base] > 1 or base.rpartition(".")[0] in counts]
        self.faults += [
            written.fault("repeated", f"counts {base} twice. Name it, or its group, once.") for base in twice
        ]
        return bases

    def _resolve(self, name: str, written: Node) -> str | None:
        meanings = [path for path in self._meanings.get(name, []) if path.removeprefix("capital.") == name]
        meanings = meanings or self._meanings.get(name, [])
        if len(meanings) == 1:
            return meanings[0]
        if meanings:
            message = f'"{name}" could be {" or ".join(meanings)}. Write the one that you mean.'
        else:
            names = (known for known in self._meanings if "." not in known)
            advice = suggest(name, names) if len(self.faults) < MOST_SUGGESTIONS else "Name a group or an item."
            message = f'"{shorten(name)}" names nothing. {advice}'
        self.faults.append(written.fault("unknown-name", message))
        return None

    def _put_in_order(self) -> None:
        try:
            self.order = list(TopologicalSorter(self.needs).static_order())
        except CycleError as error:
            circle = error.args[1][::-1]
            item = next(self._items[path] for path, _ in pairwise(circle) if path in self._items)
            steps = shorten(" -> ".join(circle), 300)
            message = f"goes in a circle: {steps}. A cost cannot be a share of itself: change an of."
            self.faults.append((item.child("of") or item).fault("circle", message))
