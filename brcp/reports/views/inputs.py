"""A model's inputs with their sources, its files, and its departures from the procedure."""

from itertools import groupby

from brcp.analysis.explanation import provenance
from brcp.figures.figure import Figure
from brcp.method.calculation import Calculation
from brcp.modelling.model import Model
from brcp.reports.document import Row, Table
from brcp.reports.views.determination import figure_cell
from brcp.reports.wording import as_given

_SECTIONS = {
    **dict.fromkeys(("facility", "fixed_price", "storage_hours", "discount_rate"), "The facility"),
    "transitional": "The transitional band",
    "provider": "The benchmark plant",
    "wacc": "Cost of capital",
    "exchange_rates": "Exchange rates",
    "indices": "Price indices",
    "capital": "Capital costs",
    "locations": "Locations",
    "fixed_om": "Fixed operating and maintenance costs",
    "market_earnings": "Market earnings",
    "flexible": "The Flexible provider",
    "annuity": "Annuity",
    "rounding": "Rounding",
    "trends": "Cost trends",
    "extra_credits": "New entry",
}


def _section_of(path: str) -> tuple[int, str]:
    """The place and the heading of an input's section. Each capacity year has its own, after the rest."""
    key, _, rest = path.removeprefix("benchmark.").partition(".")
    if key == "years":
        return len(_SECTIONS), f"Capacity year {rest.partition('.')[0]}"
    return list(_SECTIONS.values()).index(_SECTIONS[key]), _SECTIONS[key]


def input_label(path: str, figure: Figure) -> str:
    return f"Flexible: {figure.label}" if path.removeprefix("benchmark.").startswith("flexible.") else figure.label


def inputs_by_section(model: Model) -> dict[str, list[tuple[str, Figure]]]:
    """Each section's inputs with their paths, in the order that a reader sees them."""
    inputs = sorted(model.inputs.items(), key=lambda each: _section_of(each[0]))
    return {title: list(group) for (_, title), group in groupby(inputs, lambda each: _section_of(each[0]))}


def grouped_input_rows(model: Model) -> list[Row]:
    """Each section's inputs under a row that names it."""
    rows = []
    for title, inputs in inputs_by_section(model).items():
        rows.append(Row(title, ["", ""], style="total"))
        rows += [
            Row(input_label(path, each), [figure_cell(each), provenance(each, with_folder=False)], path)
            for path, each in inputs
        ]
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
