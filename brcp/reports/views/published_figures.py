"""Each published figure beside the computed one."""

import math

from brcp.graph.units import Unit
from brcp.method.published import Check
from brcp.reports.document import Number, Row, Table, Within, shown
from brcp.reports.wording import number_text

RULE = "A figure agrees within half a unit of its last written digit, or within 0.005%."


def published_table(checks: list[Check], title: str) -> Table:
    rows, notes = [], []
    for check in checks:
        figure = check.figure
        unit = check.figure.unit
        written = min(8, max(0, -round(math.log10(max(check.resolution, 1e-12))) - (2 if unit is Unit.RATE else 0)))
        digits = 2 if unit.is_money else written + 2
        difference = figure - check.published
        cells = [
            Number(check.published, unit, written),
            shown(figure, digits),
            Number(difference.value, unit, digits, signed=True, figure=difference),
            Within(check.agrees, difference, check.tolerance),
        ]
        rows.append(Row(figure.label, cells, check.key))
        if check.span:
            low, high = (number_text(Number(end, unit, written)) for end in check.span)
            notes.append(f"{figure.label} also agrees from {low} to {high}, which the rounding of the inputs allows.")
    return Table("published", title, ["Published", "Computed", "Difference", "Agrees"], rows, notes)
