"""Writes next year's file from an earlier one, with the values to review left blank."""

import re
from collections.abc import Iterator

from brcp.assumptions.year import Assumptions
from brcp.assumptions.year_file import SECTIONS
from brcp.reading.dates import CYCLE_TO_CAPACITY_YEAR, capacity_year, long_date
from brcp.reading.fields import NEWEST_FORMAT
from brcp.reading.quoting import quoted
from brcp.reading.tree import Mapping, Node, Scalar, Sequence

_KEPT = re.compile(
    r"(.*\.)?(label|of(\..*)?|series|sheet|per|days|term|hectares|hours|excluded|financing_years)|annuity\..*"
)
_ASKED = {
    "provider": "  unit_costs_per:  # FILL IN: nameplate or credit, for costs per MW or per kW",
    "rounding": "  price:  # FILL IN. In {was}: 100",
}


def next_year_text(earlier: Assumptions, year: int) -> str:
    """A commented file for a cycle. It fails validation until each blank is filled in."""
    procedure = earlier.procedure
    was = earlier.inputs.year
    comments = {
        "provider": (
            "The plant that the Coordinator of Energy has chosen for this cycle. "
            "Remove energy_mwh if it has no storage."
        ),
        "wacc": "Rates carry %. Give nominal alone, or risk_free_rate, debt_risk_premium and corporate_tax_rate.\n"
        "# Those first two may name a data file instead: file: F2.csv, with end: DATE.",
        "capital": f"In dollars of {long_date(procedure.capital_day.in_cycle(year))}. "
        "For an estimate of another date, add as_at: and escalate:.",
        "fixed_om": f"A year, in dollars of {long_date(procedure.fixed_om_day.in_cycle(year))}.",
        "rounding": "No procedure states a rule. The WACC is rounded only if wacc gives its step, such as 0.01%.",
    }
    lines = [
        (
            f"# The {year} cycle, for capacity year {capacity_year(year + CYCLE_TO_CAPACITY_YEAR)}. "
            f"Its layout is that of {was}."
        ),
        f"# Fill in each value marked FILL IN, and its source. Then run: brcp validate {year}",
        f"format: {NEWEST_FORMAT}",
        f"year: {year}",
        "status: draft  # draft, final or scenario",
        f"procedure: {procedure.name}",
        f"title: {year} Benchmark Reserve Capacity Price",
    ]
    for key in SECTIONS:
        node = earlier.inputs.node.child(key) or (Mapping() if key == "rounding" else None)
        if node is not None:
            lines += ["", *([f"# {comments[key]}"] if key in comments else []), *_write(f"{key}:", node, was)]
    lines += ["", "# The regulator's results, for validate to check:", "# published:", "#   brcp.peak:", ""]
    return "\n".join(lines)


def _write(lead: str, node: Node, was: int) -> Iterator[str]:
    if isinstance(node, Scalar):
        is_index = node.path.endswith(".escalate") and "%" not in node
        if node.path.endswith(".source"):
            yield f"# {lead}"
        elif is_index or _KEPT.fullmatch(node.path):
            yield f"{lead} {quoted(node)}"
        else:
            yield f"{lead}  # FILL IN. In {was}: {quoted(node)}"
    elif isinstance(node, Sequence) and node.path.endswith(".of"):
        yield f"{lead} [{', '.join(quoted(str(name)) for name in node)}]"
    else:
        yield lead
        asked = _ASKED.get(lead.removesuffix(":"))
        if asked and node.child(asked.partition(":")[0].strip()) is None:
            yield asked.format(was=was)
        for key, child in node.entries():
            if key == "new" and not isinstance(child, Mapping) and str(child).isalpha():
                continue  # it speaks of a scenario's base
            child_lead = f"{quoted(key)}:" if isinstance(node, Mapping) else "-"
            yield from (f"  {line}" for line in _write(child_lead, child, was))
