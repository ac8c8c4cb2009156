"""The report as one HTML file, or as Markdown with its charts beside it."""

import base64
import re
from urllib.parse import quote

from brcp.reports.charts.chart_files import chart_bytes
from brcp.reports.charts.frame import NARROW, WIDE
from brcp.reports.document import Table
from brcp.reports.papers.paper import Picture, Report
from brcp.reports.render.markdown import escape, table_blocks
from brcp.reports.render.templating import template


def report_html(report: Report) -> str:
    return template("report.html").render(report=report, kind=lambda block: type(block).__name__, drawn=_data_uri)


def _data_uri(picture: Picture, for_a_phone: bool = False) -> str:
    drawing = chart_bytes(picture.chart, "svg", NARROW if for_a_phone else WIDE)
    return "data:image/svg+xml;base64," + base64.b64encode(drawing).decode()


def report_markdown(report: Report, stem: str) -> tuple[str, dict[str, bytes]]:
    """The text, and each chart by the name of its file. Many viewers show no chart that is embedded."""
    standing = " ".join([*([f"**{report.mark}:**"] if report.mark else []), *map(escape, report.standing)])
    contents = "\n".join(f"- [{section.title}](#{_anchor(section.title)})" for section in report.sections)
    blocks = [f"# {escape(report.title)}", escape(report.subtitle)]
    if standing:
        blocks.append(f"> {standing}")
    blocks += [escape(report.disclaimer), contents]
    charts = {}
    for section in report.sections:
        blocks.append(f"## {section.title}")
        for block in section.blocks:
            if isinstance(block, Picture):
                name = f"{stem}-{block.name}.svg"
                charts[name] = chart_bytes(block.chart, "svg")
                blocks.append(f"![{escape(block.chart.title)}]({quote(name)})")
            elif isinstance(block, list):
                blocks.append(
                    "\n".join(f"- {escape(label)}: **{escape(value)}**, {escape(note)}" for label, value, note in block)
                )
            else:
                blocks += table_blocks(block, "###") if isinstance(block, Table) else [escape(block)]
    return "\n\n".join(blocks) + "\n", charts


def _anchor(title: str) -> str:
    return re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-")
