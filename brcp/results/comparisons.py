"""Two determinations and what moved the price, or up to a dozen in one table."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from brcp.analysis import comparison
from brcp.errors import Fault, bad_input, misuse, warning_in
from brcp.reading.kinds import MODELLED
from brcp.reports.document import Chart, Document
from brcp.reports.views import side_by_side, submission
from brcp.reports.views.waterfall import waterfall_chart
from brcp.results.arguments import Settings, Source, calculation_of, layer_of, model_of
from brcp.results.determinations import Determination, determination_of
from brcp.results.result import Result

MOST_COMPARED = 12


@dataclass(frozen=True)
class Comparison(Result):
    """Two determinations, and what moved the price.

    `attribution` adds up to `change`, the change in the unrounded Peak price in $/MW/year.
    """

    old: Determination
    new: Determination
    change: float
    attribution: Mapping[str, float]
    warnings: tuple[str, ...]
    attribution_by_item: Mapping[str, float]
    _compared: comparison.ComparedYears = field(repr=False, compare=False)

    @property
    def findings(self) -> tuple[Fault, ...]:
        return (
            *self.old.findings,
            *self.new.findings,
            *(warning_in("", "not-like-for-like", warning) for warning in self.warnings),
        )

    def to_dict(self) -> dict[str, Any]:
        return side_by_side.comparison_json(self._compared)

    def _records(self) -> Any:
        return [{"term": term, "effect": effect} for term, effect in self.attribution.items()]

    def _document(self) -> Document:
        return side_by_side.comparison_document(self._compared)

    def _data_document(self) -> Document:
        return side_by_side.comparison_document(self._compared, for_programs=True)

    def _chart(self) -> Chart:
        return waterfall_chart(self._compared)


@dataclass(frozen=True)
class Submission(Result):
    """More than two determinations. Changes are from the first."""

    cases: tuple[Determination, ...]

    @property
    def findings(self) -> tuple[Fault, ...]:
        return tuple(finding for case in self.cases for finding in case.findings)

    def to_dict(self) -> dict[str, Any]:
        return submission.submission_json([case._model for case in self.cases])

    def _records(self) -> Any:
        names = submission.case_names([case._model for case in self.cases])
        first = self.cases[0].brcp.peak
        return [
            {"case": name, **vars(case.brcp), "change": case.brcp.peak - first}
            for name, case in zip(names, self.cases, strict=True)
        ]

    def _document(self) -> Document:
        return submission.submission_document([case._model for case in self.cases])

    def _chart(self) -> Chart:
        return submission.submission_chart([case._model for case in self.cases])


def compare(old: Source, new: Source, *more: Source, settings: Settings = None) -> Any:
    """Compares up to a dozen files of one kind. `settings` changes the last.

    Two years give a `Comparison` with what moved the price, and more give a `Submission`.
    Outlooks or facilities give `Alternatives`.
    """
    sources: list[Source] = [old, new, *more]
    *earlier, last = sources
    if len(earlier) >= MOST_COMPARED:
        raise misuse(f"compare takes at most {MOST_COMPARED} files. For more, use cases.")
    kind = layer_of(old, *MODELLED).kind
    if kind != "year":
        from brcp.results.alternatives import alternatives_of

        models = [*(model_of(source, None, *MODELLED) for source in earlier), model_of(last, settings, *MODELLED)]
        for other in models:
            if other.layer.kind != kind:
                message = f"is not the same kind of file as {models[0].files[0].name}. Compare one kind at a time."
                raise bad_input(other.files[0].name, "wrong-kind", message)
        return alternatives_of(models)
    calculations = [*map(calculation_of, earlier), calculation_of(last, settings)]
    if more:
        return Submission(tuple(map(determination_of, calculations)))
    compared = comparison.compare(*calculations)
    return Comparison(
        old=determination_of(compared.old),
        new=determination_of(compared.new),
        change=compared.change,
        attribution=compared.attribution,
        warnings=tuple(compared.cautions),
        attribution_by_item=compared.peak.items,
        _compared=compared,
    )
