"""Writes the small workbooks that tests read."""

import io
import zipfile

import openpyxl


def write_workbook(path, rows, change=lambda page: None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    change(book.active)
    book.save(path)
    return path


def formatted(cell, number_format):
    return lambda page: setattr(page[cell], "number_format", number_format)


def hide_row(line):
    return lambda page: setattr(page.row_dimensions[line], "hidden", True)


def hide_column(letter):
    return lambda page: setattr(page.column_dimensions[letter], "hidden", True)


def strike_out(cell):
    return lambda page: setattr(page[cell], "font", openpyxl.styles.Font(strike=True))


def merged(span):
    return lambda page: page.merge_cells(span)


def rewritten(path, *replacements):
    """Replaces bytes in each part of a workbook."""
    with zipfile.ZipFile(io.BytesIO(path.read_bytes())) as old, zipfile.ZipFile(path, "w") as new:
        for name in old.namelist():
            part = old.read(name)
            for before, after in replacements:
                part = part.replace(before, after)
            new.writestr(name, part)
    return path


def warnings_of(result):
    return [line for line in result.err.splitlines() if ": warning: " in line]
