"""What a report is made of, and the parts that every report has."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from brcp import __version__
from brcp.analysis.sensitivity import tornado
from brcp.modelling.model import Model
from brcp.reports.document import Chart, Row, Table
from brcp.reports.views.description import describe, for_readers
from brcp.reports.views.footnotes import what_is_set
from brcp.reports.views.input_tables import files_table, grouped_input_rows
from brcp.reports.views.sensitivity_tables import tornado_chart, tornado_table
from brcp.reports.views.standing import DISCLAIMER, added_items, assumed_basis

BRCP_IN_FULL = "Benchmark Reserve Capacity Price (BRCP)"  # each subtitle has it, as that comes before any other use


class Picture(NamedTuple):
    name: str
    chart: Chart


class KeyFigure(NamedTuple):
    label: str
    value: str
    note: str = ""


PaperBlock = str | Table | Picture | list[KeyFigure]


class PaperSection(NamedTuple):
    key: str
    title: str
    blocks: Sequence[PaperBlock]


class Report(NamedTuple):
    """A whole report. `mark` says that it is a draft or a scenario. The sections' titles have their numbers."""

    title: str
    subtitle: str
    mark: str
    standing: list[str]
    disclaimer: str
    sections: list[PaperSection]


def report_of(
    model: Model, subtitle: str, body: list[PaperSection], appendices: list[PaperSection], prior: Model | None
) -> Report:
    """Makes a report from its own sections and those that every report has.

    The body's first section is the summary.
    """
    ranking = tornado(model)
    about = describe(model)
    text = "Each input is moved by a tenth of its value, with the others held. An appendix lists them all."
    inputs = Table("inputs", "", ["Value", "Source"], grouped_input_rows(model))
    made = [f"Made with brcp {__version__}.", *what_is_set(model), *added_items(model), *assumed_basis(model)]
    body = [*body, PaperSection("sensitivity", "Sensitivity", [text, Picture("tornado", tornado_chart(ranking))])]
    appendices = [
        PaperSection("inputs", "Inputs and their sources", [inputs]),
        PaperSection("effects", "The effect of each input", [tornado_table(ranking)]),
        *appendices,
        PaperSection("provenance", "Program and files", [*made, files_table(model, prior)._replace(title="")]),
    ]
    titles = [*(f"{place}." for place in range(1, len(body) + 1)), *(f"Appendix {letter}." for letter in "ABCDEFG")]
    sections = [
        PaperSection(key, f"{number} {title}", list(_without_blanks(blocks)))
        for number, (key, title, blocks) in zip(titles, [*body, *appendices], strict=False)
    ]
    return Report(about.title, subtitle, about.mark.upper(), for_readers(model), DISCLAIMER, sections)


def _without_blanks(blocks: Iterable[PaperBlock]) -> Iterable[PaperBlock]:
    for block in blocks:
        if isinstance(block, Table):
            rows = [row for row in block.rows if _says_something(row)]
            block = block._replace(rows=rows) if rows else ""
        if block:
            yield block


def _says_something(row: Row) -> bool:
    return None not in row.cells or any(cell not in (None, "") for cell in row.cells)
