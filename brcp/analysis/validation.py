"""Checks files and folders of every kind that brcp reads."""

import glob
import os
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from brcp.analysis.any_file import model_of
from brcp.analysis.years import path_of
from brcp.assumptions.loading import Layer, layers_of
from brcp.assumptions.lookup import ENDINGS
from brcp.errors import Fault, InputError, bad_input
from brcp.method.calculation import Calculation
from brcp.method.published import Check, check_published
from brcp.modelling.model import Model
from brcp.pricing.curves import curve_of
from brcp.reading.composer import read_yaml
from brcp.reading.files import display_name
from brcp.reading.kinds import KINDS, kind_of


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
        files = [file for file in map(Path, matches) if file.suffix.lower() in ENDINGS and not file.is_dir()]
        files += [file for match in map(Path, matches) if match.is_dir() for file in _files_in(match)]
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
        path
        for path in sorted(folder.rglob("*"))
        if path.suffix.lower() in ENDINGS
        and not path.is_dir()
        and not any(part.startswith(".") for part in path.relative_to(folder).parts)
    ]


def validate_file(path: Path) -> Verdict:
    kind = None
    checks: list[Check] = []
    try:
        parsed = read_yaml(path)
        kind = kind_of(parsed)
        layer = layers_of(parsed, *KINDS)
        kind = layer.kind
        findings, checks = _check(layer)
    except InputError as error:
        findings = list(error.faults)
    return Verdict(display_name(path), kind, findings, checks)


def _check(layer: Layer) -> tuple[list[Fault], list[Check]]:
    if layer.kind == "curve":
        curve_of(layer)
        return [], []
    model = model_of(layer)
    checks = check_published(model) if isinstance(model, Calculation) else []
    # Here a published figure that is missed is an error, where other commands only warn of it.
    findings = [
        finding._replace(severity="error") if finding.code == "published-differs" else finding
        for finding in model.findings
    ]
    return findings + _check_uncertainty(model), checks


def _check_uncertainty(model: Model) -> list[Fault]:
    """Runs the simulation that a file describes, as some faults show only in its draws."""
    tree = model.layer.tree
    if not tree.child("uncertainty") and not tree.child("correlations"):
        return []
    from brcp.analysis.correlations import check_without_distributions
    from brcp.analysis.simulation import USUAL_DRAWS, simulate
    from brcp.analysis.uncertainty import uncertain_inputs

    uncertainties = uncertain_inputs(model, [])
    if not uncertainties.inputs:
        if not uncertainties.set_aside:
            check_without_distributions(model)
        return uncertainties.findings
    try:
        return simulate(model, [], USUAL_DRAWS, seed=1).findings
    except InputError as error:
        place = tree["uncertainty"].place
        faults = (
            fault._replace(file=place.file, line=place.line) if fault.file == "--vary" else fault
            for fault in error.faults
        )
        raise InputError(*faults) from None
