"""The commands that work out WACC parameters from market data."""

from pathlib import Path
from typing import Annotated

import typer

from brcp.cli.options import FormatOption, Output, SheetName
from brcp.cli.output import Destination
from brcp.market.risk_free import TERM_YEARS
from brcp.market.window import WINDOW_DAYS
from brcp.results import market_data


def risk_free(
    file: Annotated[
        Path, typer.Argument(metavar="FILE", help="RBA table F2 or F16, or a CSV of date,yield.", show_default=False)
    ],
    end: Annotated[str, typer.Option(metavar="DATE", help="The last day of the window.", show_default=False)],
    days: Annotated[str, typer.Option(metavar="N", help="Trading days in the window.")] = str(WINDOW_DAYS),
    term: Annotated[str, typer.Option(metavar="YEARS", help="The term of the bond.")] = str(TERM_YEARS),
    sheet: SheetName = None,
    format: FormatOption = None,
    output: Output = None,
) -> None:
    """The risk-free rate from an RBA table of yields.

    \b
    Example:
      brcp risk-free f2-data.csv --end 30/09/2024
    """
    Destination(format, output).send(market_data.risk_free_rate(file, end, days=days, term=term, sheet=sheet))


def debt_premium(
    file: Annotated[
        Path, typer.Argument(metavar="FILE", help="A CSV of bond,date,maturity,yield,amount.", show_default=False)
    ],
    risk_free: Annotated[str, typer.Option(metavar="RATE", help="The ten-year rate, annualised.", show_default=False)],
    end: Annotated[str | None, typer.Option(metavar="DATE", help="The last day, if not the file's last.")] = None,
    days: Annotated[str | None, typer.Option(metavar="N", help="Trading days in the window, if not 20.")] = None,
    min_years: Annotated[str | None, typer.Option(metavar="YEARS", help="Least time to maturity, if not 2.")] = None,
    sigma: Annotated[str | None, typer.Option(metavar="YEARS", help="The kernel's width, if not 1.5.")] = None,
    no_extend: Annotated[
        bool, typer.Option("--no-extend", help="Do not extend the kernel's figure to ten years.")
    ] = False,
    no_positive: Annotated[bool, typer.Option("--no-positive", help="Let long and short rates be negative.")] = False,
    no_annualise: Annotated[bool, typer.Option("--no-annualise", help="The yields are yearly already.")] = False,
    sheet: SheetName = None,
    format: FormatOption = None,
    output: Output = None,
) -> None:
    """The debt risk premium from a sample of BBB bonds.

    Yields are in per cent, in Australian-dollar terms. An optional column hedging_adjustment is added to them.

    \b
    Example:
      brcp debt-premium bonds.csv --risk-free 3.95%
    """
    Destination(format, output).send(
        market_data.debt_premium(
            file,
            risk_free,
            end=end,
            days=days,
            min_years=min_years,
            sigma=sigma,
            no_extend=no_extend,
            no_positive=no_positive,
            no_annualise=no_annualise,
            sheet=sheet,
        )
    )
