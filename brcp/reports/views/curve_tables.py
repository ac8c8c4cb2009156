"""The Reserve Capacity Price on one or more curves."""

from typing import Any

from brcp.graph.units import Unit
from brcp.method.calculation import Calculation
from brcp.pricing.curves import Curve, Priced, caveats_of
from brcp.pricing.quotes import NUDGE_MW, QuotedBrcp, Quotes
from brcp.reports.document import Document, Number, Row, Table
from brcp.reports.views.curve_charts import curve_plot
from brcp.reports.views.footnotes import file_line, what_is_set
from brcp.reports.views.input_changes import change_lines
from brcp.reports.views.price_paid import TOTAL_PAYMENTS_NOTE
from brcp.reports.views.standing import as_published, identity, later_price, standing
from brcp.reports.wording import dollars, in_prose, needed_decimals, number_text, percent

MONTHS = 12


def price_cell(price: float, signed: bool = False) -> Number:
    return Number(price, Unit.PER_MW_YEAR, 2, signed)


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
    line = f"BRCP: {dollars(benchmark.peak)}, from the {calculation.year} cycle, for {calculation.capacity_year}."
    return [line, *standing(calculation)]


def _balance(priced: Priced) -> str:
    surplus = priced.credits - priced.rct
    credits, target = (in_prose(megawatts, Unit.MW) for megawatts in (priced.credits, priced.rct))
    if not surplus:
        return f"{credits} of credits exactly meet the target."
    size = f"{in_prose(abs(surplus), Unit.MW)} ({percent(abs(priced.ratio - 1))})"
    return (
        f"{credits} of credits against a target of {target}: a {'surplus' if surplus > 0 else 'shortfall'} of {size}."
    )


def curve_document(quotes: Quotes) -> Document:
    """The prices on every curve. If no curve was asked for, the terminal shows only the one in force."""
    if quotes.has_chosen_curves:
        return _document(quotes)
    in_force = quotes._replace(peak=[row[:1] for row in quotes.peak], flexible=quotes.flexible[:1])
    return _document(quotes)._replace(brief=_document(in_force))


def _when_paid(calculation: Calculation | None) -> list[str]:
    if not calculation:
        return []
    first = calculation.first_year
    return [
        f"It is the price for the capacity year from 1 October {first} to 30 September {first + 1}. "
        "For this year's price, and earlier ones, run brcp history."
    ]


def _document(quotes: Quotes) -> Document:
    first, calculation = quotes.headline, quotes.benchmark.calculation
    if len(quotes.peak) == 1:
        lead = [
            f"{dollars(first.price, 2)} per MW a year on {first.curve.name}",
            *_when_paid(calculation),
            _balance(first),
        ]
        tables = [_price_table(quotes.peak[0]), _nudge_table(quotes.peak[0])]
    else:
        lead = [f"For a target of {in_prose(first.rct, Unit.MW)}", *_when_paid(calculation)]
        tables = _range_tables(quotes)
    if quotes.flexible:
        tables += _flexible_tables(quotes)
    tables.append(breakpoint_table([*quotes.peak[0], *quotes.flexible]))
    notes = caveats_of([*quotes.all_peak, *quotes.flexible])
    if any(priced.curve.file.group == "overseas" for priced in quotes.peak[0]):
        notes.append("Overseas curves are scaled to this BRCP and target. Most are set on net cost of new entry.")
    notes += [*what_is_set(calculation), file_line(calculation)] if calculation else []
    brcp, *its_standing = _benchmark_lines(quotes.benchmark)
    lead += [
        brcp,
        *(change_lines(calculation, is_just_given=True) if calculation else []),
        *its_standing,
        *quotes.notes,
    ]
    return Document("Reserve Capacity Price", lead, tables, notes, plot=curve_plot(quotes))


def _price_table(prices: list[Priced]) -> Table:
    rows = [
        Row(
            priced.curve.name,
            [
                Number(priced.multiplier, Unit.NUMBER, 4),
                price_cell(priced.price),
                Number(priced.price / MONTHS, Unit.PER_MW_MONTH, 2),
                Number(priced.total_payments, Unit.PER_YEAR),
            ],
            priced.curve.name,
        )
        for priced in prices
    ]
    columns = ["Multiplier", "Price", "Monthly", "Total payments"]
    return Table("prices", "The price", columns, rows, [TOTAL_PAYMENTS_NOTE], "Curve")


