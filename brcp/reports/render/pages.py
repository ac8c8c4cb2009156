"""The report as one HTML file, or as Markdown with its charts beside it."""

import base64
from pathlib import Path
from urllib.parse import quote

from brcp.errors import harmless
from brcp.reports.document import Table
from brcp.reports.render.charts import chart_bytes
from brcp.reports.render.markdown import escape, table_blocks
from brcp.reports.report import Picture, Report
from brcp.reports.wording import cell_text, lay_out

_TEMPLATES = Path(__file__).parent.parent / "templates"


def report_html(report: Report) -> str:
    from jinja2 import Environment, FileSystemLoader, StrictUndefined

    environment = Environment(
        loader=FileSystemLoader(_TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        finalize=lambda value: harmless(value) if type(value) is str else value,
    )
    environment.tests.update(
        table=lambda block: isinstance(block, Table), picture=lambda block: isinstance(block, Picture)
    )
    environment.filters.update(lay_out=lay_out, cell_text=cell_text, data_uri=_data_uri)
    return environment.get_template("report.html").render(report=report)


def _data_uri(picture: Picture) -> str:
    return "data:image/svg+xml;base64," + base64.b64encode(chart_bytes(picture.chart, "svg")).decode()


def report_markdown(report: Report, stem: str) -> tuple[str, dict[str, bytes]]:
    """The text, and each chart by the name of its file. Many viewers show no chart that is embedded."""
    marks = [f"> **{escape(' - '.join(report.marks))}**"] if report.marks else []
    blocks = [f"# {escape(report.title)}", escape(report.subtitle), *marks, escape(report.disclaimer)]
    charts = {}
    for number, section in enumerate(report.sections, 1):
        blocks.append(f"## {number}. {escape(section.title)}")
        for block in section.blocks:
            if isinstance(block, Picture):
                name = f"{stem}-{block.name}.svg"
                charts[name] = chart_bytes(block.chart, "svg")
                blocks.append(f"![{escape(block.chart.title)}]({quote(name)})")
            else:
                blocks += table_blocks(block, "###") if isinstance(block, Table) else [escape(block)]
    return "\n\n".join(blocks) + "\n", charts
