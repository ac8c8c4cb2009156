"""Nests a table's rows in their sections, which say what group a cost is in."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field

from brcp.importing.cost_rows import CostRow
from brcp.importing.row_words import is_total, kind_named, names_the_whole, without_total
from brcp.importing.sums import Entry


@dataclass(eq=False)
class TableSection:
    """A heading with the costs under it.

    It runs to its `last_line` if it is their sum, or as far as its reference numbers if it `is_numbered`.
    """

    heading: CostRow
    name: str
    parent: "TableSection | None" = None
    is_numbered: bool = False
    last_line: int | None = None
    rows: list[CostRow] = field(default_factory=list)

    def outwards(self) -> Iterator["TableSection"]:
        section: TableSection | None = self
        while section:
            yield section
            section = section.parent


def _heads_a_section(row: CostRow, sums: Mapping[CostRow, Entry]) -> bool:
    """Whether a row has no amount, or is a sum on top of its rows that is named for a part of the costs."""
    if row not in sums or not sums[row].is_on_top:
        return not row.text
    return kind_named(row.name) == "fixed_om" or bool(without_total(row.name) and not names_the_whole(row.name))


def nested(
    rows: list[CostRow], sums: Mapping[CostRow, Entry], is_a_group: Callable[[str], object]
) -> dict[CostRow, TableSection | None]:
    """The innermost section of each cost. A category beside a cost is its section, unless it is one of our groups."""
    placed: dict[CostRow, TableSection | None] = {}
    sections: list[TableSection] = []  # those that are open, with the innermost last
    by_category: dict[str, TableSection] = {}
    for above, row, below in zip([None, *rows], rows, [*rows[1:], None], strict=False):
        is_heading = _heads_a_section(row, sums)
        if above and above.table.block.table != row.table.block.table:
            sections.clear()
        while sections and _ends_at(sections[-1], row, is_heading or (above is not None and row.line > above.line + 1)):
            sections.pop()
        section = sections[-1] if sections else None
        if is_heading:
            last_line = max(cost.line for cost in sums[row].costs) if row.text else None
            is_numbered = below is not None and below.is_part_of(row)
            sections.append(TableSection(row, without_total(row.name), section, is_numbered, last_line))
        elif row not in sums:
            if row.group and not is_a_group(row.group):
                section = by_category.setdefault(row.group.casefold(), TableSection(row, row.group))
            if section:
                section.rows.append(row)
            placed[row] = section
        elif section and section.rows and not section.is_numbered and is_total(row.name):
            sections.pop()
    return placed


def _ends_at(section: TableSection, row: CostRow, is_a_break: bool) -> bool:
    if section.last_line is not None:
        return row.line > section.last_line
    if section.is_numbered:
        return not row.is_part_of(section.heading) if row.reference else is_a_break or is_total(row.name)
    is_next_in_number = _are_siblings(section.heading.reference, row.reference)
    return is_next_in_number or (is_a_break and (bool(section.rows) or section.heading.line < row.line - 2))


def _are_siblings(first: str, second: str) -> bool:
    """Whether two reference numbers differ only in their last part, as 2.2 and 2.3 do."""
    return "." in first and first.rpartition(".")[0] == second.rpartition(".")[0]
