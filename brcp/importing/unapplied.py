"""Says what an estimate holds that is not counted, or not applied."""

from collections.abc import Collection, Iterator

from brcp.errors import Fault
from brcp.importing.cost_columns import CostColumns
from brcp.importing.cost_rows import CostRow
from brcp.importing.estimate import Estimate
from brcp.importing.row_words import is_financing
from brcp.importing.scenario import Edit
from brcp.method.calculation import Calculation
from brcp.modelling.model import Model
from brcp.spreadsheets.accounting import asides_not_applied, out_of_sight, places_in, words_not_applied

_OWN_FINANCING = "the method adds its own cost of financing"


def about_rows(estimate: Estimate, counted: Collection[CostRow], is_whole: bool) -> Iterator[Fault]:
    """The findings of reading, and one for each row whose fate may be a surprise."""
    yield from estimate.findings
    said = set()
    for table in estimate.tables:
        for each in table.findings:
            about = (table.block.table, each.key, each.problem)
            if each.code != "column-not-read" or not each.key or about not in said:  # headings may be restated
                yield each
            said.add(about)
    further = set(estimate.under_the_total())
    for row in estimate.rows:
        reason = estimate.left_out.get(row)
        if reason == "GST":
            yield row.finding("rows-passed-over", "GST is not counted.", "note")
        elif reason == "not fixed":
            yield row.finding("rows-passed-over", "is left out, as only fixed O&M counts.", "note")
        elif reason == "financing":
            yield row.finding(
                "rows-passed-over", f"is left out, as {_OWN_FINANCING}.", "note" if is_whole else "warning"
            )
        elif row in counted and is_financing(row.name):
            message = (
                f"is counted twice, as {_OWN_FINANCING}. Delete the row and take it out of any total, or use --whole."
            )
            yield row.finding("counted-twice", message, "warning")
        elif row in further and row in counted:
            yield row.finding("total-differs", "stands under the total, and is counted on top of it.", "warning")
        elif row in further:
            message = "stands under the total, so it is not counted. If it should be, add a total below it."
            yield row.finding("rows-passed-over", message, "warning")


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
        places += places_in(row.spot.row for row in rows if row.cell not in passed_over)
        yield from words_not_applied(sheet, places, dollar_year, _are_dated(edits))
        yield from asides_not_applied(sheet, tables[0].amounts.suffix, dollar_year)
        for table in tables:
            counted = [row for row in rows if row.table is table and row not in sums and row not in estimate.left_out]
            yield from out_of_sight(sheet, [row.spot.row for row in counted if row.text], [table.amounts])
            yield from _dates_not_applied(table, base)


def _dates_not_applied(table: CostColumns, base: Model) -> Iterator[Fault]:
    if not isinstance(base, Calculation) and "as_at" in table.columns:
        message = "a facility's costs are not escalated, so these dates are not applied."
        yield table.sheet.warning_at(table.header, table.columns["as_at"].position, "words-not-applied", message)


def _are_dated(edits: list[Edit]) -> bool:
    """Whether each amount says how it is to be escalated."""
    of_rows = [each for each in edits if each.spot and isinstance(each.value, dict)]
    return all("as_at" in each.value or "rate" in each.value for each in of_rows)
