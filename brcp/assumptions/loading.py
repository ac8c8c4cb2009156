"""From a year's name to its checked assumptions, through any `extends` and `--set`."""

import itertools
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from brcp.assumptions.additions import additions, is_still_true
from brcp.assumptions.lookup import find_base
from brcp.assumptions.overlay import Overlay, setting_tree, split_setting
from brcp.assumptions.procedures import PROCEDURES, Procedure
from brcp.assumptions.rules import broken_rules
from brcp.assumptions.year_file import DETERMINATIONS, YearFile
from brcp.errors import Fault, InputError, Refusal, bad_input
from brcp.reading.blocks import validate
from brcp.reading.composer import Parsed, read_yaml
from brcp.reading.fields import scalar
from brcp.reading.files import SourceFile
from brcp.reading.kinds import expect_kind
from brcp.reading.tree import Mapping, Scalar, duplicate, stamp_paths

MOST_EXTENDS = 10


class Layer(NamedTuple):
    """A tree with all that lies beneath it merged in. `source` is the file or option that changed it last."""

    tree: Mapping
    source: str
    files: tuple[SourceFile, ...]
    findings: tuple[Fault, ...]
    settings: tuple[str, ...] = ()
    beneath: "Layer | None" = None

    @property
    def is_option(self) -> bool:
        return self.source != self.files[0].name

    @property
    def sources(self) -> list[str]:
        """Each option and file, from the top down."""
        return [self.source, *(self.beneath.sources if self.beneath else [])]

    def blamed(self, findings: Iterable[Fault], before: Iterable[Fault]) -> list[Fault]:
        """A finding that the files alone do not give is the option's, wherever it came to light."""
        places = {(each.key, each.code): each for each in before}
        names = {file.name for file in self.files} if self.is_option else set()
        blamed = []
        for each in findings:
            if each.file in names:
                earlier = places.get((each.key, each.code))
                if not earlier or earlier.file not in names:
                    each = each._replace(file=earlier.file if earlier else self.source, line=None)
            blamed.append(each)
        return blamed


class Assumptions(NamedTuple):
    """A checked year."""

    inputs: YearFile
    layer: Layer

    @property
    def files(self) -> tuple[SourceFile, ...]:
        """The file that was asked for, and then its bases."""
        return self.layer.files

    @property
    def settings(self) -> tuple[str, ...]:
        return self.layer.settings

    @property
    def procedure(self) -> Procedure:
        return PROCEDURES[self.inputs.procedure]

    @property
    def is_scenario(self) -> bool:
        return self.inputs.status == "scenario"

    def __repr__(self) -> str:
        return f"Assumptions({self.files[0].name!r}, settings={self.settings!r})"


def layers_of(parsed: Parsed) -> Layer:
    """A file laid over each that it extends."""
    *scenarios, root = _chain_of_bases(parsed)
    layer = Layer(root.tree, root.file.name, (root.file,), tuple(root.faults))
    for scenario in reversed(scenarios):
        findings = list(scenario.faults)
        if scenario.tree.word("status") in DETERMINATIONS:
            message = "a file that extends another is always a scenario. Remove this line."
            findings.append(scenario.tree["status"].fault("status-ignored", message, "warning"))
        layer = _laid_over(layer, [scenario.tree], scenario.file.name, findings, ("published", "title"))
        layer = layer._replace(files=(scenario.file, *layer.files))
    return layer


def with_settings(layer: Layer, settings: Sequence[str], option: str, findings: Iterable[Fault] = ()) -> Layer:
    """The same year with more values set, as `option` asked. Each setting is a full PATH=VALUE."""
    if not settings:
        return layer
    changes, found = {}, list(findings)
    for setting in settings:
        path, _ = split_setting(setting, option)
        if path in changes:
            raise bad_input(option, "repeated", "is given twice. Give it once.", key=path)
        changes[path], faults = setting_tree(setting, option)
        found += faults
    changed = _laid_over(layer, list(changes.values()), option, found, ())
    changed.tree.pop("published", None)
    return changed._replace(settings=(*layer.settings, *settings)) if option == "--set" else changed


def _laid_over(
    beneath: Layer, changes: list[Mapping], source: str, findings: list[Fault], not_inherited: tuple[str, ...]
) -> Layer:
    overlay, tree = Overlay(), duplicate(beneath.tree)
    for key in not_inherited:
        tree.pop(key, None)
    for change in changes:
        tree = _marked_as_scenario(overlay.merge_keys(tree, change))
    earlier = (each for each in beneath.findings if is_still_true(each, tree))
    found = (*earlier, *findings, *overlay.findings, *additions(beneath.tree, tree))
    return beneath._replace(tree=tree, source=source, findings=found, beneath=beneath)


def check(layer: Layer) -> Assumptions:
    errors = [fault for fault in layer.findings if fault.severity == "error"]
    try:
        inputs = validate(YearFile, layer.tree, lambda: itertools.chain(errors, broken_rules(layer.tree)))
    except InputError as error:
        before: tuple[Fault, ...] = ()
        try:
            if layer.beneath and layer.is_option:
                check(layer.beneath)
        except InputError as earlier:
            before = earlier.faults
        raise InputError(*layer.blamed(error.faults, before)) from None
    return Assumptions(inputs, layer)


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


def _marked_as_scenario(tree: Mapping) -> Mapping:
    if tree.word("status") in (*DETERMINATIONS, ""):
        tree["status"] = Scalar("scenario").at(tree.place)
    stamp_paths(tree)
    return tree
