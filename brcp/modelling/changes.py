"""Lists the inputs in which a scenario or an option differs from the file beneath it."""

from collections.abc import Iterator

from brcp.errors import Refusal
from brcp.graph.figure import Figure, Origin, given
from brcp.graph.traits import Section
from brcp.modelling.model import Change, Model
from brcp.reading.declarations import Declaration
from brcp.reading.fields import NUMBER_KEYS
from brcp.reading.numbers import read_number
from brcp.reading.tree import Mapping, Node, Place, Scalar, descendants, normal_key, shown_path

# These keys say how to read a file or what to simulate, and are no inputs of the calculation.
_NOT_INPUTS = ("format", "extends", "published", "uncertainty", "correlations")
# Whether a default under these is read depends on the years that a result covers.
_READ_AS_NEEDED = (Section.YEARS, Section.ENTRY, Section.FACILITY)


def changes_between(base: Model, model: Model) -> list[Change]:
    """Lists the changes from a base to a model.

    The changes that were written come first, and then those that follow from them, such as a dropped input.
    """
    changes = [*_changed_inputs(base, model), *_changed_leaves(base, model)]
    return sorted(changes, key=lambda change: change.node is None)


def _inputs_of(model: Model) -> dict[str, Figure]:
    inputs = (*model.inputs.values(), *model.unused_inputs.values())
    return {figure.short_path: figure for figure in inputs if figure.path}


def _changed_inputs(base: Model, model: Model) -> Iterator[Change]:
    before, after = _inputs_of(base), _inputs_of(model)
    for path, new in after.items():
        old = before.get(path) or base.figures.get(path) or base.figures.get(f"{path}.outlay") or model.replaced_by(new)
        is_default_for_a_new_part = old is None and new.origin is not None and not new.origin.file
        if not _is_same(old, new) and not is_default_for_a_new_part:
            yield Change(path, _label(new), old, new, _written_at(model, new))
    written = {(node.path, node.place) for node in descendants(model.layer.tree)}
    for path, old in before.items():
        step = model.figures.get(path)
        if path not in after and not _is_same(old, step) and _is_removed(base, old, step, written):
            yield Change(path, _label(old), old, step)


def _is_same(old: Figure | None, new: Figure | None) -> bool:
    if old is None or new is None:
        return False
    return (old.value, old.unit, old.currency) == (new.value, new.unit, new.currency)


def _is_removed(base: Model, old: Figure, step: Figure | None, written: set[tuple[str, Place]]) -> bool:
    """Whether an input of the base has been removed, or has given way to a `step`.

    An input that is merely no longer read has not changed, whether it is still `written` in the file or is a default.
    """
    if entry := base.entries.get(old.path):
        return (entry.value.node.path, entry.value.node.place) not in written
    return step is not None or old.traits.section not in _READ_AS_NEEDED


def _label(figure: Figure) -> str:
    return f"Flexible: {figure.label}" if figure.traits.of_flexible_plant else figure.label


def _written_at(model: Model, figure: Figure) -> Node | None:
    """A node with an input's path and line, if the top layer wrote the input."""
    if figure.path in model.entries:
        node = model.entries[figure.path].value.node
        return node if node.place.file == model.layer.source else None
    assert figure.origin
    if figure.origin.file != model.layer.source:
        return None
    node = Node().at(Place(figure.origin.file, figure.origin.line))
    node.path = figure.path
    return node


def _leaves(node: Node) -> Iterator[tuple[str, Node]]:
    """Each value under a node by its path, where a list of words is one value."""
    for key, child in node.entries():
        if not node.path and key in _NOT_INPUTS:
            continue
        if isinstance(child, Scalar) or key == "of":
            is_number_key = key in NUMBER_KEYS and isinstance(node, Mapping)
            yield shown_path(node.path if is_number_key else child.path), child
        else:
            yield from _leaves(child)


def _changed_leaves(base: Model, model: Model) -> Iterator[Change]:
    """Words and dates that changed, and numbers that the calculation never read."""
    before = dict(_leaves(base.layer.tree))
    read = set(map(id, model.read_nodes))
    for path, node in _leaves(model.layer.tree):
        if node.place.file != model.layer.source or id(node) in read:
            continue
        declared = model.builder.declared(node.path)
        if declared.is_description or declared.is_change_to_another_file:
            continue
        old, new = (_value_of(leaf, path, declared) for leaf in (before.get(path), node))
        if isinstance(old, Figure) and isinstance(new, Figure):
            is_same = _is_same(old, new)
        else:
            is_same = isinstance(old, str) and isinstance(new, str) and normal_key(old) == normal_key(new)
        if not is_same:
            yield Change(path, path, old, new, node)


def _value_of(node: Node | None, path: str, declared: Declaration) -> Figure | str | None:
    if node is None:
        return None
    if not isinstance(node, Scalar):
        return ", ".join(str(child) for _, child in node.entries())
    try:
        quantity = read_number(node, declared.kind) if declared.kind else None
    except Refusal:  # a word in a field that also takes a number, such as the name of an index
        quantity = None
    if quantity is None:
        return str(node)
    origin = Origin(
        "file", path, node.place.file, node.place.line, currency=quantity.currency, traits=declared.traits()
    )
    return given(quantity.number, path, path, quantity.unit, "", origin)
