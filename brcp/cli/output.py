"""Sends a result to the terminal or to a file, in the format that was asked for."""

import codecs
import os
import sys
from collections.abc import Iterable, Mapping
from pathlib import Path

from brcp.cli.options import Format
from brcp.errors import Fault, harmless, misuse
from brcp.reports.document import Document
from brcp.results.result import Result
from brcp.results.writing import ending, refuse_to_overwrite_input, require_text_ending, write_files

_ENDINGS = {".json": Format.JSON, ".csv": Format.CSV, ".md": Format.MARKDOWN, ".txt": Format.TABLE}
_MOST_FINDINGS_SHOWN = 100
_IN_RESULTS = ("departure", "item-added", "unit-cost-basis", "supply-basis")


class Destination:
    """Where a result goes. It is made before the work is done, so that a wrong ending is refused at once."""

    def __init__(self, format: Format | None, output: Path | None, chart: Path | None = None) -> None:
        self.format: Format | None = format or (_ENDINGS.get(ending(output)) if output else Format.TABLE)
        self._output = output
        self._chart = chart
        if output:
            refuse_to_overwrite_input(output)
            if not self.format and ending(output) != ".xlsx":
                advice = "End it in .txt, .json, .csv, .md or .xlsx, or give --format. brcp report writes .html."
                raise misuse(f"--output has an ending that names no format. {advice}")
            require_text_ending(output if self.format else None)
        if chart and ending(chart) not in (".svg", ".png"):
            raise misuse("--chart must end in .svg or .png.")

    def send(self, result: Result) -> None:
        announce(result)
        self.write(result)

    def write(self, result: Result) -> None:
        """Writes a result and its chart. Only what the format needs is built."""
        files: dict[Path, bytes | Iterable[bytes]] = {}
        if self._chart and (chart := result._chart()):
            from brcp.reports.charts.chart_files import chart_bytes

            files[self._chart] = chart_bytes(chart, ending(self._chart)[1:])
        write_and_tell(files | ({self._output: self._content(result)} if self._output else {}))
        if not self._output and self.format is Format.TABLE:
            _print_table(result)
        elif not self._output:
            print_bytes(self._content(result))

    def _content(self, result: Result) -> Iterable[bytes]:
        if self.format is Format.JSON:
            return result._json()
        if self.format is Format.CSV:
            from brcp.reports.render.csv_text import csv_text

            # Without the mark, Excel reads UTF-8 as the local code page. Plain ASCII needs none.
            text = csv_text(result._data_document())
            return [b"" if text.isascii() else codecs.BOM_UTF8, text.encode()]
        if self.format is Format.MARKDOWN:
            from brcp.reports.render.markdown import markdown_text

            return [markdown_text(result._document()).encode()]
        if self.format is Format.TABLE:
            return [str(result).encode()]
        from brcp.reports.workbook.plain import tables_workbook

        return [tables_workbook(result._document())]


def _print_table(result: Result) -> None:
    from brcp.reports.render.terminal import print_document, redirected_text

    if sys.stdout.isatty():
        print_document(_without_what_was_told(result), sys.stdout)
    else:
        print_bytes([redirected_text(result._document(), sys.stdout).replace("\n", os.linesep).encode()])


def _without_what_was_told(result: Result) -> Document:
    """A result's document, without the sentences that the terminal has just shown as warnings or notes."""
    document = result._document()
    document = document.brief or document
    told = {finding.problem for finding in _announced(result)} if sys.stderr.isatty() else set()
    return document._replace(lead=[line for line in document.lead if line not in told])


def print_bytes(pieces: Iterable[bytes]) -> None:
    """Prints UTF-8 whatever the console's code page, so that a redirect gives the same bytes as --output."""
    sys.stdout.flush()
    for piece in pieces:
        remaining = memoryview(piece)
        while remaining:  # an unbuffered stream may take only a part
            remaining = remaining[sys.stdout.buffer.write(remaining) or 0 :]
    sys.stdout.buffer.flush()


def write_and_tell(files: Mapping[Path, bytes | Iterable[bytes]]) -> None:
    tell_written(write_files(files))


def tell_written(paths: Iterable[Path]) -> None:
    for path in paths:
        print(harmless(f"Wrote {path.as_posix()}"), file=sys.stderr)


def announce(result: Result) -> None:
    print_findings(_announced(result))


def _announced(result: Result) -> list[Fault]:
    """The findings to print. A note that the result itself shows is left out, unless an option adds an item."""
    return [
        finding
        for finding in result.findings
        if finding.severity != "note"
        or finding.code not in _IN_RESULTS
        or (finding.code == "item-added" and not finding.line)
    ]


def print_findings(findings: Iterable[Fault]) -> None:
    shown = list(dict.fromkeys(findings))
    for finding in shown[:_MOST_FINDINGS_SHOWN]:
        print(harmless(str(finding)), file=sys.stderr)
    if len(shown) > _MOST_FINDINGS_SHOWN:
        print(f"Only the first {_MOST_FINDINGS_SHOWN} are shown.", file=sys.stderr)
