"""The Reserve Capacity Price on one or more curves."""

from typing import Any

from brcp.figures.units import Unit
from brcp.pricing.curves import Curve, Priced, caveats_of
from brcp.pricing.quotes import NUDGE_MW, QuotedBrcp, Quotes
from brcp.reports.document import Document, Number, Row, Table
from brcp.reports.views.curve_charts import curve_plot
from brcp.reports.views.footnotes import file_line
from brcp.reports.views.input_changes import change_lines
from brcp.reports.views.standing import as_published, identity, later_price, standing
from brcp.reports.wording import dollars, in_prose, needed_decimals, number_text, percent

MONTHS = 12

_PLAIN_NAMES = {
    "peak-2025": "the 2025 Peak curve",
    "peak-2019": "the 2019 curve",
    "flexible-2025": "the 2025 Flexible curve",
    "flexible-proposed": "the proposed Flexible curve",
}


def price_cell(price: float, signed: bool = False) -> Number:
    return Number(price, Unit.PER_MW_YEAR, 2, signed)


def in_plain_words(text: str) -> str:
    """A sentence with the market's own curves named as a general reader would know them."""
    for code, name in _PLAIN_NAMES.items():
        text = text.replace(code, name)
    return text


def _ratio(ratio: float) -> Number:
    return Number(ratio, Unit.RATE, needed_decimals(ratio * 100, 2, 3))


def _benchmark_lines(benchmark: QuotedBrcp) -> list[str]:
    calculation = benchmark.calculation
    if not calculation:
        return [f"BRCP: {dollars(benchmark.peak)}, as given with --brcp."]
    if calculation.status == "reconstruction":
        return [
            f"BRCP: {dollars(benchmark.peak)} for {calculation.capacity_year}, {as_published(calculation)}.",
            *later_price(calculation),
        ]
    line = f"BRCP: {dollars(benchmark.peak)}, from {calculation.year}, for {calculation.capacity_year}."
    return [line, *standing(calculation)]


def _balance(priced: Priced) -> str:
    surplus = priced.credits - priced.rct
    credits, target = (in_prose(each, Unit.MW) for each in (priced.credits, priced.rct))
    if not surplus:
        return f"{credits} of credits exactly meet the target."
    size = f"{in_prose(abs(surplus), Unit.MW)} ({percent(abs(priced.ratio - 1))})"
    return (
        f"{credits} of credits against a target of {target}: a {'surplus' if surplus > 0 else 'shortfall'} of {size}."
    )


def curve_document(quotes: Quotes) -> Document:
    first = quotes.headline
    calculation = quotes.benchmark.calculation
    if len(quotes.peak) == 1:
        lead = [f"{dollars(first.price, 2)} per MW a year on {first.curve.name}", _balance(first)]
        tables = [_price_table(quotes.peak[0]), _nudge_table(quotes.peak[0])]
    else:
        lead = [f"For a target of {in_prose(first.rct, Unit.MW)}"]
        tables = _range_tables(quotes)
    if quotes.flexible:
        tables += _flexible_tables(quotes)
    tables.append(breakpoint_table([*quotes.peak[0], *quotes.flexible]))
    notes = caveats_of([*quotes.all_peak, *quotes.flexible])
    if any(each.curve.file.group == "overseas" for each in quotes.peak[0]):
        notes.append("Overseas curves are scaled to this BRCP and target. Most are set on net cost of new entry.")
    notes += [file_line(calculation)] if calculation else []
    lead += change_lines(calculation) if calculation else []
    lead += _benchmark_lines(quotes.benchmark) + quotes.notes
    return Document("Reserve Capacity Price", lead, tables, notes, plot=curve_plot(quotes))


def _price_table(prices: list[Priced]) -> Table:
    rows = [
        Row(
            each.curve.name,
            [
                Number(each.multiplier, Unit.NUMBER, 4),
                price_cell(each.price),
                Number(each.price / MONTHS, Unit.PER_MW_MONTH, 2),
                Number(each.total_payments, Unit.PER_YEAR),
            ],
            each.curve.name,
        )
        for each in prices
    ]
    return Table("prices", "The price", ["Multiplier", "Price", "Monthly", "Total payments"], rows, corner="Curve")


def _nudge_table(prices: list[Priced]) -> Table:
    rows = []
    for each in prices:
        moved = [each.moved_by(-NUDGE_MW), each.moved_by(NUDGE_MW)]
        cells = [price_cell(other.price - each.price, signed=True) for other in moved]
        cells += [Number(other.total_payments - each.total_payments, Unit.PER_YEAR, signed=True) for other in moved]
        rows.append(Row(each.curve.name, cells, each.curve.name))
    columns = ["Price, less", "Price, more", "Payments, less", "Payments, more"]
    return Table("nudge", f"The change with {NUDGE_MW} MW of credits less or more", columns, rows, corner="Curve")


