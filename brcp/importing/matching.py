"""Matches the rows of a table of costs to a year's items, for a table that changes only some of them."""

from collections.abc import Iterator
from itertools import groupby

from brcp.assumptions.overlay import REMOVE
from brcp.errors import Fault, InputError, Refusal, error_in, raise_any, shorten
from brcp.importing.accounts import Hints
from brcp.importing.cost_names import CostNames, group_path_of
from brcp.importing.cost_rows import CostRow
from brcp.importing.cost_sections import TableSection, nested
from brcp.importing.estimate import Estimate
from brcp.importing.item_keys import item_keys
from brcp.importing.row_words import is_financing, is_total, without_total
from brcp.importing.scenario import Edit
from brcp.importing.sums import Entry

_MOST_LISTED = 2
_FIXED_OM = "fixed_om"


def hints_from(names: CostNames, rows: list[CostRow]) -> Hints:
    """What a year's names say of a table's rows, before any is matched."""
    amounts = [row for row in rows if row.text]
    itemised = {
        group
        for row in amounts
        if not names.group_named(row.name)
        for group in (
            names.group_named(row.group),
            *(path.rpartition(".")[0] for path in (row.name, *names.items_named(row.name))),
        )
    } | {""}
    # A group's own amount is a total where the table also has items of that group.
    sums = [row for row in amounts if names.is_sum(row.name) and not names.items_named(row.name)]
    said_sums = [row for row in sums if names.group_named(row.name) in itemised]

    def may_be_a_sum(total: Entry) -> bool:
        """One of our own items is a cost, whatever it equals, unless the rows are all its own parts."""
        return not names.items_named(total.row.name) or all(names.is_unknown(row.name) for row in total.costs)

    return Hints(said_sums, may_be_a_sum)


def mark_yearly_costs(estimate: Estimate, names: CostNames) -> None:
    """Marks each row that names an item of fixed O&M as yearly, and its whole table if several do and no other does."""
    for _, of_one_table in groupby(estimate.rows, key=lambda row: row.table):
        rows = [row for row in of_one_table if row.text]
        groups = {row: group_path_of(path) for row in rows for path in names.items_named(row.name)[:1]}
        are_all_yearly = len(groups) > 1 and set(groups.values()) == {_FIXED_OM}
        for row in rows:
            row.is_yearly |= are_all_yearly or groups.get(row, "").endswith(_FIXED_OM)


def blank_items(rows: list[CostRow], names: CostNames) -> Iterator[Fault]:
    """Refuses each of our items that has no amount, unless it heads the rows that it is made of."""
    last = max((place for place, row in enumerate(rows) if row.text), default=-1)
    blanks = [place for place, row in enumerate(rows) if not row.text]
    has_several_headings = sum(place < last for place in blanks) > 1
    for place in blanks:
        row = rows[place]
        is_a_heading = place < last and _may_head(rows, place, names, has_several_headings)
        if names.items_named(row.name) and not is_a_heading:
            yield row.finding("no-value", "has no amount. Fill it in, or delete the row to keep the cost as it is.")


def _may_head(rows: list[CostRow], place: int, names: CostNames, has_several_headings: bool) -> bool:
    """Whether one of our items heads a section. It does not if another of our items, or a total, comes next."""
    row, after = rows[place], rows[place + 1 : place + 3]
    if is_total(after[0].name) or names.items_named(after[0].name) not in ([], names.items_named(row.name)):
        return False
    is_set_off = not place or row.line > rows[place - 1].line + 1 or is_total(rows[place - 1].name)
    has_parts = len(after) > 1 and all(
        below.text and names.is_unknown(below.name) and not below.group for below in after
    )
    return has_several_headings or is_set_off or has_parts or after[0].is_part_of(row)


