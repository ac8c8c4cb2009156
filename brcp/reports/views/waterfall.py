"""The steps from one headline price to another."""

from brcp.analysis.comparison import ComparedYears, headline_prices
from brcp.reports.document import BarChart, Span
from brcp.reports.views.price_change import TERM_LABELS
from brcp.reports.views.standing import chart_name, column_names
from brcp.reports.wording import dollars, whole_number


def end_names(comparison: ComparedYears) -> tuple[str, str]:
    old, new = comparison.old, comparison.new
    first, last = (
        name if price == calculation.price.value else f"{calculation.capacity_year}, as published"
        for name, calculation, price in zip(
            column_names(old, new, prior=0), (old, new), headline_prices(old, new), strict=True
        )
    )
    return first, last


def draft_step_sentence(comparison: ComparedYears) -> str:
    """Explains the first step, where the earlier year's costs are known only as a draft."""
    old = comparison.old
    gap = headline_prices(old, comparison.new)[0] - old.price.value
    if old.status != "draft" or not gap:
        return ""
    return (
        f"The final {old.year} price was {dollars(abs(gap))} {'above' if gap > 0 else 'below'} its draft. Only the "
        "draft's costs are known item by item, so each cause is measured from the draft."
    )


def steps_to(comparison: ComparedYears, end: float) -> list[tuple[str, float]]:
    """Each step from the old headline price, in $/MW/year. They add up to the change."""
    old = comparison.old
    start = headline_prices(comparison.old, comparison.new)[0]
    steps = []
    if old.status == "draft":
        way = "lower" if old.price.value < start else "higher"
        steps.append((f"{old.year} draft was {way} than final", old.price.value - start))
    steps += [(TERM_LABELS[term], effect) for term, effect in comparison.causes.items()]
    steps.append(("Rounding", end - start - sum(effect for _, effect in steps)))
    return [(label, effect) for label, effect in steps if abs(effect) > 1e-6]


def waterfall_chart(comparison: ComparedYears) -> BarChart:
    level, end = headline_prices(comparison.old, comparison.new)
    first, last = end_names(comparison)
    rows, spans = [(first, whole_number(level))], [Span(0, level, level)]
    for label, effect in steps_to(comparison, end):
        spans.append(
            Span(len(rows), level, level + effect, *(("Raises it", "rises") if effect > 0 else ("Lowers it", "falls")))
        )
        rows.append((label, whole_number(effect, signed=True)))
        level += effect
    spans.append(Span(len(rows), end, end))
    rows.append((last, whole_number(end)))
    title = f"What moved the BRCP from {chart_name(comparison.old)} to {chart_name(comparison.new)}"
    return BarChart(title, "$/MW/year", rows, spans, is_waterfall=True)
