"""Names the numbers that an import did not use, and warns of a total among them."""

from collections.abc import Iterator, Mapping

from brcp.errors import Fault, shorten, warning_in
from brcp.importing.blocks import Block, all_blocks, has_a_total, rows_with_figures
from brcp.importing.cost_rows import CostRow
from brcp.importing.estimate import Estimate
from brcp.importing.likely_totals import LikelyTotal, likely_totals
from brcp.importing.named_totals import label_at
from brcp.importing.ranges import range_around, without_cells
from brcp.importing.row_words import NOUNS, OPTIONS, is_annual, is_total
from brcp.importing.sums import is_among
from brcp.spreadsheets.opening import Page, readable_sheets
from brcp.spreadsheets.sheet import SheetRow


def places_not_used(pages: list[Page], estimate: Estimate) -> Iterator[str]:
    """Each sheet of numbers that was not read, and each range of them on a sheet that was."""
    for page in pages:
        if any(table.sheet.name == page.name for table in estimate.tables):
            for block in all_blocks(page.read()):
                rows = _rest_of(block, estimate)
                # One row by itself is a title, such as a job's number.
                if rows and (rows[1:] or block.holds_money or has_a_total(rows)):
                    yield str(range_around(page.name, rows))
        elif rows_with_figures(page.top.rows):
            yield f'the {"hidden " if page.is_hidden else ""}sheet "{page.name}"'


def _rest_of(block: Block, estimate: Estimate) -> list[SheetRow]:
    used = [
        row.spot.row for row in estimate.rows if (row.text or row.faults) and row.spot.sheet.name == block.sheet.name
    ]
    return rows_with_figures(without_cells(block.rows, used))


def totals_not_used(
    pages: list[Page], estimate: Estimate, kinds: Mapping[CostRow, str], is_chosen: bool
) -> Iterator[LikelyTotal]:
    """The totals of the tables that were not counted. `kinds` has the rows that were counted.

    Where the place `is_chosen` by the user, costs with no total are a surprise only if they are the missing kind.
    """
    # A yearly cost may stand under the total of the capital.
    rows = [row for row in estimate.rows if row.text and not (row in estimate.left_out and is_annual(row.name))]
    counted = [row.amount.number for row in (*rows, *estimate.repeats)]
    counted += [account.added for account in estimate.accounts]
    for sheet in readable_sheets(pages):
        used = [row for row in rows if row.spot.sheet.name == sheet.name]
        for block in all_blocks(sheet):
            cells = {(row.line, position) for row in block.rows for position in row.cells}
            read = [row for row in used if (row.line, row.spot.column.position) in cells]
            totals = likely_totals(
                block, {(row.line, label_at(row.spot.row, row.spot.column.position)) for row in read}
            )
            for kind in sorted({total.kind for total in totals} - set(map(kinds.get, read))):
                best = next(total for total in totals if total.kind == kind)
                in_its_row = [total for total in totals if total.area.lines == best.area.lines]
                is_expected = is_chosen and kind in kinds.values() and not best.area.is_a_cell
                is_said = is_total(best.label) or is_annual(best.label) or best.is_of_the_whole
                is_a_surprise = (best.area.is_a_cell and is_said) or (block.holds_money and not is_expected)
                if is_a_surprise and not any(_is_counted(total, counted) for total in in_its_row):
                    yield best


def _is_counted(total: LikelyTotal, counted: list[float]) -> bool:
    """Whether a total is one of some amounts, which a summary may show to only three digits."""
    return is_among(total.amount.number, max(total.amount.resolution, abs(total.amount.number) / 500), counted)


def warning_of(file: str, total: LikelyTotal) -> Fault:
    subject = f'"{shorten(total.label)}" seems to be a total of' if total.area.is_a_cell else "seems to hold"
    advice = f'If it should count, name it with {OPTIONS[total.kind]} "{total.area.as_typed}".'
    message = f"{subject} {NOUNS[total.kind]}, but is not used. {advice}"
    return warning_in(file, "rows-passed-over", message, total.area.lines[0]).in_cell(str(total.area))
