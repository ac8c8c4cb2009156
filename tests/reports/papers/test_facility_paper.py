"""The first page of a facility's paper. The figures are from the made-up battery's worked values."""

from pytest import approx

from brcp.analysis.any_file import open_model
from brcp.reports.papers.facility_paper import facility_report
from tests.support import BATTERY_INVESTMENT as BATTERY


def summary(*settings):
    figures, *sentences, picture = facility_report(open_model(BATTERY, settings)).sections[0].blocks
    return {each.label: each.value for each in figures}, " ".join(sentences), picture.chart


def test_it_gives_the_cost_and_what_would_make_it_lose_money():
    figures, prose, chart = summary()
    assert (figures["Capital"], figures["Net present value"]) == ("$507.0m", "$86.5m")
    assert "It costs $507.0m to build, which is $423 per kWh." in prose
    # The value of 86.46m is 16% of 533.8m, 15% of 580.6m, and 72% of 15m a year for twenty years, which is 120.6m.
    assert (
        "It would lose money if its capital were 16% dearer, if its capacity prices were 15% lower, "
        "or if its other revenue were 72% lower."
    ) in prose
    paid, discounted = (each.points for each in chart.series)
    assert (paid[0][1], paid[1][1], discounted[-1][1]) == approx((-507, -507 + 79.95, 86.459985))


def test_a_plant_that_loses_money_is_told_what_it_would_take():
    # Four hours loses 59.4m, on capital of 404.3m with financing and capacity revenue of 305.3m.
    assert (
        "break even if its capital were 15% cheaper, if its capacity prices were 19% higher"
        in (summary("energy_mwh=600")[1])
    )
