"""Plans the sheet that an owner audits, and copies into a model with tax and debt."""

import math
from datetime import date, timedelta

from brcp.graph.figure import Figure
from brcp.graph.units import Unit
from brcp.pricing.facility import FacilityModel
from brcp.pricing.investment import Investment
from brcp.reports.document import Cell, Live, Number, Row, Table, shown
from brcp.reports.workbook.workbook_plan import SheetPlan

CASH_FLOW = "Cash flow"
_DAYS_A_YEAR = 365.25


def cash_flow_sheet(facility: FacilityModel, investment: Investment) -> SheetPlan:
    lead = [
        "The cash is nominal and before tax, with no debt, on the best open arrangement, which is named below. "
        f"Time is counted in years from 1 October {facility.valued_from}."
    ]
    if not investment.is_sunk:
        lead.append(
            "To check the rate of return, use XIRR on the Net cash flow and Date columns, and not IRR, which takes "
            "every row to be exactly a year after the one before."
        )
    tables = [_by_year(facility, investment), _value(facility, investment)]
    widths = (13,) * len(tables[0].columns)
    return SheetPlan(CASH_FLOW, "The facility's cash flow", lead, tables, widths, label_width=28)


def _by_year(facility: FacilityModel, investment: Investment) -> Table:
    has_top_up = bool(facility.file.facility.flexible_credits)
    paid_for = ["Credits", "Price", *(["Flexible", "Top-up"] if has_top_up else [])]
    columns = [
        "Time",
        "Date",
        *paid_for,
        "Capacity revenue",
        "Other revenue",
        "Fixed O&M",
        "Later costs",
        "Net cash flow",
    ]
    wait = facility.timeline.wait
    rows = []
    if not investment.is_sunk:
        time = wait - investment.financing_years if wait else -investment.financing_years
        when: list[Cell] = [_cell(time, Unit.YEARS, 2), _date_at(time, facility.valued_from)]
        blanks = [""] * (len(columns) - 3)
        rows.append(Row("Capital", [*when, *blanks, _cell(-investment.capital)], "capital"))
    years = zip(facility.life, investment.credits, investment.prices, investment.cash_flows, strict=True)
    for ends, (year, credits, prices, cash) in enumerate(years, wait + 1):
        cells: list[Cell] = [Number(ends, Unit.YEARS, 2), date(year.first + 1, 10, 1)]
        cells += [shown(credits.peak, 3), shown(prices.price)]
        cells += [shown(credits.flexible, 3), shown(prices.top_up)] if has_top_up else []
        rows.append(Row(year.name, [*cells, *map(shown, cash)], year.name))
    return Table("cash_flow", "", columns, rows, corner="Year")


def _date_at(time: Figure, valued_from: int) -> Live:
    """Gives the date that is a time in years after the valuation date."""
    day = date(valued_from, 10, 1) + timedelta(days=math.floor(time.value * _DAYS_A_YEAR))
    return Live(day, f"=DATE({valued_from},10,1)+INT({{}}*{_DAYS_A_YEAR})", time)


def _value(facility: FacilityModel, investment: Investment) -> Table:
    """Works out the net present value from this sheet's own cash, so that it can be followed here."""
    cash = facility.valuation.discounted([cash_flow.net for cash_flow in investment.cash_flows])
    names = ",".join(f'"{arrangement.label}"' for arrangement in facility.arrangements)
    rows = [
        Row("Arrangement", [Live(facility.best.label, f"=CHOOSE({{}},{names})", investment.best)]),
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
