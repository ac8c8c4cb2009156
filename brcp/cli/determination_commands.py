"""The commands that determine the price, show one stage of it, or compare two."""

from typing import Annotated

import typer

from brcp.assumptions.lookup import LATEST
from brcp.cli.options import ChartFile, FormatOption, NoPrior, Output, Settings, Year
from brcp.cli.output import Destination
from brcp.results import determinations


def determine(
    year: Year = LATEST,
    settings: Settings = None,
    no_prior: NoPrior = False,
    format: FormatOption = None,
    output: Output = None,
) -> None:
    """The BRCP and its build-up, beside the prior year. Also: brcp brcp.

    \b
    Examples:
      brcp determine
      brcp determine 2027/28
      brcp determine 2025 --set wacc.risk_free_rate=4.2%
      brcp determine 2025 --output brcp.csv
    """
    Destination(format, output).send(determinations.determine(year, settings, no_prior=no_prior))


def wacc(
    year: Year = LATEST,
    settings: Settings = None,
    no_prior: NoPrior = False,
    format: FormatOption = None,
    output: Output = None,
) -> None:
    """The weighted average cost of capital in detail.

    \b
    Example:
      brcp wacc 2025
    """
    Destination(format, output).send(determinations.determine(year, settings, no_prior=no_prior)._only("wacc"))


def capex(
    year: Year = LATEST,
    settings: Settings = None,
    no_prior: NoPrior = False,
    format: FormatOption = None,
    output: Output = None,
) -> None:
    """Capital costs in detail, with any escalation.

    \b
    Example:
      brcp capex examples/battery
    """
    Destination(format, output).send(determinations.determine(year, settings, no_prior=no_prior)._only("capital"))


def opex(
    year: Year = LATEST,
    settings: Settings = None,
    no_prior: NoPrior = False,
    format: FormatOption = None,
    output: Output = None,
) -> None:
    """Fixed operating and maintenance costs in detail.

    \b
    Example:
      brcp opex 2025
    """
    Destination(format, output).send(determinations.determine(year, settings, no_prior=no_prior)._only("fixed_om"))


def compare(
    old: Annotated[str, typer.Argument(metavar="OLD", help="The earlier year, or the base.", show_default=False)],
    new: Annotated[str, typer.Argument(metavar="NEW", help="The later year, or a scenario.", show_default=False)],
    more: Annotated[
        list[str] | None,
        typer.Argument(metavar="MORE", help="Up to ten more, for one table of them all. --set changes the last file."),
    ] = None,
    settings: Settings = None,
    chart: ChartFile = None,
    format: FormatOption = None,
    output: Output = None,
) -> None:
    """Two years and what moved the price, or up to a dozen years, outlooks or facilities.

    \b
    Examples:
      brcp compare 2025 2026
      brcp compare latest scenarios/gas-turbine
      brcp compare examples/forecast-with-entry examples/forecast
      brcp compare 2025 scenarios/six-hours scenarios/thirty-years -o cases.xlsx
    """
    from brcp.results import comparisons

    Destination(format, output, chart).send(comparisons.compare(old, new, *more or (), settings=settings))
