"""The command that hands a determination over, as a workbook or a report."""

from pathlib import Path
from typing import Annotated

import typer

from brcp.cli.options import AnyFile, NoPrior, Settings
from brcp.cli.writing import ending, refuse_to_overwrite_input, write_files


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
    from brcp.analysis.any_file import open_model, with_any_prior
    from brcp.cli.subjects import announce
    from brcp.reports.handover import ENDINGS, report_files

    refuse_to_overwrite_input(output)
    if ending(output) not in ENDINGS:
        raise typer.BadParameter("end it in .xlsx, .html or .md.", param_hint="--output")
    model = open_model(file, settings or ())
    model, prior = (model, None) if no_prior else with_any_prior(model)
    write_files(report_files(announce(model), prior, output, ending(output)))
