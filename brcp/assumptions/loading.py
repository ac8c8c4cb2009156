"""From a year's name to its checked assumptions, through any `extends` and `--set`."""

import itertools
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from brcp.assumptions.finding import find_base, find_file
from brcp.assumptions.models import YearFile
from brcp.assumptions.overlay import Overlay, setting_tree, split_setting
from brcp.assumptions.procedures import PROCEDURES, Procedure
from brcp.assumptions.rules import broken_rules
from brcp.errors import Fault, InputError, Refusal, bad_input
from brcp.reading.composer import Parsed, read_yaml
from brcp.reading.fields import scalar
from brcp.reading.files import SourceFile
from brcp.reading.kinds import expect_kind
from brcp.reading.models import validate
from brcp.reading.tree import Mapping, Scalar, duplicate, stamp_paths

MOST_EXTENDS = 10


class Assumptions(NamedTuple):
    """A checked year. `files` starts with the file that was asked for, and then has its bases."""

    inputs: YearFile
    files: tuple[SourceFile, ...]
    settings: tuple[str, ...] = ()
    findings: tuple[Fault, ...] = ()

    @property
    def procedure(self) -> Procedure:
        return PROCEDURES[self.inputs.procedure]

    @property
    def is_scenario(self) -> bool:
        return self.inputs.status == "scenario"

    def __repr__(self) -> str:
        return f"Assumptions({self.files[0].name!r}, settings={self.settings!r})"


def load(name: str | Path, settings: Sequence[str] = ()) -> Assumptions:
    return from_parsed(read_yaml(find_file(name)), settings)


def from_parsed(parsed: Parsed, settings: Sequence[str] = ()) -> Assumptions:
    chain = _chain_of_bases(parsed)
    overlay = Overlay()
    tree = chain[-1].tree
    for scenario in reversed(chain[:-1]):
        if scenario.tree.word("status") in ("draft", "final"):
            message = "a file that extends another is always a scenario. Remove this line."
            overlay.findings.append(scenario.tree["status"].fault("status-ignored", message, "warning"))
        for key in ("published", "title"):
            tree.pop(key, None)
        tree = _marked_as_scenario(overlay.merge_keys(tree, scenario.tree))
    overlay.findings += [fault for each in chain for fault in each.faults]
    tree = _apply(tree, settings, "--set", overlay)
    return _checked(tree, tuple(each.file for each in chain), tuple(settings), overlay.findings)


def with_settings(assumptions: Assumptions, settings: Sequence[str], option: str) -> Assumptions:
    """The same year with more values set, as `option` asked."""
    overlay = Overlay()
    tree = duplicate(assumptions.inputs.node)
    assert isinstance(tree, Mapping)
    tree = _apply(tree, settings, option, overlay)
    return _checked(tree, assumptions.files, assumptions.settings, overlay.findings)


def _chain_of_bases(parsed: Parsed) -> list[Parsed]:
    chain = [parsed]
    while True:
        expect_kind(chain[-1], "year")
        extends = chain[-1].tree.child("extends")
        if extends is None:
            return chain
        try:
            path = find_base(scalar(extends), chain[-1].file.path)
            if any(path.resolve() == each.file.path.resolve() for each in chain):
                steps = " -> ".join([each.file.name for each in chain] + [path.name])
                raise Refusal("circle", f"goes in a circle: {steps}. Make one of them a complete file.")
            if len(chain) > MOST_EXTENDS:
                raise Refusal(
                    "past-limit", f"is past the limit of {MOST_EXTENDS} levels of extends. Join some of the files."
                )
        except Refusal as refusal:
            raise InputError(extends.fault(refusal.code, str(refusal))) from None
        chain.append(read_yaml(path))


def _apply(tree: Mapping, settings: Sequence[str], option: str, overlay: Overlay) -> Mapping:
    seen = set()
    for setting in settings:
        path, _ = split_setting(setting, option)
        if path in seen:
            raise bad_input(option, "repeated", "is given twice. Give it once.", key=path)
        seen.add(path)
        change, faults = setting_tree(setting, option)
        overlay.findings += faults
        tree = _marked_as_scenario(overlay.merge_keys(tree, change))
        tree.pop("published", None)
    return tree


def _marked_as_scenario(tree: Mapping) -> Mapping:
    if tree.word("status") in ("draft", "final", ""):
        tree["status"] = Scalar("scenario").at(tree.place)
    stamp_paths(tree)
    return tree


def _checked(
    tree: Mapping, files: tuple[SourceFile, ...], settings: tuple[str, ...], findings: list[Fault]
) -> Assumptions:
    errors = [fault for fault in findings if fault.severity == "error"]
    inputs = validate(YearFile, tree, lambda: itertools.chain(errors, broken_rules(tree)))
    return Assumptions(inputs, files, settings, tuple(findings))
