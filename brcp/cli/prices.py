"""The commands for what capacity is paid."""

from typing import Annotated

import typer

from brcp.analysis.any_file import open_as
from brcp.assumptions.lookup import ILLUSTRATION, LATEST
from brcp.cli.options import ChartFile, FormatOption, Output, Settings, Year, both_or_neither, number, read
from brcp.cli.output import Destination, print_findings
from brcp.cli.subjects import announce, open_year
from brcp.pricing.curves import find_curve, find_curves
from brcp.pricing.outlook import Outlook, record
from brcp.pricing.quotes import Benchmark, benchmark_of, quote
from brcp.reading.lists import is_range, read_series
from brcp.reading.numbers import CREDITS, PRICE, TARGET
from brcp.reports.views import curves as views

_MOST_CREDITS = 2000


def curve(
    named_year: Annotated[str | None, typer.Argument(metavar="YEAR", help="The same as --year.")] = None,
    rct: Annotated[
        str | None, typer.Option(metavar="MW", help="The Reserve Capacity Target, if not the record's.")
    ] = None,
    credits: Annotated[
        str | None,
        typer.Option(metavar="MW", help="Credits assigned, or a range FROM:TO:STEP. The record's unless given."),
    ] = None,
    brcp: Annotated[
        str | None, typer.Option(metavar="PRICE", help="The BRCP, if not the latest determination's.")
    ] = None,
    year: Annotated[
        str | None,
        typer.Option("--year", metavar="YEAR", help="Take the BRCP and the curve of this year, not the latest."),
    ] = None,
    curves: Annotated[
        list[str] | None,
        typer.Option("--curve", metavar="NAME", help="A name, a file, all, wem or overseas. Repeatable."),
    ] = None,
    flexible_rct: Annotated[str | None, typer.Option(metavar="MW", help="The Flexible target.")] = None,
    flexible_credits: Annotated[str | None, typer.Option(metavar="MW", help="Flexible credits assigned.")] = None,
    list_curves: Annotated[bool, typer.Option("--list", help="Name the curves, with their sources.")] = False,
    settings: Settings = None,
    chart: ChartFile = None,
    format: FormatOption = None,
    output: Output = None,
) -> None:
    """The Reserve Capacity Price on a curve. Also: brcp rcp-curve.

    \b
    Examples:
      brcp curve
      brcp curve --year 2024
      brcp curve --rct 5716 --credits 5000
      brcp curve --rct 5716 --credits 5000:6500:250 --brcp 360700
      brcp curve --rct 5716 --credits 5800 --curve all --chart all.png
    """
    destination = Destination(format, output, chart)
    if list_curves:
        shipped = find_curves(["all"])
        destination.send(lambda: views.curve_list_document(shipped), lambda: views.curve_list_json(shipped))
        return
    if rct is not None and credits is None:
        raise typer.BadParameter("--rct needs --credits.")
    if named_year and year:
        raise typer.BadParameter("give YEAR or --year, not both.")
    year = year or named_year
    if brcp is not None and (year or settings):
        raise typer.BadParameter("--brcp stands in place of --year and --set. Give one or the other.")
    both_or_neither(flexible_rct, flexible_credits, "--flexible-rct and --flexible-credits")
    target = None if rct is None else number("--rct", rct, TARGET)
    totals = None
    if credits is not None and is_range(credits):
        totals = list(read("--credits", read_series, credits, CREDITS, _MOST_CREDITS))
    elif credits is not None:
        totals = [number("--credits", credits, CREDITS)]
    flexible = None
    if flexible_rct is not None and flexible_credits is not None:
        if totals and len(totals) > 1:
            raise typer.BadParameter("a top-up needs one Peak price, so give one number for --credits.")
        flexible = (
            number("--flexible-rct", flexible_rct, TARGET),
            number("--flexible-credits", flexible_credits, CREDITS),
        )
    chosen = read("--curve", find_curves, curves or ())
    quotes = quote(_benchmark(brcp, year, settings), chosen, target, totals, flexible)
    print_findings(quotes.findings)
    destination.send(
        lambda: views.curve_document(quotes), lambda: views.curve_json(quotes), lambda: views.curve_chart(quotes)
    )


