"""The files that are handed over: a workbook, a report or a calculator."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from brcp.analysis.any_file import with_any_prior
from brcp.errors import misuse
from brcp.reading.kinds import MODELLED
from brcp.reports.document import Document
from brcp.reports.handover import ENDINGS, calculator_page, report_files
from brcp.reports.views.description import describe
from brcp.results.arguments import Name, Settings, Source, model_of, path_of
from brcp.results.result import ModelResult
from brcp.results.writing import ending, refuse_to_overwrite_input, write_files


@dataclass(frozen=True, repr=False, eq=False)
class Written(ModelResult):
    """The files that were written. `paths` starts with the file that was asked for."""

    paths: list[Path]

    def to_dict(self) -> dict[str, Any]:
        return {"written": [path.as_posix() for path in self.paths], **describe(self._model).identity}

    def _records(self) -> Any:
        return {"path": self.paths}

    def _document(self) -> Document:
        return Document(describe(self._model).heading, [f"Wrote {path.as_posix()}" for path in self.paths], [])


def report(file: Source, output: Name, *, no_prior: bool = False, settings: Settings = None) -> Written:
    """Writes a year, an outlook or a facility as a live workbook (.xlsx), a page (.html) or Markdown (.md)."""
    path = path_of("--output", output)
    refuse_to_overwrite_input(path)
    if ending(path) not in ENDINGS:
        raise misuse("--output must end in .xlsx, .html or .md.")
    model = model_of(file, settings, *MODELLED)
    model, prior = (model, None) if no_prior else with_any_prior(model)
    return Written(model, write_files(report_files(model, prior, path, ending(path))))


def calculator(file: Source, output: Name, *, settings: Settings = None) -> Written:
    """Writes a year, an outlook or a facility as one web page, whose reader can change any input."""
    path = path_of("--output", output)
    refuse_to_overwrite_input(path)
    if ending(path) not in (".html", ".htm"):
        raise misuse("--output must end in .html.")
    model = model_of(file, settings, *MODELLED)
    return Written(model, write_files({path: calculator_page(model)}))
