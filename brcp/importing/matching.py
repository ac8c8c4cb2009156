"""Matches the rows of a table of costs to a year's items."""

import re

from brcp.assumptions.overlay import REMOVE
from brcp.errors import Fault, InputError, Refusal, note_in, raise_any, shorten, warning_in
from brcp.importing.cost_columns import CostColumns
from brcp.importing.cost_names import CostNames, group_path_of, is_total
from brcp.importing.cost_rows import CostRow
from brcp.importing.cost_sections import Outline, TableSection
from brcp.importing.scenario import Edit
from brcp.importing.totals import TableLine, hidden_subtotal
from brcp.reading.numbers import is_percentage

_GST = re.compile(r"(?:(?:plus|add):? )?gst[ @(]*(?:at )?[0-9.% )]*", re.IGNORECASE)
LEFT_OUT = "left out"  # in place of the path of a row that counts in the table's totals alone


class Matching:
    """Gives each row its item.

    `parts` has each old item that a section takes the place of, with the paths of that section's rows.
    `added` has the paths of the other new items.
    """

    def __init__(self, table: CostColumns, names: CostNames, outline: Outline) -> None:
        self._table = table
        self._names = names
        self._sums = outline.sums
        self.edits: dict[str, Edit] = {}
        self.lines: list[TableLine] = []
        self.parts: dict[str, list[str]] = {}
        self.added: list[str] = []
        self._sections: dict[str, TableSection | None] = {}
        self._groups: dict[TableSection, dict[str, int]] = {}
        self._last_group = ""
        # A group's own amount is a total where the table also has items of that group.
        self._itemised = {
            group
            for row, _ in outline.rows
            if not names.group_named(row.name)
            for group in (
                names.group_named(row.group),
                *(path.rpartition(".")[0] for path in (row.name, *names.items_named(row.name))),
            )
        }
        faults: list[Fault] = []
        for row, section in outline.rows:
            try:
                self._take(row, section)
            except Refusal as refusal:
                faults.append(row.refusal(refusal))
            except InputError as error:
                faults += error.faults
        raise_any(faults)
        self._name_amounts_beside_items()

    def removals(self) -> dict[str, Edit]:
        """Removes each item that a section takes the place of. A group of one amount gives way by itself."""
        replaced = [path for path in self.parts if path not in self.edits and path != group_path_of(path)]
        sections = {path: self._sections[self.parts[path][0]] for path in replaced}
        return {path: Edit(path, REMOVE, section.heading.spot) for path, section in sections.items() if section}

    def _take(self, row: CostRow, section: TableSection | None) -> None:
        names = self._names
        group = self._names.group_named(row.group)
        if section:
            self._last_group = names.group_named(section.name)
        if _GST.fullmatch(row.name):
            self._table.findings.append(row.spot.finding(note_in("", "rows-passed-over", "GST is not counted.")))
            self.lines.append(TableLine(row.spot, row.amount, LEFT_OUT))
            return
        is_sum = not row.name or is_total(row.name) or is_total(row.group)
        path = names.item(row.name, group, self._last_group) if row.name and row.line not in self._sums else ""
        is_sum = is_sum or row.line in self._sums
        if not path and not is_sum and names.group_named(row.name) not in self._itemised:
            path = names.group_named(row.name)
        if not path and (is_sum or names.is_sum(row.name)):
            self.lines.append(TableLine(row.spot, row.amount))
        elif path:
            self._add(row, path, {})
        elif (group or section) and hidden_subtotal(self.lines, row.amount):
            message = "is the sum of the rows above it, so it is taken as their total. If it is a cost, move it up."
            self._table.findings.append(row.spot.finding(warning_in("", "rows-passed-over", message)))
            self.lines.append(TableLine(row.spot, row.amount))
        else:
            self._add_new(row, group, section)

    def _add_new(self, row: CostRow, group: str, section: TableSection | None) -> None:
        names = self._names
        section_group, replaced = self._place_in(section, row) if section else ("", "")
        if row.amount.number < 0 and not (section or row.group):  # a rebate on the costs above it
            groups = set(map(group_path_of, self.edits)) - names.labels.keys()
            section_group = groups.pop() if len(groups) == 1 else ""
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
            raise Refusal(
                "repeated", f"{path} is also given on line {earlier.spot.row.line}. Keep one, or add them up."
            )
        keys = {"rate" if is_percentage(row.text) else "amount": row.text, **label, **self._dating(row, path)}
        source = self._table.text(row.spot.row, "source")
        keys["source"] = f"{source} ({row.spot.source})" if source else row.spot.source
        self.edits[path] = Edit(path, keys, row.spot)
        self.lines.append(TableLine(row.spot, row.amount, path))

    def _dating(self, cost: CostRow, path: str) -> dict[str, str]:
        """The keys that say when a cost was estimated, and how it is escalated."""
        table = self._table
        row = cost.spot.row
        keys = {}
        if written := table.text(row, "as_at"):
            column = table.columns["as_at"]
            day = table.sheet.date_at(row, column)
            # Left as it is written, a date that may be month first gets its warning.
            may_be_swapped = day.month == 1 and "/" in written and not column.is_month_first
            keys["as_at"] = f"{day.day}/1/{day.year}" if may_be_swapped else day.isoformat()
            if "escalate" not in table.columns and path not in self._names.escalated:
                message = (
                    "these dates need a column headed escalate, which the table lacks. "
                    "Add it, with a yearly rate such as 3%, the name of an index, or none."
                )
                raise table.sheet.refusal_at(table.header, column.position, "missing-key", message)
        if table.text(row, "escalate"):
            keys["escalate"] = table.sheet.value_at(row, table.columns["escalate"])
        return keys

    def _name_amounts_beside_items(self) -> None:
        """Turns a group's one amount into a named item, where the group gains others.

        Where the table gives both Land and other costs of that group, Land becomes one of its named items.
        """
        parents = {path.rpartition(".")[0] for path in self.edits}
        for group in [path for path in self.edits if path in parents]:
            edit = self.edits.pop(group)
            path = f"{group}.main"
            assert isinstance(edit.value, dict) and edit.spot
            self.edits[path] = Edit(path, {**edit.value, "label": edit.spot.column.key}, edit.spot)
            self.lines = [each._replace(path=path) if each.path == group else each for each in self.lines]
            self.parts.pop(group, None)
