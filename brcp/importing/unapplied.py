"""Warns of what an estimate's sheets say, or hide, that is not applied."""

import re
from collections.abc import Iterator

from brcp.errors import Fault, shorten
from brcp.importing.cost_columns import CostColumns
from brcp.importing.cost_rows import CostRow
from brcp.importing.estimate import Estimate
from brcp.importing.scenario import Edit
from brcp.method.calculation import Calculation
from brcp.modelling.model import Model
from brcp.spreadsheets.accounting import Place, asides_not_applied, out_of_sight, places_in, words_not_applied
from brcp.spreadsheets.sheet import Sheet

_SHORTER_PERIOD = re.compile(
    r"(?:\b(?:per|a|each) |/ ?)(?:month|mth|week|fortnight|quarter|qtr)\b|\b(?:month|week|quarter)ly\b", re.IGNORECASE
)


def about_tables(estimate: Estimate) -> Iterator[Fault]:
    """The findings of reading the tables. A column that is not read is named once, though its heading is repeated."""
    yield from estimate.findings
    said = set()
    left_out = {(row.table, row.line) for row in estimate.left_out}
    for table in estimate.tables:
        for finding in (finding for finding in table.findings if (table, finding.line) not in left_out):
            about = (table.block.table, finding.key, finding.problem)
            if finding.code != "column-not-read" or not finding.key or about not in said:
                yield finding
            said.add(about)


def unapplied(estimate: Estimate, edits: list[Edit], base: Model) -> Iterator[Fault]:
    """Warnings for all that the sheets say, or hide, and that is not applied."""
    dollar_year = None
    if isinstance(base, Calculation):
        dollar_year = base.assumptions.procedure.capital_day.in_cycle(base.year).year
    sums = estimate.sums
    has_gst_row = "GST" in estimate.left_out.values()
    passed_over = {row.cell for row in estimate.rows if has_gst_row and (row in sums or row in estimate.left_out)}
    for name in dict.fromkeys(table.sheet.name for table in estimate.tables):
        tables = [table for table in estimate.tables if table.sheet.name == name]
        sheet = tables[0].sheet
        rows = [row for row in estimate.rows if row.table in tables]
        places = [place for table in tables for place in table.wording]
        if any(account.kind == "fixed_om" and account.rows[0] in rows for account in estimate.accounts):
            yield from _shorter_periods(sheet, places, [row for row in rows if row in sums or not row.text])
        places += places_in(row.spot.row for row in rows if row.cell not in passed_over)
        yield from words_not_applied(sheet, places, dollar_year, _are_dated(edits))
        yield from asides_not_applied(sheet, tables[0].amounts.suffix, dollar_year)
        for table in tables:
            counted = [row for row in rows if row.table is table and row not in sums and row not in estimate.left_out]
            yield from out_of_sight(sheet, [row.spot.row for row in counted if row.text], [table.amounts])
            yield from _dates_not_applied(table, base)


def _shorter_periods(sheet: Sheet, titles: list[Place], sums_and_headings: list[CostRow]) -> Iterator[Fault]:
    """Warns if amounts are said to be for a month or the like. A cost named "Monthly inspections" does not say so."""
    for row, position in [*titles, *places_in(row.spot.row for row in sums_and_headings if row.is_yearly)]:
        if words := _SHORTER_PERIOD.search(row.cell(position)):
            message = (
                f'"{shorten(words[0])}" is not applied, so each amount is taken as a year\'s. Give them for a year.'
            )
            yield sheet.warning_at(row, position, "words-not-applied", message)
            return


def _dates_not_applied(table: CostColumns, base: Model) -> Iterator[Fault]:
    if not isinstance(base, Calculation) and "as_at" in table.columns:
        message = "a facility's costs are not escalated, so these dates are not applied."
        yield table.sheet.warning_at(table.header, table.columns["as_at"].position, "words-not-applied", message)


def _are_dated(edits: list[Edit]) -> bool:
    """Whether each amount says how it is to be escalated."""
    of_rows = [edit for edit in edits if edit.spot and isinstance(edit.value, dict)]
    return all("as_at" in edit.value or "rate" in edit.value for edit in of_rows)
