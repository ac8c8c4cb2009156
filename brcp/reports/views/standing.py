"""What every result says of its determination: its name, its standing, and the files behind it."""

from typing import Any

from brcp.assumptions.lookup import shipped_name
from brcp.errors import shorten
from brcp.method.calculation import Calculation
from brcp.method.published import rounding_span
from brcp.modelling.model import Model
from brcp.pricing.record import latest_recorded, published_price, record_of
from brcp.reports.views.footnotes import price_without_departures
from brcp.reports.views.weak_inputs import weak_inputs_json
from brcp.reports.wording import dollars

_MOST_ITEMS_NAMED = 12
DISCLAIMER = (
    "This was calculated with brcp from the inputs listed in it. It is not a publication of the Economic "
    "Regulation Authority or of AEMO."
)


def title(calculation: Calculation) -> str:
    return calculation.assumptions.inputs.title or f"{calculation.year} Benchmark Reserve Capacity Price"


def heading(calculation: Calculation) -> str:
    return f"{title(calculation)}, for {calculation.capacity_year} ({calculation.status})"


def chart_name(calculation: Calculation) -> str:
    """Gives a determination's short name for a chart.

    A chart may be pasted anywhere, so it says itself that it shows a draft or a scenario.
    """
    return str(calculation.year) if calculation.status == "final" else f"{calculation.year} {calculation.status}"


def column_names(*calculations: Calculation, prior: int = 1) -> list[str]:
    """A distinct short name for each determination. The one at position `prior` says if it is a draft."""
    if len({calculation.year for calculation in calculations}) < len(calculations):
        titles = [own_name(calculation) for calculation in calculations]
        if sum(calculation.assumptions.is_scenario for calculation in calculations) == 1:
            titles = [_as_base_or_scenario(calculation) for calculation in calculations]
        if len(set(titles)) == len(titles):
            return titles
    names = [
        str(calculation.year) if calculation.status == "draft" and position != prior else chart_name(calculation)
        for position, calculation in enumerate(calculations)
    ]
    return names if len(set(names)) == len(names) else [f"{names[0]} old", f"{names[1]} new"]


def _as_base_or_scenario(calculation: Calculation) -> str:
    """Names a determination by its year, and a scenario by its file, unless only --set makes it one."""
    if not calculation.assumptions.is_scenario:
        return str(calculation.year)
    return chart_name(calculation) if calculation.layer.settings else shorten(calculation.files[0].path.name, 80)


def own_name(calculation: Calculation) -> str:
    """A file's title, or else its name. Two runs of one file differ only by their settings."""
    name = calculation.assumptions.inputs.title or calculation.files[0].path.stem
    marked = calculation.status in ("draft", "reconstruction") or calculation.assumptions.settings
    return shorten(name, 80) + (f" ({calculation.status})" if marked else "")


def standing(calculation: Calculation, with_later: bool = True, in_full: bool = False) -> list[str]:
    """What a reader must know first: its status, any later price, what it adds, and any assumed basis."""
    later = later_price(calculation) if with_later else []
    return [
        *price_without_departures(calculation),
        *status_lines(calculation, in_full),
        *later,
        *added_items(calculation),
        *assumed_basis(calculation),
    ]


def later_price(calculation: Calculation, with_command: bool = True) -> list[str]:
    """Points to the latest BRCP, if this is an earlier year's."""
    latest = latest_recorded()
    if calculation.first_year >= latest.first:
        return []
    line = f"The latest BRCP is {dollars(latest.brcp)} for {latest.name}{latest.mark('brcp')}"
    return [f"{line}: brcp determine latest" if with_command else f"{line}."]


def as_published(calculation: Calculation) -> str:
    recorded = record_of(calculation)
    return "as published" + (recorded.mark("brcp") if recorded else "")


def assumed_basis(calculation: Model) -> list[str]:
    return [finding.message for finding in calculation.findings if finding.code == "unit-cost-basis"]


def added_items(calculation: Model) -> list[str]:
    added = [finding.key for finding in calculation.findings if finding.code == "item-added"]
    noun = "a new item" if len(added) == 1 else "new items"
    lines = [f"It adds {noun}: {', '.join(added)}."] if added else []
    if len(added) > _MOST_ITEMS_NAMED:
        return [f"It has {len(added):,} items that its base lacks."]
    replaced = [finding.key for finding in calculation.findings if finding.code == "form-replaced"]
    return lines + [f"Those under {group} take the place of its inherited amount." for group in replaced]


def status_lines(calculation: Calculation, in_full: bool) -> list[str]:
    """Says that it is a draft, a reconstruction or a scenario. A reconstruction gets one line, unless `in_full`."""
    if calculation.status == "final":
        return []
    if calculation.status == "draft":
        is_shipped = shipped_name(calculation.files[0].path)
        line = "This is the draft." if is_shipped else "This file is marked as a draft."
        if recorded := record_of(calculation):
            line += f" The final BRCP for {recorded.name} was {dollars(recorded.brcp)}{recorded.mark('brcp')}."
        return [line]
    span = rounding_span(calculation, calculation.unrounded)
    if not span:
        return ["This is a scenario, not a determination."]
    computed, published = dollars(calculation.price.value), dollars(published_price(calculation))
    if not in_full:
        beside = f"; {published} was published" if published != computed else ""
        return [f"Reconstructed from rounded inputs, which give {computed}{beside}."]
    return [
        f"This is a reconstruction from rounded or second-hand inputs. They give {computed}, "
        f"and their rounding allows {dollars(span[0])} to {dollars(span[1])}."
    ]


def status_for_readers(calculation: Calculation) -> list[str]:
    """The status lines for the top of a paper, a workbook or a calculator, which lead with the published price."""
    published = published_price(calculation)
    if published == calculation.price.value:
        return status_lines(calculation, in_full=False)
    return [
        f"The published BRCP is {dollars(published)}. This is a reconstruction from rounded or second-hand inputs, "
        f"which give {dollars(calculation.price.value)}."
    ]


def identity(calculation: Calculation) -> dict[str, Any]:
    """The JSON keys that say which determination a result comes from."""
    return {
        "year": calculation.year,
        "capacity_year": calculation.capacity_year,
        "status": calculation.status,
        "procedure": calculation.assumptions.procedure.name,
        **files_json(calculation),
    }


def files_json(model: Model) -> dict[str, Any]:
    return {
        "file": model.files[0].name,
        "files": [{"name": file.path.name, "sha256": file.sha256} for file in model.files],
        "settings": list(model.layer.settings),
        "rests_on": weak_inputs_json(model),
    }
