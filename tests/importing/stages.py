"""Runs the importer's first stages on a made-up table, written with a semicolon between its rows."""

from pathlib import Path

from brcp.importing.blocks import find_blocks
from brcp.importing.estimate import read_blocks
from brcp.reading.files import SourceFile
from brcp.spreadsheets.sheet import Sheet, row_if_filled


def sheet_of(text):
    lines = enumerate(text.split(";"), 1)
    rows = [row for line, cells in lines for row in row_if_filled(line, enumerate(cells.split(",")))]
    return Sheet(rows, SourceFile(Path("a.csv"), "a.csv", ""))


def rows_of(text):
    return read_blocks(find_blocks(sheet_of(text)), None).rows


def amounts_of(text):
    """The rows with amounts of a table in millions, which is given without its headings."""
    return [row for row in rows_of(f"Item,Cost ($m);{text}") if row.text]
