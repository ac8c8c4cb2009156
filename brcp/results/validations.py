"""Checking input files."""

from dataclasses import dataclass
from typing import Any

from brcp.analysis.validation import Verdict, validate_paths
from brcp.errors import Fault
from brcp.reports.document import Document
from brcp.reports.views import validation_tables as views
from brcp.results.arguments import Name, text_of
from brcp.results.result import Result


@dataclass(frozen=True, repr=False, eq=False)
class Validation(Result):
    """The result of checking files. A fault in a file is one of the `findings`, and raises nothing."""

    _verdicts: list[Verdict]
    strict: bool

    @property
    def ok(self) -> bool:
        return all(verdict.passes(self.strict) for verdict in self._verdicts)

    @property
    def findings(self) -> tuple[Fault, ...]:
        return tuple(finding for verdict in self._verdicts for finding in verdict.findings)

    def to_dict(self) -> dict[str, Any]:
        return views.validation_json(self._verdicts, self.strict)

    def _records(self) -> Any:
        return {field: [getattr(finding, field) for finding in self.findings] for field in Fault._fields}

    def _document(self) -> Document:
        return views.validation_document(self._verdicts, self.strict)


def validate(*paths: Name, strict: bool = False) -> Validation:
    """Checks files, folders and patterns, and any published figures in them."""
    return Validation(validate_paths([text_of("path", path) for path in paths]), bool(strict))
