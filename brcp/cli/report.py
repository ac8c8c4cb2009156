"""The command that hands a determination over, as a workbook or a report."""

from pathlib import Path
from typing import Annotated

import typer

from brcp.cli.options import NoPrior, Settings, Year
from brcp.cli.writing import ending, refuse_to_overwrite_input, write_files


def report(
    year: Year,
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="FILE", help="Ends in .xlsx, .html or .md.", show_default=False)
    ],
    settings: Settings = None,
    no_prior: NoPrior = False,
) -> None:
    """The whole determination, as a live Excel workbook or a report.

    \b
    Examples:
      brcp report 2025 --output brcp-2025.xlsx
      brcp report 2025 --output brcp-2025.html
    """
    from brcp.cli.subjects import open_with_prior

    refuse_to_overwrite_input(output)
    kind = ending(output)
    if kind not in (".xlsx", ".html", ".htm", ".md"):
        raise typer.BadParameter("end it in .xlsx, .html or .md.", param_hint="--output")
    calculation, prior = open_with_prior(year, settings, no_prior)
    if kind == ".xlsx":
        from brcp.reports.workbook.writer import workbook_bytes

        write_files({output: workbook_bytes(calculation, prior)})
        return

    from brcp.reports.render.pages import report_html, report_markdown
    from brcp.reports.report import build_report

    content = build_report(calculation, prior)
    text, charts = report_markdown(content, output.stem) if kind == ".md" else (report_html(content), {})
    write_files({output: text.encode(), **{output.with_name(name): chart for name, chart in charts.items()}})