def _range_tables(quotes: Quotes) -> list[Table]:
    names = [each.curve.name for each in quotes.peak[0]]
    prices, payments = [], []
    for row in quotes.peak:
        label = number_text(Number(row[0].credits, Unit.MW))
        key = f"{row[0].credits:.15g}"
        prices.append(Row(label, [Number(row[0].ratio, Unit.RATE), *(price_cell(each.price) for each in row)], key))
        payments.append(Row(label, [Number(each.total_payments, Unit.PER_YEAR) for each in row], key))
    return [
        Table("price_range", "The price", ["Of target", *names], prices, corner="Credits (MW)"),
        Table("payments_range", "Total payments", names, payments, corner="Credits (MW)"),
    ]


def _flexible_tables(quotes: Quotes) -> list[Table]:
    peak = quotes.headline
    rows = []
    for each in quotes.flexible:
        top_up = each.top_up(peak)
        cells = [Number(each.multiplier, Unit.NUMBER, 4), price_cell(each.price), price_cell(top_up)]
        rows.append(Row(each.curve.name, [*cells, Number(top_up * each.credits, Unit.PER_YEAR)], each.curve.name))
    notes = [
        f"{_balance(quotes.flexible[0])} The Flexible BRCP is {dollars(quotes.benchmark.flexible)}.",
        f"Flexible credits are paid only the top-up: the excess over the Peak price on {peak.curve.name}.",
    ]
    return [
        Table(
            "flexible", "Flexible capacity", ["Multiplier", "Price", "Top-up", "Top-up payments"], rows, notes, "Curve"
        )
    ]


def breakpoint_table(prices: list[Priced]) -> Table:
    rows = [
        Row(
            each.curve.name,
            [
                _ratio(ratio),
                Number(ratio * each.rct, Unit.MW, 2),
                Number(multiplier, Unit.NUMBER, 4),
                price_cell(multiplier * each.brcp),
            ],
            f"{each.curve.name}.{position}",
        )
        for each in prices
        for position, (ratio, multiplier) in enumerate(each.curve.points, 1)
    ]
    return Table("breakpoints", "Breakpoints", ["Of target", "Credits", "Multiplier", "Price"], rows, corner="Curve")


def curve_json(quotes: Quotes) -> dict[str, Any]:
    calculation = quotes.benchmark.calculation
    return {
        "brcp": quotes.benchmark.peak,
        "determination": identity(calculation) if calculation else None,
        "prices": [_priced_json(each) for each in quotes.all_peak],
        "flexible": [
            {
                **_priced_json(each),
                "brcp": each.brcp,
                "top_up": (top_up := each.top_up(quotes.headline)),
                "total_payments": top_up * each.credits,
            }
            for each in quotes.flexible
        ],
        "notes": _benchmark_lines(quotes.benchmark) + quotes.notes + caveats_of([*quotes.all_peak, *quotes.flexible]),
    }


def _priced_json(each: Priced) -> dict[str, Any]:
    return {
        "curve": each.curve.name,
        "rct": each.rct,
        "credits": each.credits,
        "ratio": each.ratio,
        "surplus": each.credits - each.rct,
        "multiplier": each.multiplier,
        "price": each.price,
        "monthly_price": each.price / MONTHS,
        "total_payments": each.total_payments,
        "price_with_100_mw_less": each.moved_by(-NUDGE_MW).price,
        "price_with_100_mw_more": each.moved_by(NUDGE_MW).price,
        "breakpoints": [
            {"ratio": ratio, "credits": ratio * each.rct, "multiplier": multiplier, "price": multiplier * each.brcp}
            for ratio, multiplier in each.curve.points
        ],
    }


def curve_list_document(curves: list[Curve]) -> Document:
    rows = [
        Row(each.name, [f"{each.file.title}. {each.file.standing}.", each.file.source], each.name) for each in curves
    ]
    lead = ["Name one with --curve, or several with all, wem or overseas"]
    return Document("Price curves", lead, [Table("curves", "Curves", ["Standing", "Source"], rows, corner="Name")])


def curve_list_json(curves: list[Curve]) -> dict[str, Any]:
    described = ("title", "group", "standing", "source")
    return {
        "curves": [
            {"name": each.name, **{key: getattr(each.file, key) for key in described}, "points": each.points}
            for each in curves
        ]
    }
