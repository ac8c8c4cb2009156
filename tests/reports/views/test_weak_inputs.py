"""A result says once that it rests on made-up or second-hand inputs."""

import pytest

from brcp.graph.units import spell
from tests.support import BATTERY_INVESTMENT as BATTERY
from tests.support import open_model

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


def test_no_value_that_is_typed_takes_the_source_of_the_one_that_it_replaces():
    for name in (BATTERY, "2026", "2024", "examples/battery"):
        figures = [figure for figure in open_model(name).settable.values() if figure.value]
        settings = [f"{figure.path}={spell(figure.value * 0.99, figure.unit)}" for figure in figures]
        changed = open_model(name, settings)
        assert [figure.path for figure in figures if changed.input_at(figure.path).source] == []


def test_a_users_own_file_is_not_second_hand(data, write):
    path = write("extends: examples/forecast-with-entry\nyears: {2030/31: {brcp: 450000, credits: 6500}}\n")
    assert sorted(kinds(data("forecast", path))["second-hand"]) == [
        "2026.yaml",
        "forecast-with-entry.yaml",
        "the record",
    ]


def test_a_users_own_source_does_not_vouch_for_inherited_values(data, write):
    path = write("extends: examples/forecast-with-entry\nsource: Our board paper\n")
    assert data("explain", path, "years.2030/31.rct")["source"].startswith("Second-hand, from AEMO")
