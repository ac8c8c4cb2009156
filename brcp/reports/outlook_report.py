"""An outlook or a facility, as sections for the HTML and Markdown reports."""

from brcp import __version__
from brcp.pricing.facility import Revenue
from brcp.pricing.outlook import Outlook
from brcp.reports.report import Picture, Report, Section, sensitivity_section
from brcp.reports.views import facility, forecast
from brcp.reports.views.description import describe
from brcp.reports.views.inputs import files_table, inputs_table
from brcp.reports.views.standing import DISCLAIMER


def outlook_report(outlook: Outlook) -> Report:
    about = describe(outlook)
    chart = Picture("forecast", forecast.forecast_chart(outlook))
    sections = [
        Section(
            "prices",
            "The years ahead",
            [forecast.headline_sentence(outlook), chart, *forecast.forecast_tables(outlook), *about.footnotes[:-1]],
        )
    ]
    if isinstance(outlook, Revenue):
        document = facility.facility_document(outlook)
        sections.insert(
            0,
            Section(
                "revenue",
                "Revenue",
                [document.lead[0], Picture("revenue", facility.facility_chart(outlook)), *document.tables],
            ),
        )
    sections += [
        sensitivity_section(outlook),
        Section("inputs", "Inputs and their sources", [inputs_table(outlook)]),
        Section("provenance", "Program and files", [f"Made with brcp {__version__}.", files_table(outlook, None)]),
    ]
    span = f"Capacity years {outlook.years[0].name} to {outlook.years[-1].name}"
    return Report(about.title, span, [*filter(None, [about.mark.upper()]), *about.standing], DISCLAIMER, sections)
