"""Finds determinations by name: the one that is asked for, the one before it, and the newest."""

from collections.abc import Sequence
from pathlib import Path

from brcp.assumptions.loading import Layer, layers_of
from brcp.assumptions.lookup import INPUTS, LATEST, find_file, find_year, known_years, look_up
from brcp.errors import Fault, InputError, bad_input, warning_in
from brcp.method.calculation import Calculation
from brcp.method.determination import YEAR, calculate
from brcp.method.published import check_published, disagreements
from brcp.pricing.record import off_the_record
from brcp.reading.composer import read_yaml
from brcp.reading.files import SHIPPED, display_name, is_file


def path_of(name: str | Path) -> Path:
    return newest().files[0].path if is_latest(name) else find_file(name)


def is_latest(name: str | Path) -> bool:
    """Whether a name asks for the latest year. A file named latest comes first."""
    return str(name).strip().lower() == LATEST and not (is_file(Path(name)) or look_up(str(name), (INPUTS, Path())))


def calculation_of(layer: Layer, settings: Sequence[str] = ()) -> Calculation:
    if not settings:
        return calculate(layer)
    from brcp.modelling.settings import settled

    calculation = settled(YEAR, layer, settings)
    assert isinstance(calculation, Calculation)
    return calculation


def layer_of(name: str | Path, *kinds: str) -> Layer:
    return layers_of(read_yaml(path_of(name)), *kinds)


def checked(calculation: Calculation) -> Calculation:
    """The determination, with a warning for each published figure that it misses."""
    missed = [fault._replace(severity="warning") for fault in disagreements(check_published(calculation))]
    return calculation.with_findings([*missed, *off_the_record(calculation)])


def determination(name: str | Path, settings: Sequence[str] = ()) -> Calculation:
    return newest(settings) if is_latest(name) else checked(calculation_of(layer_of(name, "year"), settings))


def with_prior(calculation: Calculation) -> tuple[Calculation, Calculation | None]:
    """A determination and the one before it. A prior year with faults is left out, with a warning."""
    path = find_year(calculation.year - 1, calculation.files[0].path)
    if not path or path.resolve() == calculation.files[0].path.resolve():
        return calculation, None
    try:
        return calculation, calculate(layer_of(path, "year"))
    except InputError:
        return calculation.with_findings(
            [_passed_over(path, f"{calculation.files[0].name} is shown without its prior year")]
        ), None


def newest(settings: Sequence[str] = (), before: int | None = None) -> Calculation:
    """The latest year that is whole and is no scenario. Next year's file may be half filled in."""
    faulty = []
    years = sorted(known_years(), key=lambda year: (not before or year < before, year), reverse=True)
    for path in filter(None, (look_up(str(year), [folder]) for year in years for folder in (INPUTS, SHIPPED))):
        try:
            calculation = determination(path)
        except InputError:
            faulty.append(path)
            continue
        if not calculation.assumptions.is_scenario:
            passed_over = [_passed_over(faulty_path, f"{display_name(path)} is used instead") for faulty_path in faulty]
            return (determination(path, settings) if settings else calculation).with_findings(passed_over)
    raise bad_input(LATEST, "file-not-found", "no determination was found that can be used. Name a year or a file.")


def _passed_over(path: Path, outcome: str) -> Fault:
    name = display_name(path)
    return warning_in(name, "year-passed-over", f"has faults, so {outcome}. To list them, run: brcp validate {name}")
