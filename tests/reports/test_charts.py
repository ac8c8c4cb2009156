from itertools import pairwise

import pytest
from pytest import approx

import brcp
from brcp.reports.document import Panels


@pytest.mark.parametrize(("old", "new", "ends"), [(2024, 2025, (230_000, 354_000)), (2025, 2026, (360_700, 488_500))])
def test_the_waterfall_joins_up_and_ends_on_the_headline_prices(old, new, ends):
    spans = brcp.compare(old, new)._chart().spans
    assert (spans[0].start, spans[-1].end) == ends
    assert [before.end for before, _ in pairwise(spans)] == approx([after.start for _, after in pairwise(spans)])


def test_a_rise_has_one_colour_whichever_comes_first():
    for pair in ((2025, 2026), (2026, 2025)):
        steps = brcp.compare(*pair)._chart().spans[1:-1]
        assert {(step.end > step.start, step.colour) for step in steps} == {(True, "rises"), (False, "falls")}


def test_many_curves_are_panels_and_the_flexible_one_is_drawn():
    assert isinstance(brcp.curve(2026, curve="all")._chart(), Panels)
    chart = brcp.curve(2026, flexible_rct=2000, flexible_credits=1800)._chart()
    assert [series.marked[0] for series in chart.series if series.name == "flexible-2025"] == [90]


def test_a_histogram_has_round_bands_that_hold_every_draw():
    bands = brcp.simulate(2025, {"capital.land": "uniform(1m, 99m)"}, draws=1000).to_dict()["bands"]
    assert {edge % 5000 for edge in bands["edges"]} == {0}
    assert sum(bands["counts"]) == 1000
