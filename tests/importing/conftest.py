import json

import openpyxl
import pytest


@pytest.fixture
def estimate(run, tmp_path):
    """Imports a table with a semicolon between its rows, or a workbook of such tables by their sheets' names."""

    def estimate(table, *options, base="2026", form="json"):
        path = tmp_path / ("costs.csv" if isinstance(table, str) else "costs.xlsx")
        if isinstance(table, str):
            path.write_text(table.replace(";", "\n"), encoding="utf-8")
        else:
            (table if isinstance(table, openpyxl.Workbook) else workbook_of(table)).save(path)
        (tmp_path / "new.yaml").unlink(missing_ok=True)
        return run("import", path, "--base", base, "-o", tmp_path / "new.yaml", "--format", form, *options)

    return estimate


@pytest.fixture
def imported_data(estimate):
    def imported_data(*arguments, **keywords):
        result = estimate(*arguments, **keywords)
        assert result.status == 0, result.err
        return json.loads(result.out)

    return imported_data


def workbook_of(tables):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, text in tables.items():
        page = book.create_sheet(name)
        for row in text.split(";"):
            page.append([float(cell) if cell.replace(".", "").isdigit() else cell or None for cell in row.split(",")])
    return book
