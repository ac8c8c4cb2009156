"""The kinds of YAML file, told apart by the keys at their top."""

from brcp.errors import bad_input
from brcp.reading.composer import Parsed

_SIGNS = {
    "year": ("extends", "procedure", "provider", "capital", "wacc"),
    "facility": ("facility", "discount_rate"),
    "curve": ("points",),
    "outlook": ("years",),
}
_USES = {
    "year": "a year's assumptions, for brcp determine",
    "curve": "a curve, for brcp curve --curve",
    "outlook": "an outlook of years, for brcp history",
    "facility": "a facility, for brcp facility",
}


def kind_of(parsed: Parsed, otherwise: str = "year") -> str:
    return next((kind for kind, signs in _SIGNS.items() if parsed.tree.keys() & signs), otherwise)


def expect_kind(parsed: Parsed, kind: str) -> None:
    found = kind_of(parsed, kind)
    if found != kind and not parsed.tree.keys() & _SIGNS[kind]:
        raise bad_input(parsed.file.name, "wrong-kind", f"holds {_USES[found]}. Here name {_USES[kind].split(',')[0]}.")
