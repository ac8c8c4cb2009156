"""The sheets of an outlook's or a facility's workbook."""

from brcp.pricing.facility import Revenue
from brcp.pricing.outlook import Outlook
from brcp.reports.document import Row, Table, shown
from brcp.reports.views.curves import in_plain_words
from brcp.reports.views.description import describe, for_readers
from brcp.reports.views.facility import payment_tables
from brcp.reports.views.forecast import forecast_tables
from brcp.reports.views.standing import assumed_basis
from brcp.reports.workbook.plan import SUMMARY, NativeChart, Plan, Sheet, closing_notes, workings_sheet


def outlook_plan(outlook: Outlook) -> Plan:
    about, prices = describe(outlook), forecast_tables(outlook)
    lead = [f"As written: {line}" for line in for_readers(outlook)]
    notes = closing_notes(outlook, None, [*map(in_plain_words, about.footnotes[:-1]), *assumed_basis(outlook)])
    results = [f"years.{year.name}.{key}" for year in outlook.years for key in ("brcp", "price", "top_up")]
    chart = NativeChart("The BRCP and the price paid ($/MW/year)", "prices", (1, 5), ["brcp", "paid"], is_by_year=True)
    sheets = [Sheet(SUMMARY, about.heading, lead, prices, (9, 12, 9, 9, 11, 12), notes, charts=[chart], label_width=10)]
    if isinstance(outlook, Revenue):
        choices, payments = outlook.arrangements, payment_tables(outlook, outlook.arrangements, is_live=True)
        colours = [each.key for each in choices]
        charts = [
            NativeChart("Present value ($), open or not", "arrangements", (0,), colours),
            NativeChart("Revenue ($ a year)", "revenue", tuple(range(len(choices))), colours, slice(-1), True),
        ]
        tables = [_arrangements_table(outlook), payments[-1]]
        sheets = [
            Sheet(SUMMARY, about.heading, lead, tables, (14,) * 5, notes, charts=charts, label_width=24),
            Sheet("Revenue", "The facility's revenue", [], payments, label_width=26),
            Sheet("Market", "The market's prices", [], prices, label_width=26),
        ]
        results += [f"{each.key}.{key}" for each in choices for key in ("present_value", "available")]
    return Plan([*sheets, workings_sheet(outlook, sheets)], results)


def _arrangements_table(revenue: Revenue) -> Table:
    rows = [
        Row(each.label, [shown(each.present_value), shown(each.available, 0)], each.key)
        for each in revenue.arrangements
    ]
    return Table(
        "arrangements", "The present value of each arrangement", ["Present value", "Open (1) or closed (0)"], rows
    )
