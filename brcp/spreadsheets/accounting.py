"""Names what a sheet says or hides that brcp does not apply, so that nothing is passed over in silence."""

import re
from collections.abc import Collection, Iterable, Iterator

from brcp.errors import Fault, shorten, warning_in
from brcp.reading.currencies import HOME
from brcp.reading.suffixes import Suffix
from brcp.spreadsheets.sheet import Column, Sheet, SheetRow, column_letters
from brcp.spreadsheets.statements import Doubt, currencies_in, doubts_in, says_real, units_in

Place = tuple[SheetRow, int]  # a cell, by its row and its column's position

FOOTNOTE_MARK = r"(?:[*\u2020\u2021^\u00b9\u00b2\u00b3\u2070\u2074-\u2079]+|\([0-9a-z]\)|\[[0-9a-z]{1,2}\])"

_ABOUT_THE_WHOLE_TABLE = re.compile(
    r"(?:notes?\W*)?(?:all|amounts|costs|figures|values|prices|estimates|in|units?|currency)\b|\W*\S+\W*$",
    re.IGNORECASE,
)
_MOST_LISTED = 8


def places_in(rows: Iterable[SheetRow]) -> list[Place]:
    """Every cell of some rows."""
    return [(row, position) for row in rows for position in row.cells]


def sentences_in(rows: Iterable[SheetRow]) -> list[Place]:
    """Each title as one text, though it may be spread over cells, as "Price basis" and "June 2022" often are."""
    return [
        (row._replace(cells={min(row.cells): " ".join(dict.fromkeys(row.cells.values()))}), min(row.cells))
        for row in rows
    ]


def asides_not_applied(sheet: Sheet, applied: Suffix, dollar_year: int | None = None) -> Iterator[Fault]:
    """Warnings for the words in a sheet's name, and in the notes that are attached to its cells."""
    for (line, position), note in sheet.appearance.notes.items():
        row = SheetRow(line, {position: " ".join(note.split())})
        yield from words_not_applied(sheet, [(row, position)], dollar_year)
        yield from units_not_applied(sheet, row, position, applied)
    row = SheetRow(1, {0: sheet.name})
    for found in (*words_not_applied(sheet, [(row, 0)], dollar_year), *units_not_applied(sheet, row, 0, applied)):
        message = f'the name of sheet "{sheet.name}" says something of its amounts that is not applied. Check them.'
        yield warning_in(found.file, found.code, message)


def is_about_the_whole_table(note: str) -> bool:
    """Whether a note under a table gives the unit of all its numbers, and not of one row."""
    if re.match(FOOTNOTE_MARK, note):
        return False
    return bool(_ABOUT_THE_WHOLE_TABLE.match(note)) or any(unit.scale for unit in units_in(note))


def stated_unit(sheet: Sheet, places: Iterable[Place], start: Suffix | None = None) -> Suffix:
    """The currency, scale and unit that some titles state together. Two that disagree are refused."""
    unit = start or Suffix()
    for row, position in places:
        for stated in units_in(row.cell(position)):
            unit = joined(sheet, (row, position), unit, stated)
    return unit


def joined(sheet: Sheet, place: Place, known: Suffix, stated: Suffix) -> Suffix:
    """A unit together with what one more cell says of it."""
    row, position = place
    if any(old and new and old != new for old, new in zip(known, stated, strict=True)):
        message = f'"{shorten(row.cell(position))}" is not the unit that another heading or title gives. Keep one.'
        raise sheet.refusal_at(row, position, "conflict", message)
    return Suffix._make(old or new for old, new in zip(known, stated, strict=True))


def words_not_applied(
    sheet: Sheet, places: Iterable[Place], dollar_year: int | None = None, are_dated: bool = False
) -> Iterator[Fault]:
    """A warning for each mention of real terms, a dollar year or GST, given once however often it is repeated.

    The `dollar_year` is the one that amounts are wanted in. Amounts that `are_dated` say how to escalate them.
    """
    seen: set[str] = set()
    for row, position in places:
        text = row.cell(position)
        for doubt in () if text in seen else doubts_in(text):
            is_settled = are_dated or (doubt.year is not None and doubt.year == dollar_year)
            if doubt.kind in ("GST", "currency") or not is_settled:
                yield sheet.warning_at(row, position, "words-not-applied", _explained(doubt))
        seen.add(text)


