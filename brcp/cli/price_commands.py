"""The commands for what capacity is paid."""

from typing import Annotated

import typer

from brcp.assumptions.lookup import DEFAULT_OUTLOOK
from brcp.cli.options import ChartFile, FormatOption, Output, Settings, Year
from brcp.cli.output import Destination
from brcp.errors import misuse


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
    from brcp.pricing.curves import find_curves
    from brcp.results import prices

    if named_year and year:
        raise misuse("give YEAR or --year, not both.")
    Destination(format, output, chart).send(
        prices.CurveList(find_curves(["all"]))
        if list_curves
        else prices.curve(
            year or named_year,
            rct=rct,
            credits=credits,
            brcp=brcp,
            curve=curves,
            flexible_rct=flexible_rct,
            flexible_credits=flexible_credits,
            settings=settings,
        )
    )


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
    from brcp.results import outlooks

    Destination(format, output, chart).send(outlooks.history(file, curve=curve, settings=settings))


def forecast(
    file: Annotated[
        str,
        typer.Argument(
            metavar="FILE", help="An outlook. The shipped one with new entry, unless given.", show_default=False
        ),
    ] = DEFAULT_OUTLOOK,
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
      brcp forecast --set entry.most_a_year=300 --set extra_credits=500
    """
    from brcp.results import outlooks

    Destination(format, output, chart).send(outlooks.forecast(file, settings=settings))


def facility(
    file: Annotated[
        str, typer.Argument(metavar="FILE", help="A facility and an outlook of years.", show_default=False)
    ],
    settings: Settings = None,
    chart: ChartFile = None,
    format: FormatOption = None,
    output: Output = None,
) -> None:
    """What one facility earns under each arrangement, and whether it is worth building.

    \b
    Examples:
      brcp facility examples/battery-investment
      brcp facility examples/battery-investment --set energy_mwh=900
      brcp facility examples/facility-gas
    """
    from brcp.results import outlooks

    Destination(format, output, chart).send(outlooks.facility(file, settings=settings))


def debt_floor(year: Year, settings: Settings = None, format: FormatOption = None, output: Output = None) -> None:
    """The price floor that would cover the benchmark plant's debt.

    \b
    Example:
      brcp debt-floor 2025
    """
    from brcp.results import prices

    Destination(format, output).send(prices.debt_floor(year, settings=settings))
