"""Says what a facility's value rests on: the years that it covers, and the conventions that decide it."""

from itertools import pairwise

from brcp.pricing.arrangements import SHORT_TERM_YEARS, Arrangement
from brcp.pricing.eligibility import LONG_TERM_YEARS
from brcp.pricing.facility import FacilityModel
from brcp.pricing.market_years import USUAL_CPI
from brcp.pricing.outlook_file import LAST_TRANSITIONAL_YEAR
from brcp.pricing.transitional import has_price_on_record
from brcp.reading.dates import capacity_year
from brcp.reports.wording import money, percent

_TERMS = {"fixed_5": SHORT_TERM_YEARS, "fixed_10": LONG_TERM_YEARS}
_TERM_NAMES = {"fixed_5": "five-year", "fixed_10": "ten-year"}


def value_past_outlook(facility: FacilityModel) -> float:
    """The present value, in $, of the best arrangement's revenue in the years past the outlook."""
    if len(facility.life) == len(facility.years):
        return 0.0
    within = [paid.revenue for paid in facility.best.payments[: len(facility.years)]]
    return facility.best.present_value.value - facility.valuation.discounted(within).value


def horizon_sentences(facility: FacilityModel) -> list[str]:
    """Notes a life that runs past the outlook or is not given, and any fixed term longer than the years valued."""
    last = facility.years[-1].name
    whole = facility.best.present_value.value
    sentences = []
    if len(facility.life) > len(facility.years) and whole:
        later = value_past_outlook(facility)
        sentences.append(
            f"The outlook ends in {last}. The years after it give {money(later)} ({percent(later / whole, 0)}) "
            f"of the {money(whole)} that its capacity revenue is worth."
        )
    elif not facility.file.facility.life:
        sentences.append(
            f"Nothing is counted after {last}, where the outlook ends. To value later years, give its life."
        )
    for arrangement in _fixed_and_open(facility):
        if _TERMS[arrangement.key] > len(facility.life) and not arrangement.cut_short_in:
            sentences.append(
                f"The {_TERM_NAMES[arrangement.key]} term runs past the {len(facility.life)} years that are valued, "
                "so it is judged on only a part of its term."
            )
    return sentences


def eligibility_sentences(facility: FacilityModel) -> list[str]:
    """Why a new facility cannot fix its price, or cannot keep it fixed."""
    sentences = []
    for arrangement in facility.arrangements:
        if arrangement.key in _TERMS and arrangement.reason:
            sentences.append(
                f"It is not eligible for the {_TERM_NAMES[arrangement.key]} fixed price. {arrangement.reason}"
            )
        elif arrangement.cut_short_in:
            sentences.append(
                f"Its storage fails the yearly duration test in {arrangement.cut_short_in}, "
                "which cuts the ten-year term to five."
            )
    return sentences


def fixed_price_notes(facility: FacilityModel) -> list[str]:
    """Why five years fixed is open, and why ten years is not on offer, where no other sentence says."""
    notes = []
    if facility.shortfall and facility.shortfall.passed:
        notes.append(f"Five years fixed is open. {facility.shortfall.reason}")
    if facility.shortfall and all(arrangement.key != "fixed_10" for arrangement in facility.arrangements):
        notes.append(" ".join(["Ten years is closed.", *(test.reason for test in facility.tests if not test.passed)]))
    return notes


def credit_sentences(facility: FacilityModel) -> list[str]:
    """Says why storage's credits drop in any year in which its required hours rise."""
    sizing = facility.sizing
    if facility.file.facility.capacity_credits:
        return []
    sentences = []
    for (last, before), (year, after) in pairwise(zip(facility.life, facility.credits, strict=True)):
        was, hours = (sizing.requirement_for(life_year.first).value for life_year in (last, year))
        if hours > was and after.peak.value < before.peak.value:
            sentences.append(
                f"Its credits drop in {year.name}, as the required hours rise from {was:g} to {hours:g}. "
                "Storage keeps its first year's hours for only ten years."
            )
    return sentences


def indexation_sentences(facility: FacilityModel) -> list[str]:
    """Says if indexing a fixed price would make another arrangement best. Whether it is indexed is not known."""
    open_to_it = [arrangement for arrangement in facility.arrangements if arrangement.available.value]
    values = {
        arrangement.key: facility.if_indexed.get(arrangement.key, arrangement.present_value).value
        for arrangement in open_to_it
    }
    best = max(open_to_it, key=lambda arrangement: round(values[arrangement.key], 2))
    if best is facility.best:
        return []
    value = facility.value.value + values[best.key] - facility.best.present_value.value
    return [
        f"We do not know if a fixed price is indexed. At CPI, {best.label.lower()} would be best, at {money(value)}."
    ]


