"""A model as the files that are handed over: a workbook, a report or a calculator."""

from pathlib import Path

from brcp.method.calculation import Calculation
from brcp.modelling.model import Model
from brcp.pricing.outlook import Outlook

ENDINGS = (".xlsx", ".html", ".htm", ".md")


def calculator_page(model: Model) -> bytes:
    from brcp.reports.calculator import plan
    from brcp.reports.calculator.page import calculator_html

    assert isinstance(model, Calculation | Outlook)
    return calculator_html(
        model, plan.year_plan(model) if isinstance(model, Calculation) else plan.outlook_plan(model)
    ).encode()


def report_files(model: Model, prior: Calculation | None, output: Path, ending: str) -> dict[Path, bytes]:
    """This is where the kind of file chooses its sheets or sections. The writers know only the model."""
    assert isinstance(model, Calculation | Outlook)
    if ending == ".xlsx":
        from brcp.reports.workbook.outlook_plan import outlook_plan
        from brcp.reports.workbook.writer import workbook_bytes
        from brcp.reports.workbook.year_plan import year_plan

        return {
            output: workbook_bytes(
                model, year_plan(model, prior) if isinstance(model, Calculation) else outlook_plan(model)
            )
        }

    from brcp.reports.papers.outlook import outlook_report
    from brcp.reports.papers.year import year_report
    from brcp.reports.render.pages import report_html, report_markdown

    content = year_report(model, prior) if isinstance(model, Calculation) else outlook_report(model)
    text, charts = report_markdown(content, output.stem) if ending == ".md" else (report_html(content), {})
    return {output: text.encode(), **{output.with_name(name): chart for name, chart in charts.items()}}
