"""A determination's inputs with their sources, its files, and its departures from the procedure."""

from brcp.analysis.explanation import provenance
from brcp.assumptions.year_file import SECTIONS
from brcp.method.calculation import Calculation
from brcp.reports.document import Row, Table
from brcp.reports.views.determination import figure_cell
from brcp.reports.wording import as_given


def inputs_table(calculation: Calculation) -> Table:
    inputs = sorted(calculation.inputs.items(), key=lambda each: SECTIONS.index(each[0].partition(".")[0]))
    rows = [
        Row(
            f"Flexible: {each.label}" if path.startswith("flexible.") else each.label,
            [figure_cell(each), provenance(each, with_folder=False)],
            path,
        )
        for path, each in inputs
    ]
    return Table("inputs", "Inputs", ["Value", "Source"], rows)


def files_table(calculation: Calculation, prior: Calculation | None) -> Table:
    files = dict.fromkeys([*calculation.files, *(prior.files if prior else ())])
    return Table(
        "files",
        "Input files",
        ["SHA-256"],
        [Row(file.path.name, [file.sha256], file.path.name) for file in files],
        corner="File",
    )


def departures_table(calculation: Calculation) -> Table:
    rows = [
        Row(
            each.figure.label,
            [
                figure_cell(each.figure),
                "Escalated" if each.fixed is None else as_given(each.fixed, each.figure.unit),
                each.clause,
                provenance(each.figure, with_folder=False),
            ],
            each.figure.name,
        )
        for each in calculation.departures
    ]
    return Table("departures", "Values that depart", ["Used", "Procedure", "Fixed by", "Source"], rows)
