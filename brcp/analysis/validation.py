"""Checking files and folders of every kind that brcp reads."""

import glob
import os
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from brcp.analysis.years import path_of
from brcp.assumptions.loading import check, layers_of
from brcp.assumptions.lookup import ENDINGS
from brcp.errors import Fault, InputError, bad_input
from brcp.method.determination import calculate
from brcp.method.published import Check, check_published, disagreements
from brcp.pricing.curves import curve_from
from brcp.pricing.facility import facility_revenue
from brcp.pricing.facility_file import facility_from, suspect_facility_values
from brcp.pricing.history import history
from brcp.pricing.outlook import outlook_from, suspect_values
from brcp.pricing.record import off_the_record
from brcp.reading.composer import Parsed, read_yaml
from brcp.reading.files import display_name
from brcp.reading.kinds import kind_of


class Verdict(NamedTuple):
    name: str
    kind: str | None
    findings: list[Fault]
    checks: list[Check]

    def number_of(self, severity: str) -> int:
        return sum(finding.severity == severity for finding in self.findings)

    def passes(self, strict: bool) -> bool:
        return not self.number_of("error") and not (strict and self.number_of("warning"))


def validate_paths(names: Iterable[str]) -> list[Verdict]:
    verdicts: dict[Path | str, Verdict] = {}
    for name in names:
        try:
            paths = _files(name)
        except InputError as error:
            verdicts[name] = Verdict(name, None, list(error.faults), [])
        else:
            verdicts |= {path: validate_file(path) for path in paths if path not in verdicts}
    return list(verdicts.values())


def _files(name: str) -> list[Path]:
    if any(sign in name for sign in "*?[") and not os.path.lexists(name):
        # cmd and PowerShell leave a pattern to the program.
        matches = sorted(glob.glob(name.replace("\\", "/"), recursive=True))  # noqa: PTH207 - it may be absolute
        files = [each for each in map(Path, matches) if each.suffix.lower() in ENDINGS and not each.is_dir()]
        files += [each for match in map(Path, matches) if match.is_dir() for each in _files_in(match)]
        if not files:
            raise bad_input(name, "file-not-found", "matches no input file (.yaml or .yml). Check the pattern.")
        return files
    path = path_of(name)
    if not path.is_dir():
        return [path]
    found = _files_in(path)
    if not found:
        raise bad_input(name, "file-not-found", "this folder holds no input files (.yaml or .yml). Name one that does.")
    return found


def _files_in(folder: Path) -> list[Path]:
    return [
        each
        for each in sorted(folder.rglob("*"))
        if each.suffix.lower() in ENDINGS
        and not each.is_dir()
        and not any(part.startswith(".") for part in each.relative_to(folder).parts)
    ]


def validate_file(path: Path) -> Verdict:
    kind = None
    checks: list[Check] = []
    try:
        parsed = read_yaml(path)
        kind = kind_of(parsed)
        findings, checks = _check_year(parsed) if kind == "year" else (_check_market_file(parsed, kind), [])
    except InputError as error:
        findings = list(error.faults)
    return Verdict(display_name(path), kind, findings, checks)


def _check_year(parsed: Parsed) -> tuple[list[Fault], list[Check]]:
    calculation = calculate(check(layers_of(parsed)))
    checks = check_published(calculation)
    doubts: list[Fault] = []
    if calculation.assumptions.inputs.uncertainty:
        from brcp.analysis.simulation import uncertain_inputs

        doubts = uncertain_inputs(calculation, [])[2]
    return [*calculation.findings, *doubts, *disagreements(checks), *off_the_record(calculation)], checks


def _check_market_file(parsed: Parsed, kind: str) -> list[Fault]:
    if kind == "curve":
        curve_from(parsed)
        return []
    if kind == "outlook":
        return list(suspect_values(history(outlook_from(parsed)).outlook))
    return list(suspect_facility_values(facility_revenue(facility_from(parsed)).file))
