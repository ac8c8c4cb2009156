"""Turns a model into the files that are handed over: a workbook, a report or a calculator.

This is where the kind of file chooses its sheets or sections. The writers know only the model.
"""

from pathlib import Path

from brcp.method.calculation import Calculation
from brcp.modelling.model import Model
from brcp.pricing.facility import FacilityModel
from brcp.pricing.market_model import MarketModel

ENDINGS = (".xlsx", ".html", ".htm", ".md")


def calculator_page(model: Model) -> bytes:
    from brcp.reports.calculator.calculator_plan import facility_plan, outlook_plan, year_plan
    from brcp.reports.calculator.page import calculator_html

    if isinstance(model, Calculation):
        plan = year_plan(model)
    elif isinstance(model, FacilityModel):
        plan = facility_plan(model)
    else:
        assert isinstance(model, MarketModel)
        plan = outlook_plan(model)
    return calculator_html(model, plan).encode()


def report_files(model: Model, prior: Calculation | None, output: Path, ending: str) -> dict[Path, bytes]:
    """The content of each file to write. A report in Markdown has its charts beside it."""
    if ending == ".xlsx":
        return {output: _workbook(model, prior)}
    from brcp.reports.papers.facility_paper import facility_report
    from brcp.reports.papers.outlook_paper import outlook_report
    from brcp.reports.papers.year_paper import year_report
    from brcp.reports.render.paper_files import report_html, report_markdown

    if isinstance(model, Calculation):
        report = year_report(model, prior)
    elif isinstance(model, FacilityModel):
        report = facility_report(model)
    else:
        assert isinstance(model, MarketModel)
        report = outlook_report(model)
    if ending != ".md":
        return {output: report_html(report).encode()}
    text, charts = report_markdown(report, output.stem)
    return {output: text.encode(), **{output.with_name(name): chart for name, chart in charts.items()}}


def _workbook(model: Model, prior: Calculation | None) -> bytes:
    from brcp.reports.workbook.outlook_plan import facility_plan, outlook_plan
    from brcp.reports.workbook.writer import workbook_bytes
    from brcp.reports.workbook.year_plan import year_plan

    if isinstance(model, Calculation):
        plan = year_plan(model, prior)
    elif isinstance(model, FacilityModel):
        plan = facility_plan(model)
    else:
        assert isinstance(model, MarketModel)
        plan = outlook_plan(model)
    return workbook_bytes(model, plan)
