"""The first page of a facility's paper. The figures are from the made-up battery's worked values."""

from pytest import approx

from brcp.analysis.any_file import open_model
from brcp.reports.papers.facility_paper import facility_report
from tests.support import BATTERY_INVESTMENT as BATTERY


def summary(*settings):
    figures, *sentences, picture = facility_report(open_model(BATTERY, settings)).sections[0].blocks
    return {figure.label: figure.value for figure in figures}, " ".join(sentences), picture.chart


def test_it_gives_the_cost_and_what_would_make_it_lose_money():
    figures, prose, chart = summary()
    assert (figures["Capital"], figures["Net present value"]) == ("$507.0m", "$86.5m")
    assert "It costs $507.0m to build, which is $423 per kWh." in prose
    # The value of 86.46m is 16% of 533.8m, 15% of 580.6m, and 72% of 15m a year for twenty years, which is 120.6m.
    assert (
        "It would lose money if its capital were 16% dearer, if its capacity prices were 15% lower, "
        "or if its other revenue were 72% lower."
    ) in prose
    paid, discounted = (series.points for series in chart.series)
    assert (paid[0][1], paid[1][1], discounted[-1][1]) == approx((-507, -507 + 79.95, 86.459985))


def test_a_plant_that_loses_money_is_told_what_it_would_take():
    # Four hours loses 59.4m, on capital of 404.3m with financing and capacity revenue of 305.3m.
    assert (
        "break even if its capital were 15% cheaper, if its capacity prices were 19% higher"
        in (summary("energy_mwh=600")[1])
    )


def test_it_gives_the_price_the_other_revenue_and_the_later_costs_that_it_assumed():
    prose = summary("later_costs={2039/40: 40m, 2048/49: -5m}")[1]
    assert "Its capacity price per MW is $490,000 in 2029/30 and $615,400 in 2048/49." in prose
    assert "Its other revenue is $15.0m a year." in prose
    assert "It has later costs of $40.0m in 2039/40 and -$5.0m in 2048/49." in prose
    assert "No other revenue is counted." in summary("other_revenue=remove")[1]
    assert "later costs" not in summary()[1]


def test_a_dip_between_the_first_year_and_the_last_is_given_too():
    prose = summary("other_revenue={2029/30: 15m, 2033/34: 6m, 2040/41: 9m}")[1]
    assert "is $15.0m in 2029/30, $6.0m in 2033/34 and $9.0m in 2040/41." in prose
