"""Builds a file's model, and compares it with the model of the file beneath it."""

from dataclasses import replace

from brcp.assumptions.loading import Layer
from brcp.errors import InputError
from brcp.modelling.model import Builder, Model


def build(builder: Builder, layer: Layer, base: Model | None = None) -> Model:
    """A layer's model with all its findings. `base` is the model of the layer beneath, if it is at hand."""
    before = base.findings if base else ()
    if layer.beneath and not base:
        is_other_kind = layer.beneath.kind != layer.kind
        try:
            base = build(builder.extends if builder.extends and is_other_kind else builder, layer.beneath)
            before = base.findings
        except InputError as error:
            before = error.faults  # the layer may be there to fill in its blanks
    try:
        model = builder.make(layer)
    except InputError as error:
        raise InputError(*layer.blamed(error.faults, before)) from None
    if not base:
        return model
    from brcp.modelling.changes import changes_between
    from brcp.modelling.doubling import doubled_groups
    from brcp.modelling.slips import with_slips
    from brcp.modelling.unused import with_unused_changes

    model = replace(model, base=base, changes=changes_between(base, model))
    findings = with_unused_changes(model, base, [*with_slips(model, base), *doubled_groups(model, base)])
    return replace(model, findings=tuple(dict.fromkeys(layer.blamed(findings, before))))
