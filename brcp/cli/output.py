"""Where a result goes, and in which format."""

from __future__ import annotations

import codecs
import json
import os
import sys
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any

import typer

from brcp.cli.options import Format
from brcp.cli.writing import ending, refuse_to_overwrite_input, require_text_ending, write_files
from brcp.errors import Fault, harmless

if TYPE_CHECKING:
    from brcp.reports.document import Chart, Document

_ENDINGS = {".json": Format.JSON, ".csv": Format.CSV, ".md": Format.MARKDOWN, ".txt": Format.TABLE}
_MOST_FINDINGS_SHOWN = 100


class Destination:
    """Made before the work is done, so that a wrong ending is refused at once."""

    def __init__(self, format: Format | None, output: Path | None, chart: Path | None = None) -> None:
        implied = _ENDINGS.get(ending(output)) if output else Format.TABLE
        if output:
            refuse_to_overwrite_input(output)
        chosen = format or implied
        if chosen is None or (output and ending(output) in (".xlsx", ".html")):
            advice = "End it in .txt, .json, .csv or .md, or give --format. brcp report writes .xlsx and .html."
            raise typer.BadParameter(f"the ending names no format. {advice}", param_hint="--output")
        require_text_ending(output)
        if chart and ending(chart) not in (".svg", ".png"):
            raise typer.BadParameter("end it in .svg or .png.", param_hint="--chart")
        self.format, self._output, self._chart = chosen, output, chart

    def send(
        self, document: Callable[[], Document], data: Callable[[], Any], chart: Callable[[], Chart] | None = None
    ) -> None:
        """Only what the format needs is built."""
        files = {}
        if self._chart and chart:
            from brcp.reports.render.charts import chart_bytes

            files[self._chart] = chart_bytes(chart(), ending(self._chart)[1:])
        if self._output:
            write_files({**files, self._output: self._content(document, data)})
            return
        write_files(files)
        if self.format is Format.TABLE:
            _print_table(document())
        else:
            print_bytes(self._content(document, data))

    def _content(self, document: Callable[[], Document], data: Callable[[], Any]) -> bytes:
        if self.format is Format.JSON:
            return json_bytes(data())
        if self.format is Format.CSV:
            from brcp.reports.render.csv_text import csv_text

            # Without the mark, Excel reads UTF-8 as the local code page. Plain ASCII needs none.
            text = csv_text(document())
            return (b"" if text.isascii() else codecs.BOM_UTF8) + text.encode()
        if self.format is Format.MARKDOWN:
            from brcp.reports.render.markdown import markdown_text

            return markdown_text(document()).encode()
        from brcp.reports.render.terminal import document_text

        return document_text(document()).encode()


def _print_table(document: Document) -> None:
    from brcp.reports.render.terminal import print_document, redirected_text

    if sys.stdout.isatty():
        print_document(document, sys.stdout)
    else:
        print_bytes(redirected_text(document, sys.stdout).replace("\n", os.linesep).encode())


def json_bytes(data: Any) -> bytes:
    return (json.dumps(data, indent=2, allow_nan=False) + "\n").encode()


def print_bytes(content: bytes) -> None:
    """UTF-8 whatever the console's code page, so that a redirect gives the same bytes as --output."""
    sys.stdout.flush()
    remaining = memoryview(content)
    while remaining:  # an unbuffered stream may take only a part
        remaining = remaining[sys.stdout.buffer.write(remaining) or 0 :]
    sys.stdout.buffer.flush()


def print_findings(findings: Iterable[Fault]) -> None:
    shown = list(dict.fromkeys(findings))
    for finding in shown[:_MOST_FINDINGS_SHOWN]:
        print(harmless(str(finding)), file=sys.stderr)
    if len(shown) > _MOST_FINDINGS_SHOWN:
        print(f"Only the first {_MOST_FINDINGS_SHOWN} are shown.", file=sys.stderr)
