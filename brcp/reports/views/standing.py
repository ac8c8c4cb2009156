"""What every result says of its determination: its name, its standing, and the files behind it."""

from typing import Any

from brcp.method.calculation import Calculation
from brcp.pricing.record import recorded_prices

DISCLAIMER = (
    "This was calculated with brcp from the inputs listed in it. It is not a publication of the Economic "
    "Regulation Authority or of AEMO."
)


def title(calculation: Calculation) -> str:
    return calculation.assumptions.inputs.title or f"{calculation.year} Benchmark Reserve Capacity Price"


def heading(calculation: Calculation) -> str:
    return f"{title(calculation)}, for {calculation.capacity_year} ({calculation.status})"


def chart_name(calculation: Calculation) -> str:
    """A chart may be pasted anywhere, so it says itself that it shows a draft or a scenario."""
    return str(calculation.year) if calculation.status == "final" else f"{calculation.year} {calculation.status}"


def column_names(*calculations: Calculation) -> list[str]:
    """A short name for each determination, and never the same for two."""
    names = [f"{each.year} scenario" if each.assumptions.is_scenario else str(each.year) for each in calculations]
    return names if len(set(names)) == len(names) else [f"{names[0]} old", f"{names[1]} new"]


def standing(calculation: Calculation, with_later: bool = False) -> list[str]:
    """What a reader must know first: that it is a draft or a scenario, what it adds, and any assumed basis."""
    return [*_status_lines(calculation, with_later), *_added_items(calculation), *assumed_basis(calculation)]


def assumed_basis(calculation: Calculation) -> list[str]:
    return [each.message for each in calculation.findings if each.code == "unit-cost-basis"]


def _added_items(calculation: Calculation) -> list[str]:
    added = [each.key for each in calculation.findings if each.code == "item-added"]
    lines = [f"It adds {'a new item' if len(added) == 1 else 'new items'}: {', '.join(added)}."] if added else []
    replaced = [each.key for each in calculation.findings if each.code == "form-replaced"]
    return lines + [f"Those under {group} take the place of its inherited amount." for group in replaced]


def _status_lines(calculation: Calculation, with_later: bool) -> list[str]:
    if calculation.status == "final":
        return []
    if calculation.status == "draft":
        return [f"This is the draft. {recorded_prices(calculation.year, with_later)}".strip()]
    settings = calculation.assumptions.settings
    changes = f" It sets {'; '.join(settings)}." if settings else ""
    return [f"This is a scenario, not a determination.{changes}"]


def identity(calculation: Calculation) -> dict[str, Any]:
    """The JSON keys that say which determination a result comes from."""
    return {
        "year": calculation.year,
        "capacity_year": calculation.capacity_year,
        "status": calculation.status,
        "procedure": calculation.assumptions.procedure.name,
        "file": calculation.files[0].name,
        "files": [{"name": file.path.name, "sha256": file.sha256} for file in calculation.files],
        "settings": list(calculation.assumptions.settings),
    }
