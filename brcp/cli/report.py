"""The command that hands a determination over, as a workbook or a report."""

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
