"""A result says once that it rests on made-up or second-hand inputs."""

import pytest

from tests.support import BATTERY_INVESTMENT as BATTERY

GAS = ("--set", "years.2029/30.benchmark=scenarios/gas-turbine")


def kinds(result):
    return {weak_input["kind"]: weak_input["files"] for weak_input in result["rests_on"]}


def test_a_made_up_benchmark_is_said_once(run, data):
    assert run("forecast", *GAS).prose.count("made-up inputs (gas-turbine.yaml)") == 1
    assert kinds(data("forecast", *GAS))["made-up"] == ["gas-turbine.yaml"]
    assert list(kinds(data("forecast"))) == ["second-hand"]


@pytest.mark.parametrize("command", [("facility",), ("sensitivity",), ("explain",)])
def test_a_file_that_extends_a_made_up_one_says_so(run, write, command):
    path = write(f"extends: {BATTERY}\nfacility: {{name: Ours}}\n")
    assert run(*command, path).prose.count("made-up inputs (battery-investment.yaml)") == 1


def test_an_input_with_no_source_goes_by_its_file(data, write):
    path = write("extends: examples/facility-gas\ntitle: Ours\nfacility: {name: Ours}\n")
    assert kinds(data("facility", path))["made-up"] == ["facility-gas.yaml"]


def test_published_inputs_get_no_such_line(run, data):
    assert data("determine", "2025")["rests_on"] == []
    assert "This rests on" not in run("determine", "2025").prose


def test_a_forecast_shows_its_trends_and_what_it_may_miss(run, data):
    trends = {trend["path"]: trend["rate"] for trend in data("forecast")["trends"]}
    assert (trends["trends.capital.plant.2029/30"], trends["trends.fixed_om"]) == (-0.004, 0.025)
    assert "trends.capital.plant.2040/41" not in trends
    assert "-0.40%" in run("forecast").prose
    assert data("determine", "2026", "--set", "battery_modules=287.78m")["brcp"]["peak"] == 518_300


def test_a_facility_marks_second_hand_figures_and_says_why_its_credits_drop(run):
    prose = run("facility", BATTERY).prose
    assert "so there is a shortfall. These rest on second-hand figures." in prose
    assert "Its credits drop in 2039/40, as the required hours rise from 7 to 7.5." in prose
