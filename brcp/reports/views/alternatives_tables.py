"""Puts several outlooks, or several facilities, in one table."""

from collections.abc import Sequence
from typing import Any

from brcp.errors import shorten
from brcp.graph.figure import Figure
from brcp.graph.units import Unit
from brcp.modelling.model import different_dates, sunk_capital_in
from brcp.pricing.facility import FacilityModel
from brcp.pricing.market_model import MarketModel
from brcp.reading.dates import capacity_year
from brcp.reports.document import BarChart, Cell, Document, LineChart, Number, Row, Series, Span, Table, shown
from brcp.reports.views.description import describe
from brcp.reports.views.facility_basis import horizon_sentences
from brcp.reports.views.facility_tables import facility_json, value_name
from brcp.reports.views.footnotes import file_line
from brcp.reports.views.forecast import forecast_json
from brcp.reports.views.investment_tables import investment_summary
from brcp.reports.wording import dollars, money, whole_number


def names_of(cases: Sequence[MarketModel]) -> list[str]:
    """Names each case by its title or facility. If any is missing or repeated, uses file names, numbered if need be."""
    names = [shorten(describe(case).name, 80) for case in cases]
    if len(set(names)) < len(names) or not all(isinstance(case, FacilityModel) or case.file.title for case in cases):
        names = [case.files[0].path.stem for case in cases]
    names = [f"{name} (scenario)" if case.layer.settings else name for name, case in zip(names, cases, strict=True)]
    return [f"{name} ({place})" if names.count(name) > 1 else name for place, name in enumerate(names, 1)]


def _notes(cases: Sequence[MarketModel]) -> list[str]:
    """What each case rests on. A caveat that holds for them all is given once."""
    caveats = [
        [*(horizon_sentences(case) if isinstance(case, FacilityModel) else []), *describe(case).standing]
        for case in cases
    ]
    shared = [line for line in caveats[0] if all(line in others for others in caveats)]
    return shared + [
        f"{name}: {' '.join([*(line for line in own if line not in shared), file_line(case)])}"
        for name, case, own in zip(names_of(cases), cases, caveats, strict=True)
    ]


def _by_year(
    key: str, title: str, names: list[str], series: list[dict[int, Figure]], digits: int | None = None
) -> Table:
    rows = [
        Row(capacity_year(first), [shown(by_year.get(first), digits) for by_year in series], capacity_year(first))
        for first in sorted({first for by_year in series for first in by_year})
    ]
    return Table(key, title, names, rows, corner="Year")


def outlooks_document(cases: Sequence[MarketModel]) -> Document:
    names = names_of(cases)
    prices = [{year.first: year.peak.price for year in case.years} for case in cases]
    brcps = [{year.first: year.peak.brcp for year in case.years} for case in cases]
    tables = [_by_year("prices", "The Peak price", names, prices), _by_year("brcp", "The BRCP", names, brcps)]
    if any(case.file.entry for case in cases):
        entered = [{year.first: year.supply.entered for year in case.years} for case in cases]
        tables.append(_by_year("entry", "New plant that has entered", names, entered, 0))
    return Document(f"Outlooks compared: {len(cases)} cases", [_widest_gap(prices)], tables, _notes(cases))


def _widest_gap(prices: list[dict[int, Figure]]) -> str:
    """Says in which year the outlooks' Peak prices are furthest apart."""
    shared = sorted(set(prices[0]).intersection(*prices))
    if not shared:
        return "These outlooks have no year in common"
    by_year = {first: [outlook[first].value for outlook in prices] for first in shared}
    first, widest = max(by_year.items(), key=lambda year: max(year[1]) - min(year[1]))
    if max(widest) == min(widest):
        return "The Peak prices are the same in every year that these share"
    spread = f"{dollars(min(widest))} to {dollars(max(widest))}"
    return f"The Peak prices differ most in {capacity_year(first)}, from {spread} per MW a year"


def _comparable_values(cases: Sequence[FacilityModel]) -> tuple[str, list[float]]:
    """Gives the values by which facilities are ranked.

    Net present values are ranked only if every facility has one.
    """
    if all(case.investment for case in cases):
        return value_name(cases[0]), [case.value.value for case in cases]
    return "Present value of capacity revenue", [case.best.present_value.value for case in cases]