def _nudge_table(prices: list[Priced]) -> Table:
    rows = []
    for priced in prices:
        moved = [priced.moved_by(-NUDGE_MW), priced.moved_by(NUDGE_MW)]
        cells = [price_cell(other.price - priced.price, signed=True) for other in moved]
        cells += [Number(other.total_payments - priced.total_payments, Unit.PER_YEAR, signed=True) for other in moved]
        rows.append(Row(priced.curve.name, cells, priced.curve.name))
    in_csv = {
        "Price, with fewer": "Price, less",
        "Price, with more": "Price, more",
        "Payments, with fewer": "Payments, less",
        "Payments, with more": "Payments, more",
    }
    title = f"How much would change if the market had {NUDGE_MW} MW fewer credits, or {NUDGE_MW} MW more"
    return Table("nudge", title, list(in_csv), rows, corner="Curve", in_csv=in_csv)


def _range_tables(quotes: Quotes) -> list[Table]:
    names = [priced.curve.name for priced in quotes.peak[0]]
    prices, payments = [], []
    for row in quotes.peak:
        label = number_text(Number(row[0].credits, Unit.MW))
        key = f"{row[0].credits:.15g}"
        prices.append(Row(label, [Number(row[0].ratio, Unit.RATE), *(price_cell(priced.price) for priced in row)], key))
        payments.append(Row(label, [Number(priced.total_payments, Unit.PER_YEAR) for priced in row], key))
    return [
        Table("price_range", "The price", ["Of target", *names], prices, corner="Credits (MW)"),
        Table("payments_range", "Total payments", names, payments, [TOTAL_PAYMENTS_NOTE], "Credits (MW)"),
    ]


def _flexible_tables(quotes: Quotes) -> list[Table]:
    peak = quotes.headline
    rows = []
    for priced in quotes.flexible:
        top_up = priced.top_up(peak)
        cells = [Number(priced.multiplier, Unit.NUMBER, 4), price_cell(priced.price), price_cell(top_up)]
        rows.append(Row(priced.curve.name, [*cells, Number(top_up * priced.credits, Unit.PER_YEAR)], priced.curve.name))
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
            priced.curve.name,
            [
                _ratio(ratio),
                Number(ratio * priced.rct, Unit.MW, 2),
                Number(multiplier, Unit.NUMBER, 4),
                price_cell(multiplier * priced.brcp),
            ],
            f"{priced.curve.name}.{position}",
        )
        for priced in prices
        for position, (ratio, multiplier) in enumerate(priced.curve.points, 1)
    ]
    return Table(
        "breakpoints", "The corners of the curve", ["Of target", "Credits", "Multiplier", "Price"], rows, corner="Curve"
    )


def curve_json(quotes: Quotes) -> dict[str, Any]:
    calculation = quotes.benchmark.calculation
    return {
        "brcp": quotes.benchmark.peak,
        "determination": identity(calculation) if calculation else None,
        "prices": [_priced_json(priced) for priced in quotes.all_peak],
        "flexible": [
            {
                **_priced_json(priced),
                "brcp": priced.brcp,
                "top_up": (top_up := priced.top_up(quotes.headline)),
                "total_payments": top_up * priced.credits,
            }
            for priced in quotes.flexible
        ],
        "notes": _benchmark_lines(quotes.benchmark) + quotes.notes + caveats_of([*quotes.all_peak, *quotes.flexible]),
    }


def priced_row(priced: Priced) -> dict[str, Any]:
    return {
        "curve": priced.curve.name,
        "rct": priced.rct,
        "credits": priced.credits,
        "ratio": priced.ratio,
        "surplus": priced.credits - priced.rct,
        "multiplier": priced.multiplier,
        "price": priced.price,
        "monthly_price": priced.price / MONTHS,
        "total_payments": priced.total_payments,
        "price_with_100_mw_less": priced.moved_by(-NUDGE_MW).price,
        "price_with_100_mw_more": priced.moved_by(NUDGE_MW).price,
    }


def _priced_json(priced: Priced) -> dict[str, Any]:
    breakpoints = [
        {"ratio": ratio, "credits": ratio * priced.rct, "multiplier": multiplier, "price": multiplier * priced.brcp}
        for ratio, multiplier in priced.curve.points
    ]
    return priced_row(priced) | {"breakpoints": breakpoints}


def curve_list_document(curves: list[Curve]) -> Document:
    rows = [
        Row(curve.name, [f"{curve.file.title}. {curve.file.standing}.", curve.file.source], curve.name)
        for curve in curves
    ]
    lead = ["Name one with --curve, or several with all, wem or overseas"]
    return Document("Price curves", lead, [Table("curves", "Curves", ["Standing", "Source"], rows, corner="Name")])


def curve_row(curve: Curve) -> dict[str, Any]:
    described = ("title", "group", "standing", "source")
    return {"name": curve.name, **{key: getattr(curve.file, key) for key in described}, "points": curve.points}


def curve_list_json(curves: list[Curve]) -> dict[str, Any]:
    return {"curves": [*map(curve_row, curves)]}
