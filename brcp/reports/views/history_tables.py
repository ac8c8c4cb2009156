"""The record, or a forecast, year by year."""

from typing import Any

from brcp.graph.units import Unit
from brcp.pricing.curves import caveats_of
from brcp.pricing.history import PricedHistory, PricedYear
from brcp.pricing.record import recorded_years
from brcp.reading.dates import capacity_year
from brcp.reading.fields import Value
from brcp.reports.document import Cell, Document, LineChart, Number, Row, Series, Table
from brcp.reports.views.curve_tables import price_cell
from brcp.reports.views.description import describe
from brcp.reports.views.facility_basis import LOOKBACK_NOTE
from brcp.reports.views.forecast import most_changed_price
from brcp.reports.views.input_changes import change_lines
from brcp.reports.wording import dollars

_HALF_A_CENT = 0.005


def _recorded(year: PricedYear, key: str, unit: Unit, digits: int | None = None) -> Number | None:
    value: Value | None = getattr(year.market.inputs, key)
    number = getattr(year.in_force, key, value and value.number)
    return None if number is None else Number(number, unit, digits, second_hand=key in year.market.second_hand)


def _table(key: str, title: str, columns: list[str], rows: list[Row], notes: list[str]) -> Table:
    return Table(key, title, columns, [row._replace(key=row.label) for row in rows], notes, "Year")


def _extra_payments(history: PricedHistory) -> float:
    return sum(year.computed.total_payments - year.in_force.total_payments for year in history.years)


def history_document(history: PricedHistory, file: str | None) -> Document:
    years = history.years
    inputs = [
        Row(
            year.market.name,
            [
                _recorded(year, "brcp", Unit.PER_MW_YEAR),
                _recorded(year, "rct", Unit.MW),
                _recorded(year, "credits", Unit.MW, 3),
                Number(year.computed.ratio, Unit.RATE),
            ],
        )
        for year in years
    ]
    tables = [
        _table("market", "The benchmark and the market", ["BRCP", "Target", "Credits", "Of target"], inputs, []),
        _price_table(history),
    ]
    if history.replayed:
        tables.append(_replay_table(history, history.replayed.name))
    tables += _transitional_tables(history) + _flexible_tables(years)
    prices = [
        priced
        for year in years
        for priced in (year.computed, year.in_force, year.market.flexible and year.market.flexible.priced)
        if priced
    ]
    notes = [*caveats_of(prices), *([f"Inputs: {file}"] if file else [])]
    return Document(
        history.outlook.file.title or "Reserve Capacity Prices",
        [
            _lead(history),
            *change_lines(history.outlook, most_changed_price(history.outlook)),
            *describe(history.outlook).standing,
        ],
        tables,
        notes,
    )


def _lead(history: PricedHistory) -> str:
    span = f"{history.years[0].market.name} to {history.years[-1].market.name}"
    if history.replayed:
        extra = _extra_payments(history)
        is_on_record = history.years[0].market.first in recorded_years()
        caveat = " In fact most credits were on the transitional band." if is_on_record else ""
        return (
            f"If every credit floated, consumers would pay {dollars(abs(extra))} {'less' if extra < 0 else 'more'} "
            f"on {history.replayed.name} over {span}.{caveat}"
        )
    misses = [
        abs(year.computed.price - price.number)
        for year in history.years
        if (price := year.market.inputs.published_price)
    ]
    if not misses:
        return f"Prices for {span}"
    return (
        f"{sum(miss <= _HALF_A_CENT for miss in misses)} of {len(misses)} published Peak prices are reproduced "
        f"to the cent"
    )


def _price_table(history: PricedHistory) -> Table:
    has_published = any(year.market.inputs.published_price for year in history.years)
    rows = []
    for year in history.years:
        peak = year.in_force
        published = _recorded(year, "published_price", Unit.PER_MW_YEAR, 2)
        beside = [published, price_cell(peak.price - published.value, signed=True) if published else None]
        rest = beside if has_published else [Number(peak.total_payments, Unit.PER_YEAR)]
        rows.append(Row(year.market.name, [peak.curve.name, price_cell(peak.price), *rest]))
    columns = ["Curve", "Computed", *(["Published", "Difference"] if has_published else ["Total payments"])]
    return _table("prices", "The Peak price on the curve in force", columns, rows, [])


def _replay_table(history: PricedHistory, name: str) -> Table:
    payments = [(year.in_force.total_payments, year.computed.total_payments) for year in history.years]

    def paid(in_force: float, replayed: float) -> list[Number]:
        return [
            Number(in_force, Unit.PER_YEAR),
            Number(replayed, Unit.PER_YEAR),
            Number(replayed - in_force, Unit.PER_YEAR, signed=True),
        ]

    rows = [
        Row(year.market.name, [price_cell(year.computed.price), *paid(*year_payments)])
        for year, year_payments in zip(history.years, payments, strict=True)
    ]
    rows.append(Row("All", ["", *paid(*map(sum, zip(*payments, strict=True)))], style="total"))
    note = (
        "Payments are the price times all credits. They leave out transitional and fixed prices, and assume "
        "that another curve would have drawn the same credits."
    )
    return _table(
        "replay", f"Replayed on {name}", ["Price", "Paid in force", "Paid replayed", "Difference"], rows, [note]
    )


