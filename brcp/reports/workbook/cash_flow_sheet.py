"""Plans the sheet that an owner audits, and copies into a model with tax and debt."""

from brcp.graph.figure import Figure
from brcp.graph.units import Unit
from brcp.pricing.facility import FacilityModel
from brcp.pricing.investment import Investment
from brcp.reports.document import Cell, Number, Row, Table, shown
from brcp.reports.workbook.workbook_plan import SheetPlan

CASH_FLOW = "Cash flow"


def cash_flow_sheet(facility: FacilityModel, investment: Investment) -> SheetPlan:
    lead = (
        "The cash is nominal and before tax, with no debt, on the best arrangement that is open. "
        f"Time is counted in years from 1 October {facility.valued_from}."
    )
    tables = [_by_year(facility, investment), _value(facility, investment)]
    widths = (13,) * len(tables[0].columns)
    return SheetPlan(CASH_FLOW, "The facility's cash flow", [lead], tables, widths, label_width=28)


def _by_year(facility: FacilityModel, investment: Investment) -> Table:
    has_top_up = bool(facility.file.facility.flexible_credits)
    paid_for = ["Credits", "Price", *(["Flexible", "Top-up"] if has_top_up else [])]
    columns = ["Time", *paid_for, "Capacity revenue", "Other revenue", "Fixed O&M", "Later costs", "Net cash flow"]
    wait = facility.timeline.wait
    rows = []
    if not investment.is_sunk:
        time = wait - investment.financing_years if wait else -investment.financing_years
        blanks = [""] * (len(columns) - 2)
        rows.append(Row("Capital", [_cell(time, Unit.YEARS, 2), *blanks, _cell(-investment.capital)], "capital"))
    years = zip(facility.life, investment.credits, investment.prices, investment.cash_flows, strict=True)
    for ends, (year, credits, prices, cash) in enumerate(years, wait + 1):
        cells: list[Cell] = [Number(ends, Unit.YEARS, 2), shown(credits.peak, 3), shown(prices.price)]
        cells += [shown(credits.flexible, 3), shown(prices.top_up)] if has_top_up else []
        rows.append(Row(year.name, [*cells, *map(shown, cash)], year.name))
    return Table("cash_flow", "", columns, rows, corner="Year")


def _value(facility: FacilityModel, investment: Investment) -> Table:
    """Works out the net present value from this sheet's own cash, so that it can be followed here."""
    cash = facility.valuation.discounted([each.net for each in investment.cash_flows])
    rows = [
        Row("Discount rate", [shown(facility.discount_rate)]),
        Row("Present value of cash", [_cell(cash)]),
        Row("Less financed capital", [shown(investment.financed_capital)]),
        Row("Net present value", [_cell(cash - investment.financed_capital)], style="total"),
    ]
    if not investment.is_sunk:
        rows.append(Row(investment.rate_of_return.label, [shown(investment.rate_of_return)]))
    return Table("value", "What that is worth", ["Value"], rows)


def _cell(figure: Figure, unit: Unit = Unit.DOLLARS, digits: int | None = None) -> Number:
    return Number(figure.value, unit, digits, figure=figure)
