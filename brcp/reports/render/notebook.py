"""A document as a piece of HTML for a notebook."""

from collections.abc import Iterator
from html import escape

from brcp.errors import harmless
from brcp.reports.document import Document, Table
from brcp.reports.wording import cell_text, lay_out

_MOST_ROWS, _MOST_COLUMNS = 60, 20
_ROW_STYLES = {"total": "font-weight:bold", "item": "", "": ""}


def notebook_html(document: Document) -> str:
    parts = [f"<h4>{_text(document.title)}</h4>", *map(_paragraph, document.lead)]
    parts += [part for table in document.tables for part in _table(table)]
    # The classes keep a notebook from taking the text between two $ signs for mathematics.
    return f'<div class="tex2jax_ignore mathjax_ignore">{"".join([*parts, *map(_paragraph, document.notes)])}</div>'


def _text(text: str) -> str:
    return escape(harmless(text))


def _paragraph(text: str) -> str:
    return f"<p>{_text(text)}</p>"


def _table(table: Table) -> Iterator[str]:
    rows = [row._replace(cells=row.cells[:_MOST_COLUMNS]) for row in table.rows[:_MOST_ROWS]]
    layout = lay_out(table._replace(columns=table.columns[:_MOST_COLUMNS], rows=rows))
    sides = ["left", *("right" if is_numeric else "left" for is_numeric in layout.is_numeric)]

    def line(tag: str, texts: list[str], style: str) -> str:
        cells = (
            f'<{tag} style="text-align:{side}">{_text(text)}</{tag}>' for side, text in zip(sides, texts, strict=True)
        )
        return f'<tr style="{_ROW_STYLES[style]}">{"".join(cells)}</tr>'

    yield f'<table><caption style="caption-side:top;text-align:left"><b>{_text(table.title)}</b></caption>'
    yield line("th", [table.corner, *layout.full_headings], "")
    for label, row in zip(layout.labels, layout.rows, strict=True):
        indent = "\u2003" if row.style == "item" else ""
        yield line("td", [indent + label, *map(cell_text, row.cells)], row.style)
    yield "</table>"
    yield from map(_paragraph, layout.notes)
    if len(table.rows) > _MOST_ROWS or len(table.columns) > _MOST_COLUMNS:
        yield _paragraph("Only the start of this table is shown. to_frame() has it all.")
