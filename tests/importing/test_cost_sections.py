"""The stages that find a table's shape, each by itself."""

from brcp.analysis.any_file import open_model
from brcp.importing.cost_columns import cost_columns, fitness
from brcp.importing.cost_names import CostNames
from brcp.importing.cost_rows import cost_rows
from brcp.importing.cost_sections import kind_of, nested
from brcp.spreadsheets.opening import choose_sheet


def test_rows_are_classified_and_then_nested(write):
    text = "Ref,Item,Cost\n1,Supply,\n1.1,Cells,5m\n,Subtotal,5m\n2,Works,3m\n2.1,Civil,3m\n"
    rows = cost_rows(cost_columns(choose_sheet(write(text, "a.csv"), None, fitness).sheet, None))
    names = CostNames(open_model("2026"))
    kinds = [kind_of(row, rows[at + 1 :], names, []) for at, row in enumerate(rows)]
    assert [each.name for each in kinds] == ["HEADING", "COST", "TOTAL", "SUM_ON_TOP", "COST"]
    sections = {row.name: section and section.name for row, section in nested(rows, kinds, names)}
    assert (sections["Cells"], sections["Civil"]) == ("Supply", "Works")