def _benchmark(brcp: str | None, year: str | None, settings: list[str] | None) -> Benchmark:
    if brcp is not None:
        price = number("--brcp", brcp, PRICE)
        return Benchmark(price, price)
    return benchmark_of(open_year(year or LATEST, settings))


def history(
    file: Annotated[
        str | None, typer.Argument(metavar="FILE", help="Your own file of years, in place of the record.")
    ] = None,
    curve: Annotated[
        str | None, typer.Option(metavar="NAME", help="Replay the years on this curve or curve file.")
    ] = None,
    settings: Settings = None,
    chart: ChartFile = None,
    format: FormatOption = None,
    output: Output = None,
) -> None:
    """Published prices by year, beside the recomputed ones.

    \b
    Examples:
      brcp history
      brcp history --curve peak-2025
      brcp history examples/outlook
    """
    from brcp.pricing.history import history as price_years
    from brcp.reports.views.history import history_chart, history_document, history_json

    destination = Destination(format, output, chart)
    if settings and not file:
        raise typer.BadParameter("the record cannot be changed. Name a FILE to --set.")
    outlook = announce(open_as(Outlook, file, settings or (), "outlook")) if file else record()
    result = price_years(outlook, read("--curve", find_curve, curve) if curve else None)
    name = outlook.files[0].name if file else None
    destination.send(
        lambda: history_document(result, name), lambda: history_json(result), lambda: history_chart(result)
    )


def forecast(
    file: Annotated[
        str,
        typer.Argument(metavar="FILE", help="An outlook. The shipped illustration unless given.", show_default=False),
    ] = ILLUSTRATION,
    settings: Settings = None,
    chart: ChartFile = None,
    format: FormatOption = None,
    output: Output = None,
) -> None:
    """The BRCP and the price paid in the years ahead.

    \b
    Examples:
      brcp forecast
      brcp forecast scenarios/anticipated-projects --chart forecast.png
      brcp forecast --set trends.capital=4% --set extra_credits=500
    """
    from brcp.reports.views.forecast import forecast_chart, forecast_document, forecast_json

    destination = Destination(format, output, chart)
    outlook = announce(open_as(Outlook, file, settings or (), "outlook", "facility"))
    destination.send(
        lambda: forecast_document(outlook), lambda: forecast_json(outlook), lambda: forecast_chart(outlook)
    )


def facility(
    file: Annotated[
        str, typer.Argument(metavar="FILE", help="A facility and an outlook of years.", show_default=False)
    ],
    settings: Settings = None,
    chart: ChartFile = None,
    format: FormatOption = None,
    output: Output = None,
) -> None:
    """One facility's price and revenue by year, under each arrangement.

    \b
    Examples:
      brcp facility examples/facility-storage
      brcp facility examples/facility-storage --set energy_mwh=900
      brcp facility examples/facility-gas
    """
    from brcp.pricing.facility import Revenue
    from brcp.reports.views.facility import facility_chart, facility_document, facility_json

    destination = Destination(format, output, chart)
    revenue = announce(open_as(Revenue, file, settings or (), "facility"))
    destination.send(
        lambda: facility_document(revenue), lambda: facility_json(revenue), lambda: facility_chart(revenue)
    )


def debt_floor(year: Year, settings: Settings = None, format: FormatOption = None, output: Output = None) -> None:
    """The price floor that would cover the benchmark plant's debt.

    \b
    Example:
      brcp debt-floor 2025
    """
    from brcp.pricing.debt_floor import debt_floor as floor_of
    from brcp.reports.views.debt_floor import debt_floor_document, debt_floor_json

    destination = Destination(format, output)
    calculation = open_year(year, settings)
    floor = floor_of(calculation)
    destination.send(lambda: debt_floor_document(calculation, floor), lambda: debt_floor_json(calculation, floor))
