"""The commands that work out WACC parameters from market data."""

from pathlib import Path
from typing import Annotated

import typer

from brcp.cli.options import FormatOption, Output, SheetName, number, read
from brcp.cli.output import Destination, print_findings
from brcp.errors import warning_in
from brcp.market.risk_free import TERM_YEARS, risk_free_rate
from brcp.market.window import WINDOW_DAYS
from brcp.reading.dates import read_date
from brcp.reading.numbers import MARKET_RATE, SHORTEST_TERM, TERM, WINDOW_LENGTHS, read_whole_number
from brcp.reports.views import market as views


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
    destination = Destination(format, output)
    window = read("--end", read_date, end), read("--days", read_whole_number, days, *WINDOW_LENGTHS)
    result = risk_free_rate(file, *window, number("--term", term, TERM), sheet)
    print_findings(result.findings)
    destination.send(lambda: views.risk_free_document(result), lambda: views.risk_free_json(result))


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
    from brcp.market.debt import Conventions, cost_of_debt
    from brcp.modelling.plausibility import implausible_rate

    destination = Destination(format, output)
    rate, usual = number("--risk-free", risk_free, MARKET_RATE), Conventions()
    conventions = Conventions(
        min_years=usual.min_years if min_years is None else number("--min-years", min_years, SHORTEST_TERM),
        sigma=usual.sigma if sigma is None else number("--sigma", sigma, TERM),
        extend=not no_extend,
        positive=not no_positive,
        annualise=not no_annualise,
    )
    last_day = None if end is None else read("--end", read_date, end)
    length = None if days is None else read("--days", read_whole_number, days, *WINDOW_LENGTHS)
    cost = cost_of_debt(file, last_day, length, conventions, sheet)
    doubt = implausible_rate("risk_free_rate", rate)
    print_findings([*cost.sample.findings, *([warning_in("--risk-free", "implausible", doubt)] if doubt else [])])
    destination.send(lambda: views.debt_premium_document(cost, rate), lambda: views.debt_premium_json(cost, rate))
