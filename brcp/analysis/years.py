"""Determinations by name: the one asked for, the one before it, and the newest."""

from collections.abc import Sequence
from pathlib import Path

from brcp.assumptions.loading import Assumptions, check, layers_of
from brcp.assumptions.lookup import INPUTS, LATEST, find_file, find_year, known_years, look_up
from brcp.errors import Fault, InputError, bad_input, warning_in
from brcp.method.calculation import Calculation
from brcp.method.determination import calculate
from brcp.method.published import check_published, disagreements
from brcp.pricing.record import off_the_record
from brcp.reading.composer import read_yaml
from brcp.reading.files import SHIPPED, display_name, is_file


def path_of(name: str | Path) -> Path:
    return newest().files[0].path if _is_latest(name) else find_file(name)


def _is_latest(name: str | Path) -> bool:
    """A file of that name comes first."""
    return str(name).strip().lower() == LATEST and not (is_file(Path(name)) or look_up(str(name), (INPUTS, Path())))


def load(name: str | Path, settings: Sequence[str] = ()) -> Assumptions:
    layer = layers_of(read_yaml(path_of(name)))
    if not settings:
        return check(layer)
    from brcp.analysis.settings import assumptions_with

    return assumptions_with(layer, settings)


def checked(assumptions: Assumptions) -> Calculation:
    """The determination, with a warning for each published figure that it misses."""
    calculation = calculate(assumptions)
    missed = [fault._replace(severity="warning") for fault in disagreements(check_published(calculation))]
    return _with_findings(calculation, [*missed, *off_the_record(calculation)])


def determination(name: str | Path, settings: Sequence[str] = ()) -> Calculation:
    return newest(settings) if _is_latest(name) else checked(load(name, settings))


def with_prior(calculation: Calculation) -> tuple[Calculation, Calculation | None]:
    """A determination and the one before it. A prior year with faults is left out, with a warning."""
    path = find_year(calculation.year - 1, calculation.files[0].path)
    if not path or path.resolve() == calculation.files[0].path.resolve():
        return calculation, None
    try:
        return calculation, calculate(load(path))
    except InputError:
        return _with_findings(calculation, [_passed_over(path, "the prior year is left out")]), None


def newest(settings: Sequence[str] = (), before: int | None = None) -> Calculation:
    """The latest year that is whole and is no scenario. Next year's file may be half filled in."""
    passed_over = []
    years = sorted(known_years(), key=lambda year: (not before or year < before, year), reverse=True)
    for path in filter(None, (look_up(str(year), [folder]) for year in years for folder in (INPUTS, SHIPPED))):
        try:
            calculation = determination(path)
        except InputError:
            passed_over.append(_passed_over(path, "another file is used"))
            continue
        if not calculation.assumptions.is_scenario:
            return _with_findings(determination(path, settings) if settings else calculation, passed_over)
    raise bad_input(LATEST, "file-not-found", "no determination was found that can be used. Name a year or a file.")


def _passed_over(path: Path, outcome: str) -> Fault:
    return warning_in(display_name(path), "year-passed-over", f"has faults, so {outcome}. brcp validate lists them.")


def _with_findings(calculation: Calculation, findings: list[Fault]) -> Calculation:
    return calculation._replace(findings=(*calculation.findings, *findings))
