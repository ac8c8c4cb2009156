"""The commands that hand a result over: a workbook, a report or a calculator."""

from pathlib import Path
from typing import Annotated

import typer

from brcp.cli.options import AnyFile, NoPrior, Settings
from brcp.cli.output import announce, tell_written


def report(
    file: AnyFile,
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="FILE", help="Ends in .xlsx, .html or .md.", show_default=False)
    ],
    settings: Settings = None,
    no_prior: NoPrior = False,
) -> None:
    """A determination, an outlook or a facility, as a live Excel workbook or a report.

    \b
    Examples:
      brcp report 2025 --output brcp-2025.xlsx
      brcp report examples/forecast --output forecast.html
    """
    from brcp.results import handovers

    result = handovers.report(file, output, no_prior=no_prior, settings=settings)
    announce(result)
    tell_written(result.paths)


def calculator(
    file: AnyFile,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="FILE", help="Ends in .html.", show_default=False)],
    settings: Settings = None,
) -> None:
    """One web page whose reader can change any input, with nothing to install.

    \b
    Examples:
      brcp calculator latest --output brcp.html
      brcp calculator examples/facility-storage --output battery.html
    """
    from brcp.results import handovers

    result = handovers.calculator(file, output, settings=settings)
    announce(result)
    tell_written(result.paths)