def _transitional_tables(history: PricedHistory) -> list[Table]:
    band = history.outlook.file.own_band
    years = history.years
    has_lookback = bool(history.outlook.band_with_lookback)
    rows = []
    for year in years:
        published = _recorded(year, "published_transitional_price", Unit.PER_MW_YEAR, 2)
        cells: list[Cell] = [price_cell(figure.value) for figure in year.band] if year.band else [None] * 3
        if has_lookback:
            cells.append(price_cell(year.band_with_lookback.price.value) if year.band_with_lookback else None)
        if year.band or published:
            rows.append(Row(year.market.name, [*cells, published]))
    notes = []
    if any(row.cells[0] is None for row in rows):
        notes.append("The floor and ceiling are shown only for years whose CPI step is known.")
    if band and band.last_year < years[-1].market.first:
        notes.append(f"The band ends with {capacity_year(band.last_year)}, and the price then floats.")
    computed = "Computed"
    if any("forecast_cpi" in year.market.inputs.inferred for year in years):
        computed = "From inferred steps"
        notes.append(
            "The CPI steps are inferred: they were worked back from these prices, so agreeing with them is no check."
        )
    columns = ["Floor", "Ceiling", computed, "Published"]
    if has_lookback:
        columns.insert(3, "With lookback")
        notes.append(LOOKBACK_NOTE)
    table = _table("transitional", "The transitional price", columns, rows, notes)
    return [table._replace(in_csv={computed: "Computed"})] if rows else []


def _flexible_tables(years: list[PricedYear]) -> list[Table]:
    rows = []
    for year in years:
        flexible = year.market.flexible
        published = _recorded(year, "published_flexible_price", Unit.PER_MW_YEAR, 2)
        if flexible or published:
            computed = (
                [price_cell(flexible.price.value), price_cell(year.market.top_up.value)] if flexible else [None, None]
            )
            rows.append(Row(year.market.name, [*computed, published]))
    is_known = all(row.cells[0] for row in rows)
    notes = [] if is_known else ["It is computed only where the Flexible target and credits are known."]
    return [_table("flexible", "The Flexible price", ["Computed", "Top-up", "Published"], rows, notes)] if rows else []


def history_chart(history: PricedHistory) -> LineChart:
    years = history.years
    first = history.years[0].market.first

    def series(name: str, colour: str, prices: list[float]) -> Series:
        return Series(
            name, [(year.market.first - first, price) for year, price in zip(years, prices, strict=True)], colour=colour
        )

    lines = [
        series("Reserve Capacity Price", "paid", [year.in_force.price for year in years]),
        series("BRCP", "brcp", [year.computed.brcp for year in years]),
    ]
    if history.replayed:
        lines.append(series(f"Price on {history.replayed.name}", "other", [year.computed.price for year in years]))
    names = [capacity_year(start_year) for start_year in range(first, years[-1].market.first + 1)]
    second_hand = [year.market.name for year in years if "brcp" in year.market.second_hand]
    x_label = "Capacity year" + (f" (BRCPs from {second_hand[0]} are second-hand)" if second_hand else "")
    return LineChart(f"The BRCP and the price paid, {names[0]} to {names[-1]}", x_label, "$/MW/year", lines, names)


def history_json(history: PricedHistory) -> dict[str, Any]:
    return {"replayed": history.replayed.name if history.replayed else None, "years": [*map(year_row, history.years)]}


def year_row(year: PricedYear) -> dict[str, Any]:
    market = year.market
    computed = year.computed
    inputs = year.market.inputs
    published = ("published_price", "published_transitional_price", "published_flexible_price")
    return {
        "capacity_year": market.name,
        "brcp": computed.brcp,
        "rct": computed.rct,
        "credits": computed.credits,
        "curve": computed.curve.name,
        "computed_price": computed.price,
        "total_payments": computed.total_payments,
        "curve_in_force": year.in_force.curve.name,
        "price_in_force": year.in_force.price,
        "payments_in_force": year.in_force.total_payments,
        "transitional_price": year.band.price.value if year.band else None,
        "transitional_price_with_lookback": year.band_with_lookback.price.value if year.band_with_lookback else None,
        "flexible_price": market.flexible.price.value if market.flexible else None,
        **{key: value.number if (value := getattr(inputs, key)) else None for key in published},
        "second_hand": list(market.second_hand),
        "inferred": inputs.inferred,
    }
