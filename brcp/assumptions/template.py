"""Next year's file, made from an earlier one, with what must be reviewed left blank."""

import json
import re
from collections.abc import Iterator

from brcp.assumptions.loading import Assumptions
from brcp.reading.dates import capacity_year, long_date
from brcp.reading.fields import NEWEST_FORMAT
from brcp.reading.tree import Mapping, Node, Scalar, Sequence

_CARRIED_SECTIONS = (
    "provider",
    "wacc",
    "exchange_rates",
    "indices",
    "capital",
    "locations",
    "fixed_om",
    "market_earnings",
)
_KEPT = re.compile(
    r"(.*\.)?(label|of(\..*)?|series|sheet|per|days|term|hectares|hours|excluded|financing_years)"
    r"|.*provider\.(technology|power_mw|energy_mwh|unit_costs_per)(\..*)?"
    r"|(annuity|rounding)\..*"
)
_PLAIN = re.compile(r"\w[\w ,.%/&()$-]*")


def next_year_text(earlier: Assumptions, year: int) -> str:
    """A commented file for a cycle. It fails validation until each blank is filled in."""
    procedure, was = earlier.procedure, earlier.inputs.year
    comments = {
        "provider": "The benchmark plant. Check it against the Coordinator of Energy's latest determination.",
        "wacc": "Rates carry %. The first two may name a data file instead: file: F2.csv, with end: DATE.",
        "capital": f"In dollars of {long_date(procedure.capital_day.in_cycle(year))}. "
        "For an estimate of another date, add as_at: and escalate:.",
        "fixed_om": f"A year, in dollars of {long_date(procedure.fixed_om_day.in_cycle(year))}.",
        "rounding": f"As in {was}. No procedure states a rule, so check that this still holds.",
    }
    lines = [
        f"# The {year} cycle, for capacity year {capacity_year(year + 2)}. Its layout is that of {was}.",
        f"# Fill in each value marked FILL IN, and its source. Then run: brcp validate {year}",
        f"format: {NEWEST_FORMAT}",
        f"year: {year}",
        "status: draft  # draft, final or scenario",
        f"procedure: {procedure.name}",
        f"title: {year} Benchmark Reserve Capacity Price",
    ]
    for key in (*_CARRIED_SECTIONS, "flexible", "annuity", "rounding"):
        if (node := earlier.inputs.node.child(key)) is not None:
            lines += ["", *([f"# {comments[key]}"] if key in comments else []), *_write(f"{key}:", node, was)]
    lines += ["", "# The regulator's results, for validate to check:", "# published:", "#   brcp.peak:", ""]
    return "\n".join(lines)


def _write(lead: str, node: Node, was: int) -> Iterator[str]:
    if isinstance(node, Scalar):
        is_index = node.path.endswith(".escalate") and "%" not in node
        if node.path.endswith(".source"):
            yield f"# {lead}"
        elif is_index or _KEPT.fullmatch(node.path):
            yield f"{lead} {_quoted(node)}"
        else:
            yield f"{lead}  # FILL IN. In {was}: {_quoted(node)}"
    elif isinstance(node, Sequence) and node.path.endswith(".of"):
        yield f"{lead} [{', '.join(_quoted(str(name)) for name in node)}]"
    else:
        yield lead
        if node.path.endswith("provider") and node.child("unit_costs_per") is None:
            yield "  unit_costs_per:  # FILL IN: nameplate or credit, for costs per MW or per kW"
        for key, child in node.entries():
            if key == "new" and not isinstance(child, Mapping) and str(child).isalpha():
                continue  # it speaks of a scenario's base
            child_lead = f"{_quoted(key)}:" if isinstance(node, Mapping) else "-"
            yield from (f"  {line}" for line in _write(child_lead, child, was))


def _quoted(text: str) -> str:
    return text if _PLAIN.fullmatch(text) else json.dumps(text, ensure_ascii=False)
