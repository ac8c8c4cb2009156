"""Loads any kind of file with the files that it extends and any `--set`, and checks its keys."""

import itertools
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from brcp.assumptions.lookup import find_base
from brcp.assumptions.year_file import DETERMINATIONS
from brcp.errors import Fault, InputError, Refusal, bad_input
from brcp.reading.blocks import B, validate
from brcp.reading.composer import Parsed, read_yaml
from brcp.reading.fields import scalar
from brcp.reading.files import SourceFile
from brcp.reading.kinds import kind_of, kind_of_chain
from brcp.reading.tree import Mapping, Scalar, duplicate, stamp_paths

MOST_EXTENDS = 10


class Layer(NamedTuple):
    """A tree with all that lies beneath it merged in. `source` is the file or option that changed it last."""

    kind: str
    tree: Mapping
    source: str
    files: tuple[SourceFile, ...]
    findings: tuple[Fault, ...]
    settings: tuple[str, ...] = ()
    beneath: "Layer | None" = None
    prefix: str = ""  # what an option writes before its paths, where it is the benchmark of an outlook
    worked_out: frozenset[str] = frozenset()  # the paths whose values came from a change such as +=, and were not typed

    @property
    def is_option(self) -> bool:
        return self.source != self.files[0].name

    @property
    def downwards(self) -> list["Layer"]:
        """This layer, and each of those beneath it."""
        return [self, *(self.beneath.downwards if self.beneath else [])]

    @property
    def sources(self) -> list[str]:
        """Each option and file, from the top down."""
        return [layer.source for layer in self.downwards]

    def blamed(self, findings: Iterable[Fault], before: Iterable[Fault]) -> list[Fault]:
        """Attributes to an option each finding that the files alone would not have given."""
        places = {(finding.key, finding.code): finding for finding in before}
        names = {file.name for file in self.files} if self.is_option else set()
        blamed = []
        for finding in findings:
            if finding.file in names:
                earlier = places.get((finding.key, finding.code))
                if not earlier or earlier.file not in names:
                    finding = finding._replace(file=earlier.file if earlier else self.source, line=None)
            blamed.append(finding)
        return blamed


def layers_of(parsed: Parsed, *kinds: str) -> Layer:
    """Merges a file over the files that it extends. It must be one of `kinds`, of which the first is the likeliest."""
    chain = _chain_of_bases(parsed)
    *scenarios, root = chain
    kind = kind_of_chain(chain, kinds)
    # A facility may extend an outlook. The files beneath the first that describes the facility are outlooks.
    is_on_an_outlook = bool(scenarios) and kind == "facility" and kind_of(root) == "outlook"
    layer = Layer("outlook" if is_on_an_outlook else kind, root.tree, root.file.name, (root.file,), tuple(root.faults))
    for scenario in reversed(scenarios):
        findings = list(scenario.faults)
        if layer.kind == "year" and scenario.tree.word("status") in DETERMINATIONS:
            message = "a file that extends another is always a scenario. Remove this line."
            findings.append(scenario.tree["status"].fault("status-ignored", message, "warning"))
        layer = _laid_over(layer, [scenario.tree], scenario.file.name, findings, ("published", "title"))
        layer = layer._replace(files=(scenario.file, *layer.files))
        if is_on_an_outlook and (kind_of(scenario) == "facility" or scenario is chain[0]):
            layer = layer._replace(kind="facility")
    return layer


def with_settings(layer: Layer, settings: Sequence[str], option: str, findings: Iterable[Fault] = ()) -> Layer:
    """The same file with more values set, as `option` asked. Each setting is a full PATH=VALUE."""
    if not settings:
        return layer
    from brcp.assumptions.setting_trees import setting_tree, split_setting

    changes = {}
    found = list(findings)
    for setting in settings:
        path, _ = split_setting(setting, option)
        if path in changes:
            raise bad_input(option, "repeated", "is given twice. Give it once.", key=path)
        changes[path], faults = setting_tree(setting, option)
        found += faults
    changed = with_changes(layer, list(changes.values()), option, found)
    return changed._replace(settings=(*layer.settings, *settings)) if option == "--set" else changed


def with_changes(layer: Layer, changes: list[Mapping], source: str, findings: Iterable[Fault] = ()) -> Layer:
    changed = _laid_over(layer, changes, source, list(findings), ())
    changed.tree.pop("published", None)
    return changed


def _laid_over(
    beneath: Layer, changes: list[Mapping], source: str, findings: list[Fault], not_inherited: tuple[str, ...]
) -> Layer:
    from brcp.assumptions.additions import additions, is_still_true
    from brcp.assumptions.overlay import Overlay

    overlay = Overlay()
    tree = duplicate(beneath.tree)
    for key in not_inherited:
        tree.pop(key, None)
    for change in changes:
        tree = overlay.merge_keys(tree, change)
        if beneath.kind == "year" and tree.word("status") in (*DETERMINATIONS, ""):
            tree["status"] = Scalar("scenario").at(tree.place)
        stamp_paths(tree)
    earlier = (finding for finding in beneath.findings if is_still_true(finding, tree))
    found = (*earlier, *findings, *overlay.findings, *additions(beneath.tree, tree))
    return beneath._replace(tree=tree, source=source, findings=found, beneath=beneath, worked_out=frozenset())


def checked_block(block: type[B], layer: Layer, rules: Callable[[Mapping], Iterable[Fault]]) -> B:
    """Validates a layer's tree as a block, and raises all its faults at once if it has any."""
    errors = [fault for fault in layer.findings if fault.severity == "error"]
    try:
        return validate(block, layer.tree, lambda: itertools.chain(errors, rules(layer.tree)))
    except InputError as error:
        before: tuple[Fault, ...] = ()
        try:
            if layer.beneath and layer.is_option:
                checked_block(block, layer.beneath, rules)
        except InputError as earlier:
            before = earlier.faults
        raise InputError(*layer.blamed(error.faults, before)) from None


def _chain_of_bases(parsed: Parsed) -> list[Parsed]:
    chain = [parsed]
    while True:
        extends = chain[-1].tree.child("extends")
        if extends is None:
            return chain
        try:
            path = find_base(scalar(extends), chain[-1].file.path.parent)
            if any(path.resolve() == link.file.path.resolve() for link in chain):
                steps = " -> ".join([link.file.name for link in chain] + [path.name])
                raise Refusal("circle", f"goes in a circle: {steps}. Make one of them a complete file.")
            if len(chain) > MOST_EXTENDS:
                raise Refusal(
                    "past-limit", f"is past the limit of {MOST_EXTENDS} levels of extends. Join some of the files."
                )
        except Refusal as refusal:
            raise InputError(extends.fault(refusal.code, str(refusal))) from None
        chain.append(read_yaml(path))
