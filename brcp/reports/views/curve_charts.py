"""The price curves, drawn."""

from brcp.graph.units import Unit
from brcp.pricing.curves import Priced, price_on
from brcp.pricing.quotes import Quotes
from brcp.reports.document import LineChart, Panels, Series
from brcp.reports.views.standing import chart_name
from brcp.reports.wording import dollars, in_prose

_MOST_IN_ONE_PANEL = 2
_MOST_IN_A_TERMINAL = 4
_CROWDED_RATIOS = (0.8, 1.33)


def _series(quotes: Quotes, prices: list[Priced], in_per_cent: bool) -> list[Series]:
    """Gives a line for each curve. With many curves, far tails are cut."""
    corners = [ratio for priced in prices for ratio, _ in priced.curve.points]
    low = max(0, min(corners) - 0.05)
    high = max(corners) + 0.05
    if len(prices) > _MOST_IN_A_TERMINAL:
        low = max(low, _CROWDED_RATIOS[0])
        high = min(high, _CROWDED_RATIOS[1])
    asked = [priced.ratio for priced in (*quotes.all_peak, *prices)]
    low = min(low, max(0, min(asked) - 0.02))
    high = max(high, max(asked) + 0.02)
    series = []
    for priced in prices:
        scale = 100 if in_per_cent else priced.rct
        ratios = [low, *(ratio for ratio, _ in priced.curve.points if low < ratio < high), high]
        points = [
            (ratio * scale, price_on(priced.curve, priced.brcp, priced.rct, ratio * priced.rct).price)
            for ratio in ratios
        ]
        marked = (priced.ratio * scale, priced.price) if len(quotes.peak) == 1 else None
        if priced.curve.file.group == "flexible":
            colour = "flexible"
        elif priced is quotes.headline:
            colour = "paid"
        else:
            colour = "other"
        series.append(Series(priced.curve.name, points, marked, colour))
    return series


def _title(quotes: Quotes) -> str:
    first = quotes.headline
    calculation = quotes.benchmark.calculation
    whose = f" ({chart_name(calculation)})" if calculation and first.brcp == calculation.price.value else ""
    return (
        f"Reserve Capacity Price at a BRCP of {dollars(first.brcp)}{whose} and a target of "
        f"{in_prose(first.rct, Unit.MW)}"
    )


def curve_plot(quotes: Quotes) -> LineChart:
    """Plots the curves in one panel. Too many would tangle, so then only the first is drawn."""
    prices = quotes.peak[0] if len(quotes.peak[0]) <= _MOST_IN_A_TERMINAL else quotes.peak[0][:1]
    return LineChart(_title(quotes), "Capacity credits (MW)", "Price ($/MW/year)", _series(quotes, prices, False))


def curve_chart(quotes: Quotes) -> LineChart | Panels:
    if len(quotes.peak[0]) <= _MOST_IN_ONE_PANEL and not quotes.flexible:
        return curve_plot(quotes)
    title = _title(quotes) + (
        f". The Flexible target is {in_prose(quotes.flexible[0].rct, Unit.MW)}" if quotes.flexible else ""
    )
    return Panels(
        title,
        "Credits, as a per cent of the target",
        "Price ($/MW/year)",
        _series(quotes, [*quotes.peak[0], *quotes.flexible], True),
    )
