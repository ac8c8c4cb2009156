"""The commands that start, check and describe input files."""

import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from brcp.cli.options import Format, Output
from brcp.cli.output import Destination, print_bytes, print_findings, write_and_tell
from brcp.errors import harmless
from brcp.results.arguments import whole_number
from brcp.results.result import json_bytes
from brcp.results.writing import require_text_ending, write_new_file


class CheckFormat(StrEnum):
    TABLE = "table"
    JSON = "json"
    CSV = "csv"
    MARKDOWN = "md"
    GITHUB = "github"


class FileKind(StrEnum):
    YEAR = "year"
    CURVE = "curve"
    OUTLOOK = "outlook"
    FACILITY = "facility"


def new(
    year: Annotated[
        str, typer.Argument(metavar="YEAR", help="The cycle or its capacity year: 2027 or 2029/30.", show_default=False)
    ],
    base: Annotated[
        str | None, typer.Option("--from", metavar="YEAR", help="Take the layout from this, not the latest year.")
    ] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="In place of inputs/YEAR.yaml.")
    ] = None,
) -> None:
    """Start a year's file, with the values to review left blank.

    \b
    Example:
      brcp new 2029/30
    """
    from brcp.analysis import years
    from brcp.assumptions.lookup import INPUTS, cycle_of, look_up
    from brcp.assumptions.template import next_year_text
    from brcp.assumptions.year_file import CYCLES

    require_text_ending(output, (".csv", ".json", ".md"))
    cycle = whole_number("YEAR", cycle_of(year) or year, *CYCLES)
    path = output or look_up(str(cycle), [INPUTS]) or INPUTS / f"{cycle}.yaml"
    earlier = years.determination(base) if base else years.newest(before=cycle)
    write_new_file(path, next_year_text(earlier.assumptions, cycle).encode())
    name = path.as_posix()
    print(harmless(f"Wrote {name}. Fill in each value marked FILL IN, then run: brcp validate {name}"), file=sys.stderr)


def validate(
    paths: Annotated[
        list[str], typer.Argument(metavar="PATH", help="Files, folders, names, or patterns with *.", show_default=False)
    ],
    strict: Annotated[bool, typer.Option("--strict", help="Fail on warnings too.")] = False,
    format: Annotated[
        CheckFormat | None,
        typer.Option(
            "--format",
            "-f",
            case_sensitive=False,
            metavar="FORMAT",
            help="table, json, csv, md, or github for annotations.",
        ),
    ] = None,
    output: Output = None,
) -> None:
    """Check input files, and any published figures in them.

    \b
    Examples:
      brcp validate 2025
      brcp validate inputs --strict --format github
    """
    from brcp.reports.views.validation_tables import github_annotations
    from brcp.results import validations

    is_github = format is CheckFormat.GITHUB
    usual_format = Format(format) if format and not is_github else None
    destination = Destination(Format.TABLE if is_github else usual_format, output)
    result = validations.validate(*paths, strict=strict)
    if is_github:
        _write_or_print(github_annotations(result._verdicts, strict).encode(), output)
    else:
        destination.write(result)
        for verdict in result._verdicts:
            print_findings(verdict.findings)
    if not result.ok:
        raise typer.Exit(1)


def schema(
    kind: Annotated[
        FileKind, typer.Argument(metavar="KIND", case_sensitive=False, help="year, curve, outlook or facility.")
    ] = FileKind.YEAR,
    output: Annotated[Path | None, typer.Option("--output", "-o", metavar="FILE", help="Write to a file.")] = None,
) -> None:
    """The JSON Schema of a file, for completion in an editor.

    \b
    Example:
      brcp schema --output brcp.schema.json
    """
    from brcp.reports.schema import file_schema

    require_text_ending(output, (".csv",))
    _write_or_print(json_bytes(file_schema(kind)), output)


def _write_or_print(content: bytes, output: Path | None) -> None:
    if output:
        write_and_tell({output: content})
    else:
        print_bytes([content])
