"""What `validate` found: as tables, as JSON, and as annotations for a pull request."""

from typing import Any

from brcp.analysis.validation import Verdict
from brcp.errors import harmless
from brcp.graph.units import Unit
from brcp.reports.document import Document, Number, Row, Table
from brcp.reports.views.published_figures import RULE, published_table


def _summary(verdicts: list[Verdict], strict: bool) -> str:
    return f"{sum(verdict.passes(strict) for verdict in verdicts)} of {len(verdicts)} files pass"


def validation_document(verdicts: list[Verdict], strict: bool) -> Document:
    tables = [
        published_table(verdict.checks, f"{verdict.name} against its published figures")._replace(
            key=f"published:{verdict.name}"
        )
        for verdict in verdicts
        if verdict.checks
    ]
    notes = [RULE] if tables else []
    rows = [
        Row(
            verdict.name,
            [
                verdict.kind,
                *(Number(verdict.number_of(kind), Unit.NUMBER) for kind in ("error", "warning")),
                "pass" if verdict.passes(strict) else "FAIL",
            ],
            verdict.name,
        )
        for verdict in verdicts
    ]
    tables.append(Table("files", "Files", ["Kind", "Errors", "Warnings", "Result"], rows))
    return Document("Validation, strict" if strict else "Validation", [_summary(verdicts, strict)], tables, notes)


def validation_json(verdicts: list[Verdict], strict: bool) -> dict[str, Any]:
    return {
        "ok": all(verdict.passes(strict) for verdict in verdicts),
        "strict": strict,
        "files": [
            {
                "file": verdict.name,
                "kind": verdict.kind,
                "ok": verdict.passes(strict),
                "findings": [finding._asdict() for finding in verdict.findings],
                "published": [
                    {
                        "key": check.key,
                        "published": check.published,
                        "computed": check.figure.value,
                        "difference": check.difference,
                        "range": check.span,
                        "agrees": check.agrees,
                    }
                    for check in verdict.checks
                ],
            }
            for verdict in verdicts
        ],
    }


def github_annotations(verdicts: list[Verdict], strict: bool) -> str:
    """GitHub's workflow commands, one a line. Users' text cannot start a command of its own."""

    def escaped(text: str) -> str:
        return harmless(text).replace("%", "%25")

    levels = {"error": "error", "warning": "error" if strict else "warning", "note": "notice"}
    lines = []
    for finding in (finding for verdict in verdicts for finding in verdict.findings):
        file = escaped(finding.file).replace(":", "%3A").replace(",", "%2C")
        place = f"file={file}" + (f",line={finding.line}" if finding.line else "")
        message = f"{finding.key}: {finding.message}" if finding.key else finding.message
        lines.append(f"::{levels[finding.severity]} {place}::{escaped(message)}")
    return "\n".join([*lines, _summary(verdicts, strict), ""])
