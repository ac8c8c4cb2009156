"""Plans the sheet that searches for a rate of return, step by step as brcp does."""

from brcp.graph.discounting import HALVINGS, RATE_STEP, RATES_TRIED
from brcp.graph.figure import Figure, at_least, constant, if_zero, present_value, total
from brcp.graph.units import Unit
from brcp.pricing.investment import financed
from brcp.reports.document import Number, Row, Table
from brcp.reports.workbook.cell_formulas import RateSearch
from brcp.reports.workbook.workbook_plan import SheetPlan

_LEAD = (
    "Nothing here needs to be changed. Excel's IRR cannot place the capital part of a year early, and gives one rate "
    "even where there are several. So this sheet tries rates from -90% to 1,000%, counts how often the net present "
    "value crosses zero, and narrows in on the crossing."
)
_LABEL = "Part of a search"


def rate_sheet(rate_of_return: Figure) -> tuple[SheetPlan, RateSearch]:
    capital, financing_years, *cash = rate_of_return.operands

    def value_at(rate: Figure) -> Figure:
        return present_value(rate, cash) - financed(capital, rate, financing_years)

    rates = [constant(rate) for rate in RATES_TRIED]
    values = [value_at(rate) for rate in rates]
    crossings = [_differ_in_sign(*values[place : place + 2]) for place in range(len(rates) - 1)]
    lows = [rate * crossing for rate, crossing in zip(rates, crossings, strict=False)]
    tried = [
        Row(_LABEL, [_rate(rate), _dollars(value), _count(crossing), _rate(low)])
        for rate, value, crossing, low in zip(rates, values, crossings, lows, strict=False)
    ]
    tried.append(Row(_LABEL, [_rate(rates[-1]), _dollars(values[-1]), "", ""]))

    count = total(crossings)
    start = low = if_zero(count - 1, total(lows), constant(0))
    narrowed = [Row(_LABEL, ["", "", _count(count), _rate(start)])]
    for halving in range(1, HALVINGS + 1):
        trial = low + (1 + start) * ((RATE_STEP - 1) / 2**halving)
        value = value_at(trial)
        low = if_zero(_differ_in_sign(value, values[0]), trial, low)
        narrowed.append(Row(_LABEL, [_rate(trial), _dollars(value), "", _rate(low)]))
    columns = ["Rate", "Net present value", "Crossings", "Rate below a crossing"]
    tables = [
        Table("narrowed", "Narrowing in", columns, narrowed),
        Table("tried", "Each rate that is tried", columns, tried),
    ]
    sheet = SheetPlan(
        "Rate of return", "The search for the rate of return", [_LEAD], tables, (14, 40, 11, 14), label_width=28
    )
    return sheet, RateSearch(count, low)


def _differ_in_sign(first: Figure, second: Figure) -> Figure:
    return (at_least(first, 0) - at_least(second, 0)) ** 2


def _rate(figure: Figure) -> Number:
    return Number(figure.value, Unit.RATE, 4, figure=figure)


def _dollars(figure: Figure) -> Number:
    return Number(figure.value, Unit.DOLLARS, figure=figure)


def _count(figure: Figure) -> Number:
    return Number(figure.value, Unit.NUMBER, 0, figure=figure)
