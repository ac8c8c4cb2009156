"""The kinds of YAML file, told apart by the keys at their top."""

from collections.abc import Sequence

from brcp.errors import bad_input
from brcp.reading.composer import Parsed

_SIGNS = {
    "year": ("procedure", "provider", "capital", "wacc"),
    "facility": ("facility", "discount_rate"),
    "curve": ("points",),
    "outlook": ("years", "benchmark", "trends"),
}
KINDS = tuple(_SIGNS)
MODELLED = ("year", "outlook", "facility")
_USES = {
    "year": "a year's assumptions, for brcp determine",
    "curve": "a curve, for brcp curve --curve",
    "outlook": "an outlook of years, for brcp forecast",
    "facility": "a facility, for brcp facility",
}


def kind_of(parsed: Parsed, otherwise: str = "year") -> str:
    """The kind that a file's own keys show."""
    return next((kind for kind, signs in _SIGNS.items() if parsed.tree.keys() & signs), otherwise)


def kind_of_chain(chain: Sequence[Parsed], wanted: Sequence[str]) -> str:
    """The kind of a file, which comes first, with its bases after it. A facility may rest on an outlook."""
    kind = kind_of(chain[-1], wanted[0])
    if kind == "outlook" and any(kind_of(parsed) == "facility" for parsed in chain):
        kind = "facility"
    # A file that has the keys of two kinds is taken for the one that is wanted, so that the others are its faults.
    kind = next(
        (
            candidate
            for candidate in (kind, *wanted)
            if candidate in wanted and (candidate == kind or chain[-1].tree.keys() & _SIGNS[candidate])
        ),
        kind,
    )
    if kind not in wanted:
        uses = " or ".join(_USES[wanted_kind].split(",")[0] for wanted_kind in wanted)
        raise bad_input(chain[0].file.name, "wrong-kind", f"holds {_USES[kind]}. Here name {uses}.")
    return kind