def sunk_capital_among(cases: Sequence[MarketModel]) -> str:
    """Says which of the cases have sunk capital, if any has."""
    sunk = [name for name, case in zip(names_of(cases), cases, strict=True) if case.has_sunk_capital]
    return sunk_capital_in(sunk, len(cases))


def facilities_document(cases: Sequence[FacilityModel]) -> Document:
    names = names_of(cases)
    what, values = _comparable_values(cases)
    if len({case.has_sunk_capital for case in cases if case.investment}) > 1:
        lead = [f"{what}: from {money(min(values))} to {money(max(values))}"]
    else:
        best = values.index(max(values))
        lead = [f"Highest {what.lower()}: {money(values[best])} for {names[best]}, over {cases[best].span}"]
    if sunk := sunk_capital_among(cases):
        lead.append(sunk)
    if dates := different_dates(cases):
        lead.append(dates)
    elif len({case.span for case in cases}) > 1:
        lead.append("They cover different years, so this is not like for like.")
    if len({case.discount_rate.value for case in cases}) > 1:
        lead.append("Their discount rates differ.")
    rows = [
        Row("First year", [case.life[0].name for case in cases], "first_year"),
        Row("Last year", [case.life[-1].name for case in cases], "last_year"),
        Row("Power", [shown(case.sizing.power) for case in cases], "power_mw"),
        Row("Storage", [shown(case.sizing.energy) for case in cases], "energy_mwh"),
        Row("Credits in the first year", [shown(case.credits[0].peak, 1) for case in cases], "credits"),
        Row("Discount rate", [shown(case.discount_rate) for case in cases], "discount_rate"),
        Row("Best open arrangement", [case.best.label for case in cases], "best"),
        Row("Present value of capacity revenue", [shown(case.best.present_value) for case in cases], "present_value"),
        *_investment_rows(cases),
    ]
    return Document(
        f"Facilities compared: {len(cases)} cases",
        lead,
        [Table("cases", "The cases", names, rows, is_numeric=True)],
        _notes(cases),
    )


def _investment_rows(cases: Sequence[FacilityModel]) -> list[Row]:
    summaries = [investment_summary(case.investment) if case.investment else None for case in cases]
    measures = {
        "capital": ("Capital", Unit.DOLLARS),
        "net_present_value": ("Net present value", Unit.DOLLARS),
        "internal_rate_of_return": ("Internal rate of return", Unit.RATE),
        "break_even_price": ("Break-even price", Unit.PER_MW_YEAR),
    }
    rows = []
    for key, (label, unit) in measures.items():
        values = [getattr(summary, key, None) for summary in summaries]
        cells: list[Cell] = [None if value is None else Number(value, unit) for value in values]
        rows.append(Row(label, cells, key, "total" if key == "net_present_value" else ""))
    if any(case.has_sunk_capital for case in cases):
        rows.insert(1, Row("Is it sunk?", ["yes" if case.has_sunk_capital else "no" for case in cases], "is_sunk"))
    return rows if any(summaries) else []


def outlooks_chart(cases: Sequence[MarketModel]) -> LineChart:
    firsts = [year.first for case in cases for year in case.years]
    series = [
        Series(name, [(year.first - min(firsts), year.peak.price.value) for year in case.years])
        for name, case in zip(names_of(cases), cases, strict=True)
    ]
    years = [capacity_year(first) for first in range(min(firsts), max(firsts) + 1)]
    return LineChart("The Peak price in each case", "Capacity year", "$/MW/year", series, years)


def facilities_chart(cases: Sequence[FacilityModel]) -> BarChart:
    what, values = _comparable_values(cases)
    rows = [
        (f"{name} (capital sunk)" if case.has_sunk_capital else name, whole_number(value))
        for name, case, value in zip(names_of(cases), cases, values, strict=True)
    ]
    spans = [Span(row, 0, value / 1e6) for row, value in enumerate(values)]
    return BarChart(f"{what} in each case", "$ million", rows, spans)


def alternatives_json(cases: Sequence[MarketModel]) -> dict[str, Any]:
    documents = [facility_json(case) if isinstance(case, FacilityModel) else forecast_json(case) for case in cases]
    return {"cases": [{**document, "case": name} for name, document in zip(names_of(cases), documents, strict=True)]}
