"""The options that commands share."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer


class Format(StrEnum):
    TABLE = "table"
    JSON = "json"
    CSV = "csv"
    MARKDOWN = "md"


Year = Annotated[
    str,
    typer.Argument(
        metavar="YEAR", help="A file's path, a cycle such as 2026, a capacity year such as 2028/29, or latest."
    ),
]
AnyFile = Annotated[
    str, typer.Argument(metavar="FILE", help="A year, an outlook or a facility, by path or name.", show_default=False)
]
StudiedFigure = Annotated[
    str | None,
    typer.Option(
        "--figure",
        metavar="NAME",
        help="What to study, if not the BRCP, an outlook's last price or a facility's value.",
    ),
]
Settings = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="PATH=VALUE", help="Change an input, as in wacc.risk_free_rate=4.2%. Repeatable."),
]
FormatOption = Annotated[
    Format | None,
    typer.Option("--format", "-f", case_sensitive=False, metavar="FORMAT", help="table, json, csv or md."),
]
Output = Annotated[
    Path | None,
    typer.Option(
        "--output", "-o", metavar="FILE", help="Write to a file. It may end in .txt, .json, .csv, .md or .xlsx."
    ),
]
ChartFile = Annotated[Path | None, typer.Option("--chart", metavar="FILE", help="Also draw a chart, as .svg or .png.")]
SheetName = Annotated[str | None, typer.Option("--sheet", metavar="NAME", help="The workbook's sheet, if several fit.")]
NoPrior = Annotated[bool, typer.Option("--no-prior", help="Leave out the prior year.")]