class Matching:
    """Gives each row its item. `paths` has the item of each row that is counted.

    `parts` has each old item that a section takes the place of, with the paths of that section's rows.
    `added` has the paths of the other new items.
    """

    def __init__(self, estimate: Estimate, names: CostNames) -> None:
        self._estimate = estimate
        self._names = names
        self.edits: dict[str, Edit] = {}
        self.paths: dict[CostRow, str] = {}
        self.parts: dict[str, list[str]] = {}
        self.added: list[str] = []
        self._sections: dict[str, TableSection | None] = {}
        self._groups: dict[TableSection, dict[str, int]] = {}
        self._itemised_sums: set[CostRow] = set()
        self._last_group = ""
        self._yearly = {row for account in estimate.accounts if account.kind == _FIXED_OM for row in account.costs}

        further = set(estimate.under_the_total())
        sums = self._without_breakdowns(estimate.sums)
        rows = [row for row in estimate.rows if row not in estimate.left_out or row in further]
        faults: list[Fault] = []
        for row, section in nested(rows, sums, names.group_named).items():
            try:
                self._take(row, section, without_total(row.name) if row in self._itemised_sums else row.name)
                estimate.left_out.pop(row, None)
            except Refusal as refusal:
                if is_financing(row.name) and refusal.code == "unknown-name":
                    estimate.left_out[row] = "financing"
                elif row not in further or refusal.code != "unknown-name":
                    faults.append(row.finding(refusal.code, str(refusal)))
            except InputError as error:
                faults += error.faults
        raise_any(_said_once(faults))
        self._name_amounts_beside_items()

    def removals(self) -> dict[str, Edit]:
        """Removes each item that a section takes the place of. A group of one amount gives way by itself."""
        replaced = [path for path in self.parts if path not in self.edits and path != group_path_of(path)]
        sections = {path: self._sections[self.parts[path][0]] for path in replaced}
        return {path: Edit(path, REMOVE, section.heading.spot) for path, section in sections.items() if section}

    def _without_breakdowns(self, sums: dict[CostRow, Entry]) -> dict[CostRow, Entry]:
        """Counts a sum that has an item's name as that item, if its rows match nothing. It gives the other sums."""
        for row, entry in sums.items():
            if row not in self._estimate.left_out and self._is_one_item(entry):
                self._itemised_sums.add(row)
                parts = (descendant.row for part in entry.parts for descendant in part.walk())
                self._estimate.left_out |= dict.fromkeys(parts, f"part of {row.cell}")
        return {row: entry for row, entry in sums.items() if row not in self._itemised_sums}

    def _is_one_item(self, entry: Entry) -> bool:
        names, row = self._names, entry.row
        if not names.items_named(without_total(row.name)) or entry.is_pending:
            return False
        first = entry.costs[0]
        has_own_section = names.items_named(first.heading) or first.group
        is_a_section = first.is_part_of(row) or (is_total(row.name) and has_own_section)
        return not is_a_section and all(names.is_unknown(cost.name) for cost in entry.costs)

    def _take(self, row: CostRow, section: TableSection | None, name: str) -> None:
        names = self._names
        group = names.group_named(row.group)
        if section:
            self._last_group = names.group_named(section.name)
        if path := names.item(name, group, self._last_group) or names.group_named(name):
            self._add(row, path, {})
        else:
            self._add_new(row, group, section)

    def _add_new(self, row: CostRow, group: str, section: TableSection | None) -> None:
        names = self._names
        section_group, replaced = self._place_in(section, row) if section else ("", "")
        if row.amount.number < 0 and not (section or row.group):  # a rebate on the costs above it
            groups = set(map(group_path_of, self.edits)) - names.labels.keys()
            section_group = groups.pop() if len(groups) == 1 else ""
        if not (group or section_group) and row in self._yearly:
            section_group = _FIXED_OM
        if row.group and not (group or section_group):
            raise Refusal("unknown-name", f'"{shorten(row.group)}" is not a group. {names.groups_offered}')
        path = names.new_path(row.name, group or section_group)
        if path in self.edits and self._sections.get(path) is not section:  # such as Other, in two sections
            path = f"{path}_{row.line}"
        is_a_path = "." in row.name and " " not in row.name
        self._add(row, path, {} if is_a_path else {"label": row.name})
        self._sections[path] = section
        if replaced:
            self.parts.setdefault(replaced, []).append(path)
        else:
            self.added.append(path)

    def _place_in(self, section: TableSection, row: CostRow) -> tuple[str, str]:
        """The group that a section gives to an unmatched row, if that is clear, and any item that it replaces."""
        names = self._names
        item = names.item(section.name, "", self._last_group) if names.items_named(section.name) else ""
        named = group_path_of(item) if item else names.group_named(section.name)
        # Under a heading that we know, only a row of another group that comes first puts it in doubt.
        groups = {group for group, line in self._groups_in(section).items() if not named or line < row.line}
        if named:
            return (named, item) if groups <= {named} or row.group else ("", "")
        if section.parent and (inherited := self._place_in(section.parent, row))[0] and groups <= {inherited[0]}:
            return inherited
        is_clear = len(groups) == 1 and groups.isdisjoint(names.labels)
        return (groups.pop() if is_clear else "", "")

    def _groups_in(self, section: TableSection) -> dict[str, int]:
        """The groups that a section's rows are known to be in, each with the line of its first row."""
        if section not in self._groups:
            found = self._groups[section] = {}
            for row in section.rows:
                known = [*map(group_path_of, self._names.items_named(row.name)[:1]), self._names.group_named(row.group)]
                for group in filter(None, known):
                    found.setdefault(group, row.line)
        return self._groups[section]

    def _add(self, row: CostRow, path: str, label: dict[str, str]) -> None:
        if (earlier := self.edits.get(path)) and earlier.spot:
            message = f"{path} is also given on line {earlier.spot.row.line}. Keep one, or add them up."
            raise Refusal("repeated", message)
        self.edits[path] = Edit(path, item_keys(row, label, path in self._names.escalated), row.spot)
        self.paths[row] = path

    def _name_amounts_beside_items(self) -> None:
        """Turns a group's one amount into a named item, where the group gains others.

        Where the table gives both Land and other costs of that group, Land becomes one of its named items.
        """
        parents = {path.rpartition(".")[0] for path in self.edits}
        for row, group in [(row, path) for row, path in self.paths.items() if path in parents]:
            edit = self.edits.pop(group)
            path = self.paths[row] = f"{group}.main"
            assert isinstance(edit.value, dict)
            self.edits[path] = Edit(path, {**edit.value, "label": shorten(row.name)}, edit.spot)
            self.parts.pop(group, None)


def _said_once(faults: list[Fault]) -> list[Fault]:
    """The faults, with one for all the rows that match no item if there are many."""
    unmatched = [fault for fault in faults if fault.code == "unknown-name"]
    if len(unmatched) <= _MOST_LISTED:
        return faults
    examples = " and ".join(f'"{fault.key}"' for fault in unmatched[:_MOST_LISTED])
    message = (
        f"{len(unmatched):,} rows match no item, such as {examples}. If this file is the whole estimate, add --whole, "
        "and no name has to match. If it adds to the base's costs, give each its group in a column headed group."
    )
    first = unmatched[0]
    return [
        *(fault for fault in faults if fault.code != "unknown-name"),
        error_in(first.file, first.code, message, first.line),
    ]
