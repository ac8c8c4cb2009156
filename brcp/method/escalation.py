"""Escalates a cost from its own date to the procedure's date (v8 clauses 3.10 and 5.2; v7 2.5.6)."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from datetime import date, timedelta
from functools import reduce
from operator import mul
from typing import TYPE_CHECKING

from brcp.assumptions.derivations import Index
from brcp.errors import Refusal
from brcp.graph.figure import Figure, Origin, constant, total
from brcp.graph.units import Unit
from brcp.method.ledger import Ledger
from brcp.reading.dates import long_date, short_date, year_span
from brcp.reading.files import on_sheet

if TYPE_CHECKING:
    from brcp.market.index_series import IndexSeries


def financial_years(start: date, end: date) -> Iterator[tuple[int, int, int]]:
    """Each financial year from `start` up to `end`: its first year, the days covered, and its length."""
    year = start.year if start.month >= 7 else start.year - 1
    while (opens := date(year, 7, 1)) < end and start < end:
        closes = date(year + 1, 7, 1)
        yield year, (min(closes, end) - max(opens, start)).days, (closes - opens).days
        year += 1


def growth(rate_of: Callable[[int], Figure], start: date, end: date) -> list[Figure]:
    """The terms (1 + rate)^(days covered / days in the year), with the years at one rate taken together."""
    spans: dict[Figure, list[Figure]] = {}
    for year, days, length in financial_years(start, end):
        spans.setdefault(rate_of(year), []).append(constant(1) if days == length else constant(days) / length)
    terms = []
    for rate, parts in spans.items():
        years = total(parts)
        terms.append(1 + rate if years.value == 1 and not years.operands else (1 + rate) ** years)
    return terms


def _factor(terms_of: Callable[[date, date], list[Figure]], start: date, end: date) -> Figure:
    terms = terms_of(min(start, end), max(start, end))
    product = reduce(mul, terms) if terms else constant(1)
    return product if start <= end else 1 / product


def factor_at_rate(rate: Figure, start: date, end: date) -> Figure:
    """The escalation factor, a plain number, at one yearly rate. If `start` is after `end`, it de-escalates."""
    return _factor(lambda first, last: growth(lambda _: rate, first, last), start, end)


class PriceIndex:
    """One of a file's indices: a published series as far as it goes, then forecast rates."""

    def __init__(self, ledger: Ledger, index: Index) -> None:
        self._ledger = ledger
        self._index = index
        self._series: IndexSeries | None = None
        spelling = index.node.spelling
        self.label = index.label or (spelling.upper() if len(spelling) <= 3 else index.node.label)
        if index.file and index.series:
            from brcp.market.index_series import read_index_series
            from brcp.method.market_rates import named_by

            with named_by(index.node):
                self._series = read_index_series(index.file, index.series, index.sheet)
            ledger.files.append(self._series.file)
            ledger.add_data_findings(self._series.findings)

    def factor(self, start: date, end: date) -> Figure:
        """The factor from one date to another, a plain number."""
        return _factor(self._terms, start, end)

    def _terms(self, start: date, end: date) -> list[Figure]:
        series = self._series
        if not series or start > series.last_day:
            return growth(self._rate, start, end)
        handover = min(end, series.last_day)
        self._ledger.findings += series.jumps(start, handover)
        published = [self._level(series, handover) / self._level(series, start)] if start < handover else []
        return published + growth(self._rate, handover, end)

    def _rate(self, year: int) -> Figure:
        index = self._index
        listed = index.rates
        # A series that ends on 30 June leaves one day of its year, which takes the next year's rate.
        if year not in listed and self._series and self._series.last_day + timedelta(1) == date(year + 1, 7, 1):
            year += 1
        if year in listed:
            return self._ledger.read(
                listed[year], f"{self.label}, {year_span(year)}", source=index.source_for(listed[year])
            )
        is_later = all(year > listed_year for listed_year in listed)
        if is_later and index.thereafter:
            return self._ledger.read(
                index.thereafter, f"{self.label}, later years", source=index.source_for(index.thereafter)
            )
        advice = "Add it under rates" + (", or add thereafter." if is_later else ".")
        raise Refusal("gap", f"there is a gap: {index.node.path} has no rate for {year_span(year)}. {advice}")

    def _level(self, series: IndexSeries, day: date) -> Figure:
        """The level on a day, geometric between the quarter ends on either side."""
        before, after = series.straddle(day)
        low, high = (self._published_level(series, quarter_end) for quarter_end in (before, after))
        if before == after:
            return low
        return low * (high / low) ** (constant((day - before).days) / (after - before).days)

    def _published_level(self, series: IndexSeries, day: date) -> Figure:
        return self._ledger.from_data(
            series.level(day),
            f"{self._index.node.path}.levels.{day}",
            f"{self.label}, {short_date(day)}",
            Unit.NUMBER,
            f"Series {series.identifier} on {long_date(day)}{on_sheet(series.sheet)}",
            Origin("data", file=series.file.name, line=series.lines[day]),
        )
