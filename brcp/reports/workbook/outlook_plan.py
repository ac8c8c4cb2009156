"""The sheets of an outlook's or a facility's workbook."""

from brcp.pricing.facility import Revenue
from brcp.pricing.outlook import Outlook
from brcp.reports.document import Row, Table, shown
from brcp.reports.views.description import describe
from brcp.reports.views.facility import payment_tables
from brcp.reports.views.forecast import forecast_tables
from brcp.reports.workbook.plan import SUMMARY, Plan, Sheet, closing_notes, inputs_sheet, workings_sheet


def outlook_plan(outlook: Outlook) -> Plan:
    about, prices = describe(outlook), forecast_tables(outlook)
    lead = [line if line == outlook.file.standing else f"As written: {line}" for line in about.standing]
    notes = closing_notes(outlook, None, about.footnotes[:-1])
    results = [f"years.{year.name}.{key}" for year in outlook.years for key in ("brcp", "price", "top_up")]
    summary, stages = prices, []
    if isinstance(outlook, Revenue):
        summary = [_arrangements_table(outlook)]
        stages = [
            Sheet("Revenue", "The facility's revenue", [], payment_tables(outlook, outlook.arrangements, is_live=True)),
            Sheet("Market", "The market's prices", [], prices),
        ]
        results += [f"{each.key}.{key}" for each in outlook.arrangements for key in ("present_value", "available")]
    sheets = [Sheet(SUMMARY, about.heading, lead, summary, notes=notes), inputs_sheet(outlook), *stages]
    return Plan([*sheets, workings_sheet(outlook, sheets)], results)


def _arrangements_table(revenue: Revenue) -> Table:
    rows = [
        Row(each.label, [shown(each.present_value), shown(each.available, 0)], each.key)
        for each in revenue.arrangements
    ]
    return Table(
        "arrangements", "The present value of each arrangement", ["Present value", "Open (1) or closed (0)"], rows
    )
