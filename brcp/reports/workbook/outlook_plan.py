"""Plans the sheets of an outlook's or a facility's workbook."""

from brcp.pricing.facility import FacilityModel
from brcp.pricing.investment import Investment
from brcp.pricing.market_model import MarketModel
from brcp.reports.document import Row, Table, shown
from brcp.reports.views.description import describe, for_readers
from brcp.reports.views.facility_basis import conventions
from brcp.reports.views.facility_tables import payment_tables, value_tables
from brcp.reports.views.forecast import forecast_tables
from brcp.reports.views.standing import assumed_basis
from brcp.reports.workbook.cash_flow_sheet import CASH_FLOW, cash_flow_sheet
from brcp.reports.workbook.rate_sheet import rate_sheet
from brcp.reports.workbook.workbook_plan import (
    SUMMARY,
    NativeChart,
    SheetPlan,
    WorkbookPlan,
    closing_notes,
    workings_sheet,
)


def _summary(outlook: MarketModel, more_notes: list[str]) -> SheetPlan:
    """A summary sheet with its words, but no tables yet."""
    about = describe(outlook)
    lead = [f"As written: {line}" for line in for_readers(outlook)]
    basis = [*more_notes, *about.basis, *assumed_basis(outlook)]
    return SheetPlan(SUMMARY, about.heading, lead, [], notes=closing_notes(outlook, None, basis))


def _yearly_results(outlook: MarketModel) -> list[str]:
    keys = ("brcp", "price", "top_up", "entry", "price_without_entry")
    return [f"years.{year.name}.{key}" for year in outlook.years for key in keys]


def outlook_plan(outlook: MarketModel) -> WorkbookPlan:
    chart = NativeChart("The BRCP and the price paid ($/MW/year)", "prices", (1, 5), ["brcp", "paid"], is_by_year=True)
    summary = _summary(outlook, [])._replace(
        tables=forecast_tables(outlook), widths=(12, 12, 12, 12, 11, 12), charts=[chart], label_width=10
    )
    return WorkbookPlan([summary, workings_sheet(outlook, [summary])], _yearly_results(outlook))


def facility_plan(facility: FacilityModel) -> WorkbookPlan:
    choices, investment = facility.arrangements, facility.investment
    values, *costs = value_tables(facility, choices, is_live=True)
    values = values._replace(
        columns=["Eligible (1) or not (0)" if heading == "Open?" else heading for heading in values.columns]
    )
    payments = payment_tables(facility, choices, is_live=True)
    colours = [arrangement.key for arrangement in choices]
    charts = [NativeChart("Present value of each arrangement ($)", "arrangements", (0,), colours)]
    stages = [
        SheetPlan("Revenue", "The facility's revenue", [], payments, label_width=26),
        SheetPlan("Market", "The market's prices", [], forecast_tables(facility), label_width=26),
    ]
    search = None
    if investment:
        tables = [costs[0], values, _net_cash_table(facility, investment)]
        charts.append(NativeChart("Net cash flow ($ a year)", "cash_flow", (0,), [], is_by_year=True, may_fall=True))
        stages.insert(0, cash_flow_sheet(facility, investment))
        if not investment.is_sunk:
            sheet, search = rate_sheet(investment.rate_of_return)
            stages.append(sheet)
    else:
        tables = [values, payments[-1]]
        columns = tuple(range(len(choices)))
        charts.append(NativeChart("Revenue ($ a year)", "revenue", columns, colours, slice(-1), is_by_year=True))
    summary = _summary(facility, conventions(facility))
    sheets = [summary._replace(tables=tables, widths=(13,) * 5, charts=charts, label_width=24), *stages]
    results = [*_yearly_results(facility), "net_present_value", "internal_rate_of_return", "break_even_price"]
    results += [
        f"{arrangement.key}.{key}"
        for arrangement in choices
        for key in ("present_value", "net_present_value", "available")
    ]
    return WorkbookPlan([*sheets, workings_sheet(facility, sheets)], results, rate_search=search)


def _net_cash_table(facility: FacilityModel, investment: Investment) -> Table:
    years = zip(facility.life, investment.cash_flows, strict=True)
    rows = [Row(year.name, [shown(cash.net)], year.name) for year, cash in years]
    return Table("cash_flow", f"From the {CASH_FLOW} sheet", ["Net cash flow"], rows, corner="Year")
