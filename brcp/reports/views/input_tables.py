"""A model's inputs with their sources, its files, and its departures from the procedure."""

from itertools import groupby

from brcp.analysis.explanation import provenance
from brcp.graph.figure import Figure
from brcp.graph.traits import Section
from brcp.method.calculation import Calculation
from brcp.modelling.model import Model
from brcp.reports.document import Cell, Row, Table
from brcp.reports.views.determination_tables import figure_cell
from brcp.reports.views.facility_inputs import as_typed
from brcp.reports.wording import as_given

_ORDER = {section: place for place, section in enumerate(Section)}


def _section_of(figure: Figure) -> tuple[int, str]:
    """The place and the heading of an input's section. Each capacity year has its own."""
    section = figure.traits.section
    assert section
    return _ORDER[section], f"{section.value} {figure.traits.year}".strip()


def input_label(figure: Figure) -> str:
    return f"Flexible: {figure.label}" if figure.traits.of_flexible_plant else figure.label


def why_fixed(model: Model, figure: Figure) -> str:
    """Why a calculator or a workbook shows one of a model's inputs as a fact, or nothing if it can be changed."""
    return "" if figure in model.reached else f"Changing it would have no effect. {model.why_unused(figure)}"


def inputs_by_section(model: Model) -> dict[str, list[tuple[str, Figure]]]:
    """Each section's inputs with their paths, in the order that a reader sees them."""
    inputs = sorted(model.inputs.items(), key=lambda entry: _section_of(entry[1]))
    return {title: list(group) for (_, title), group in groupby(inputs, lambda entry: _section_of(entry[1]))}


def grouped_input_rows(model: Model) -> list[Row]:
    """Each section's inputs under a row that names it."""
    rows = []
    for title, inputs in inputs_by_section(model).items():
        rows.append(Row(title, ["", ""], style="total"))
        for path, figure in inputs:
            typed = as_typed(model, figure)
            cells: list[Cell] = [str(typed) if typed else figure_cell(figure), provenance(figure, with_folder=False)]
            rows.append(Row(input_label(figure), cells, path))
    return rows


def files_table(model: Model, prior: Model | None) -> Table:
    files = dict.fromkeys([*model.files, *(prior.files if prior else ())])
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
            departure.figure.label,
            [
                figure_cell(departure.figure),
                "Escalated" if departure.fixed is None else as_given(departure.fixed, departure.figure.unit),
                departure.clause,
                provenance(departure.figure, with_folder=False),
            ],
            departure.figure.name,
        )
        for departure in calculation.departures
    ]
    return Table("departures", "Values that depart", ["Used", "Procedure", "Fixed by", "Source"], rows)