def conventions(facility: FacilityModel) -> list[str]:
    """The choices of ours that decide the value."""
    own = facility.file.facility
    lines = [
        "Money is nominal and before tax, with no debt. Each year's cash comes at its end, and is valued on "
        f"1 October {facility.valued_from}."
    ]
    if facility.investment and facility.investment.financed_capital.value:
        years = facility.investment.financing_years.value
        end = "" if any(cost.number < 0 for cost in own.later_costs.values()) else ", and nothing is left at the end"
        lines.append(f"The capital is spent {years * 12:.3g} months before its first year{end}.")
    if not own.other_revenue:
        lines.append("Revenue from energy and other services is not counted.")
    lines += _indexation_conventions(facility)
    if facility.shortfall and facility.shortfall.passed:
        lines.append(
            "Asking for five years fixed can cost a plant its credits: it gets none in that cycle if plant on the "
            "floating price meets the target first."
        )
    if own.in_supply is not None and own.new:
        lines.append(
            "The outlook's credits are taken to hold this facility already, so it does not lower the price."
            if own.in_supply
            else "The facility's own credits are added to the market's, which may lower its price."
        )
    lines += credit_sentences(facility)
    if own.energy_mwh and not own.capacity_credits:
        if any(own.usable):
            restored = "Usable storage follows the shares that are given by year"
        elif own.later_costs:
            restored = "A later cost restores no storage unless usable is given by year"
        else:
            restored = "Storage that fades is not replaced"
        lines.append(f"{restored}. The last known storage requirement holds on.")
    if own.refunds:
        lines.append(f"Revenue is after refunds of {percent(own.refunds.number, 1)}, and every price is before them.")
    if len(facility.life) > len(facility.years):
        brcp = "stays on its cost trends" if facility.benchmarks else "stays flat"
        if "given_over_forecast" in facility.figures:
            brcp = f"carries on from the one that is given for {facility.years[-1].name}, on its cost trends"
        lines.append(f"Past the outlook the BRCP {brcp}, and there is no Flexible top-up. {_later_credits(facility)}")
    return lines + _band_conventions(facility)


def _indexation_conventions(facility: FacilityModel) -> list[str]:
    lines = []
    terms = facility.file.fixed_price
    is_open = bool(_fixed_and_open(facility))
    if is_open and facility.if_indexed:
        lines.append(
            "We assume that a fixed price is not indexed, as the 2024 review does not say. "
            "The value if indexed takes CPI."
        )
    elif is_open and terms and terms.indexation == "none":
        lines.append("A fixed price is not indexed, as the file says.")
    usual = facility.figures.get(USUAL_CPI)
    if usual and (is_open or not facility.if_indexed):
        lines.append(f"CPI is taken as {percent(usual.value, 1)} where the outlook gives no forecast.")
    return lines


def _later_credits(facility: FacilityModel) -> str:
    """Says where credits settle past the outlook, and how a last surplus wears off."""
    long_run, last = facility.inputs["long_run"].value, facility.years[-1].peak.ratio.value
    if round(last, 3) <= round(long_run, 3):
        return f"Credits are then {percent(long_run, 1)} of the target."
    growth = facility.figures["target_growth"].value
    if not growth:
        return f"The outlook's target does not grow, so credits stay at {percent(last, 1)} of it."
    return (
        f"Credits fall from {percent(last, 1)} of the target towards {percent(long_run, 1)}, as the target grows "
        f"{percent(growth, 1)} a year. To make them last, set long_run to {percent(last, 0)}."
    )


def _band_conventions(facility: FacilityModel) -> list[str]:
    band = facility.file.own_band
    if not band:
        return [_BAND_ON_RECORD] if facility.file.transitional else []
    whose = "as the file gives" if band.node.child("last_year") else "after its ten years (second-hand)"
    lines = [f"The transitional band ends with {capacity_year(band.last_year)}, {whose}, and the price then floats."]
    if recorded := [year.name for year in facility.years if has_price_on_record(year)]:
        lines.append(f"The transitional price is the one on record in {', '.join(recorded)}.")
    if band.lookback_from:
        lines.append(LOOKBACK_NOTE)
    return lines


_BAND_ON_RECORD = (
    "The transitional price is the one on record for each year that has one, and the band then rises with CPI. "
    f"It ends with {capacity_year(LAST_TRANSITIONAL_YEAR)} (second-hand), and the price then floats."
)
LOOKBACK_NOTE = (
    "The lookback is a proposal of the 2024 review, and is shown only to compare. It may have been adopted: "
    "we infer that from the ceiling's rise of 10.75% in 2027/28."
)


def _fixed_and_open(facility: FacilityModel) -> list[Arrangement]:
    return [
        arrangement
        for arrangement in facility.arrangements
        if arrangement.key in _TERMS and arrangement.available.value
    ]