def _explained(doubt: Doubt) -> str:
    words = f'"{shorten(doubt.words)}"'
    if doubt.kind == "GST":
        return f"{words} mentions GST, which is not taken off. Give amounts that exclude GST."
    if doubt.kind == "currency":
        return f"{words} is another currency, which is not applied. Give its three-letter code in the heading."
    if doubt.kind == "real":
        return (
            f"{words} is not applied. The numbers are taken as nominal, and are not escalated or converted. "
            "Give them in nominal terms."
        )
    return (
        f"{words} is not applied, so the amounts are not escalated from those dollars to the procedure's date. "
        "To escalate a cost, give it an as_at date and an escalate rate."
    )


def units_not_applied(sheet: Sheet, row: SheetRow, position: int, applied: Suffix) -> Iterator[Fault]:
    """A warning if a note names a currency or a scale other than the one that its numbers are read in."""
    text = row.cell(position)
    other = [code for code in currencies_in(text) if code != (applied.currency or HOME)]
    if other:
        message = (
            f'"{shorten(text)}" mentions {other[0]}, but the amount is read in {applied.currency or HOME}. '
            f"If it is in {other[0]}, say so in its heading, or in a column headed currency."
        )
        yield sheet.warning_at(row, position, "words-not-applied", message)
    elif any(
        (stated.scale and stated.scale != applied.scale) or (stated.unit and stated.unit != applied.unit)
        for stated in units_in(text)
    ):
        message = (
            f'"{shorten(text)}" gives a unit that is not applied. Put it in the heading, or in the amount\'s cell.'
        )
        yield sheet.warning_at(row, position, "words-not-applied", message)


def real_yields(sheet: Sheet, places: Iterable[Place]) -> Iterator[Fault]:
    """A warning for a title, a heading or a note that says that the yields are real."""
    for row, position in places:
        if says_real(text := row.cell(position)) and "nominal" not in text.lower():
            message = (
                f'"{shorten(text)}" says that the yields are real, but they are read as nominal. Check the series.'
            )
            yield sheet.warning_at(row, position, "words-not-applied", message)


def out_of_sight(sheet: Sheet, rows: Collection[SheetRow], columns: Iterable[Column]) -> Iterator[Fault]:
    """Warnings for the numbers that are counted though they are hidden, struck out or shown in another way."""
    look = sheet.appearance
    positions = sorted({column.position for column in columns})
    if not look.has_surprises:
        return
    counted = [(row, position) for row in rows for position in positions if position in row.cells]
    cells = {sheet.cell_at(row, position): (row, position) for row, position in counted}
    hidden_rows = {line: place for (line, _), place in cells.items() if line in look.hidden_rows}
    hidden_columns = {column_letters(at): place for (_, at), place in cells.items() if at in look.hidden_columns}
    struck_out = {
        sheet.address(row, position): (row, position)
        for row in rows
        for position in row.cells
        if sheet.cell_at(row, position) in look.struck_out and position in (*positions, min(row.cells))
    }
    for noun, state, found in (
        ("row", "hidden", hidden_rows),
        ("column", "hidden", hidden_columns),
        ("cell", "struck out", struck_out),
    ):
        if found:
            names = ", ".join(map(str, list(found)[:_MOST_LISTED])) + (" and more" if len(found) > _MOST_LISTED else "")
            if len(found) > 1:
                subject = f"{noun}s {names} are"
            elif noun == "cell":
                subject = "is"  # the finding starts with the cell's address
            else:
                subject = f"{noun} {names} is"
            message = f"{subject} {state}, but counted. Delete whatever should not count."
            yield sheet.warning_at(*next(iter(found.values())), "hidden-cell", message)
    formats = {look.doubtful_formats[at]: place for at, place in cells.items() if at in look.doubtful_formats}
    for shows, place in formats.items():
        message = f"its format shows {shows}, which is not applied. Give the unit and the currency in the heading."
        yield sheet.warning_at(*place, "words-not-applied", message)
