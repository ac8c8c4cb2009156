"""The commands that read users' own spreadsheets."""

from pathlib import Path
from typing import Annotated

import typer

from brcp.cli.options import AnyFile, FormatOption, Output, Settings, SheetName
from brcp.cli.output import Destination, tell_written


def cases(
    file: AnyFile,
    cases_file: Annotated[
        Path, typer.Argument(metavar="CASES", help="A CSV file or a workbook: a row for each case.", show_default=False)
    ],
    sheet: SheetName = None,
    figure: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="A figure to show in place of the price. May be repeated."),
    ] = None,
    settings: Settings = None,
    format: FormatOption = None,
    output: Output = None,
) -> None:
    """The price in each case of a spreadsheet, up to 200,000 of them.

    Give each case a row, and head each column with an input's path or label. Cases may also run across the columns.
    A blank leaves the input alone.

    \b
    Example:
      brcp cases 2025 cases.csv --output results.xlsx
    """
    from brcp.results import many_cases

    Destination(format, output).send(many_cases.cases(file, cases_file, sheet=sheet, figure=figure, settings=settings))


def import_scenario(
    file: Annotated[
        Path,
        typer.Argument(metavar="FILE", help="A workbook that report wrote, or a table of costs.", show_default=False),
    ],
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="FILE", help="The new scenario's file.", show_default=False)
    ],
    base: Annotated[
        str | None, typer.Option(metavar="YEAR", help="The year or facility to change. A workbook names its own.")
    ] = None,
    whole: Annotated[
        bool, typer.Option("--whole", help="The file is the whole estimate, and replaces the base's costs.")
    ] = False,
    capital: Annotated[
        list[str] | None,
        typer.Option(
            metavar="CELL", help="The cell of the total capital, as in Capex.F37, or a range. May be repeated."
        ),
    ] = None,
    fixed_om: Annotated[list[str] | None, typer.Option(metavar="CELL", help="The same for the yearly costs.")] = None,
    sheet: SheetName = None,
    column: Annotated[
        str | None, typer.Option(metavar="NAME", help="The column of amounts, if the table has several.")
    ] = None,
    replace: Annotated[
        list[str] | None,
        typer.Option(metavar="GROUP", help="Drop this group's items that the table lacks. May be repeated."),
    ] = None,
    format: FormatOption = None,
) -> None:
    """Make a scenario from a changed workbook or a table of costs.

    \b
    Examples:
      brcp import brcp-2025.xlsx --output changed.yaml
      brcp import estimate.csv --base 2026 --whole --output whole.yaml
      brcp import estimate.csv --base 2026 --capital C8 --output named.yaml
      brcp import costs.csv --base 2025 --output consultant.yaml
    """
    from brcp.results import imports

    result = imports.import_scenario(
        file,
        output,
        base=base,
        sheet=sheet,
        column=column,
        replace=replace,
        whole=whole,
        capital=capital,
        fixed_om=fixed_om,
    )
    Destination(format, None).send(result)
    tell_written([result.path])
