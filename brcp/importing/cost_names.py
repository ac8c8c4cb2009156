"""Matches the names in a table of costs to a year's items and groups."""

import re
from collections.abc import Collection
from functools import lru_cache

from brcp.assumptions.items import CAPITAL_GROUPS, GROUP_PATH, GROUP_PATHS, ITEM_KEYS, is_one_item
from brcp.assumptions.rules import RESERVED_NAMES
from brcp.errors import Refusal, nearest, shorten
from brcp.importing.row_words import NUMBERING, is_total
from brcp.modelling.model import Model

_OTHER_NAMES = {"fixedom": ("fom", "om", "opex", "fixedoperatingmaintenance", "fixedoperationsmaintenance")}
_LIKELY = 0.85  # how alike two names must be for one to be offered as the other
_LONGEST_KEY = 200  # YAML takes no key of more than 1,024 characters
_SECTIONS = ("capital", "capex", "flexible")


@lru_cache(10_000)
def _letters(name: str) -> str:
    plain = re.sub(r"\band\b|\bcosts?$", "", NUMBERING.sub("", name.casefold().replace("_", " ").strip(" :*")))
    return "".join(filter(str.isalnum, plain))


def key_for(name: str) -> str:
    """The key in a file for a cost of some name. It is empty if the name has no letter or digit."""
    key = "_".join(re.findall(r"[^\W_]+", NUMBERING.sub("", name.casefold().replace("'", ""))))[:_LONGEST_KEY]
    return f"{key}_cost" if key in (*ITEM_KEYS, *RESERVED_NAMES) else key


class CostNames:
    """A year's items and groups, by the names that a table may give them."""

    groups_offered = f"Choose from: {', '.join(CAPITAL_GROUPS)} or fixed_om."

    def __init__(self, model: Model) -> None:
        self.labels: dict[str, str] = {}
        self.escalated: set[str] = set()
        self._items: dict[str, list[str]] = {}
        self._groups: dict[str, str] = {}
        for group in GROUP_PATHS:
            short = _letters(group.rpartition(".")[2])
            for name in (short, *_OTHER_NAMES.get(short, ()), _letters(group)):
                self._groups.setdefault(name, group)
            node = model.layer.tree.descend(group)
            if node is None:
                continue
            for path in [group] if is_one_item(node) else [f"{group}.{key}" for key, _ in node.entries()]:
                if model.layer.tree.descend(f"{path}.escalate"):
                    self.escalated.add(path)
                figure = model.input_at(path) or model.figures.get(path)
                self.labels[path] = figure.label if figure else path
                endings = (path.split(".", start)[-1] for start in range(path.count(".") + 1))
                for name in {*map(_letters, endings), _letters(self.labels[path])}:
                    self._items.setdefault(name, []).append(path)

    def group_named(self, name: str) -> str:
        return self._groups.get(_letters(name), "")

    def is_sum(self, name: str) -> bool:
        return bool(self.group_named(name)) or _letters(name) in _SECTIONS

    def items_named(self, name: str) -> list[str]:
        return self._items.get(_letters(name), [])

    def is_unknown(self, name: str) -> bool:
        return bool(name) and not (self.items_named(name) or is_total(name) or self.is_sum(name))

    def item(self, name: str, group: str, section: str) -> str:
        """The path of the one item that a name fits, in its group if that is given. A section only breaks a tie."""
        found = [path for path in self.items_named(name) if not group or f"{path}.".startswith(f"{group}.")]
        for start in (section, "capital.", "fixed_om") if len(found) > 1 else ():
            within = [path for path in found if start and path.startswith(start)]
            if within and (
                start == section or all(path.startswith("flexible.") for path in found if path not in within)
            ):
                found = within
                break
        if len(found) > 1:
            raise Refusal("ambiguous-name", f"could be {' or '.join(found)}. Give its group, or write its path.")
        if not found and (elsewhere := [path for path in self.items_named(name) if not group.startswith("flexible")]):
            raise Refusal(
                "conflict",
                f"is {elsewhere[0]}, which is not in {group}. Correct its group, or rename it if it is another cost.",
            )
        return found[0] if found else ""

    def new_path(self, name: str, group: str) -> str:
        """The path for a cost that matches no item."""
        parent, _, last = name.lower().rpartition(".")
        group, name = (parent, last) if GROUP_PATH.fullmatch(parent) else (group, name)
        key = key_for(name)
        if not group or not key:
            raise Refusal("unknown-name", f"matches no item. {self._advice(name)}")
        return f"{group}.{key}"

    def _advice(self, name: str) -> str:
        labels = {_letters(label): label for label in self.labels.values()}
        if close := nearest(_letters(name), labels, likeness=_LIKELY):
            return f'Did you mean "{shorten(labels[close[0]])}"? If it is another cost, give its group.'
        return (
            "If it is part of a cost that the year has, put that cost's name in a row above it, as a heading. "
            "If it is a further cost, give its group in a column headed group."
        )

    def left_out(self, given: Collection[str]) -> list[str]:
        """The paths of the items that a table does not give, in the parts of the file that it does touch."""
        parts = {path.partition(".")[0] for path in given}
        replaced = {*given, *(path.rpartition(".")[0] for path in given)}
        return [
            path
            for path in self.labels
            if path not in replaced and path.rpartition(".")[0] not in given and path.partition(".")[0] in parts
        ]


def group_path_of(path: str) -> str:
    """The path of the group that an item is in. A group that is one amount is its own."""
    return path if GROUP_PATH.fullmatch(path) else path.rpartition(".")[0]
