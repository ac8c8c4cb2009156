"""Sweeps, simulations, cases, imports and validate check what --set checks."""

import pytest
from pytest import approx

from tests.support import SIMPLE, edited

CHEAP = "extends: examples/battery\ncapital: {plant: {battery_modules: 120000/MWh}}\n"


def test_a_nearer_value_beats_an_inherited_distribution(run, data, write):
    for arguments in ([write(CHEAP)], ["examples/battery", "--set", "battery_modules=120000/MWh"]):
        result = data("simulate", *arguments)
        assert result["mean"] == approx(297_200, abs=200)
        assert "capital.plant.battery_modules" not in [varied_input["path"] for varied_input in result["inputs"]]
        assert "is set aside" in run("simulate", *arguments).err
    assert run("validate", write(CHEAP), "--strict").status == 0


@pytest.mark.parametrize("setting", ["wacc.nominal=10%", "construction=remove"])
def test_so_does_removing_the_input(run, setting):
    result = run("simulate", "examples/battery", "--set", setting)
    assert (result.status, "is set aside" in result.err) == (0, True)


def test_shares_are_taken_of_the_nearer_value_and_a_group_loses_a_member_that_is_set_aside(run, data, write):
    shares = "uncertainty: {capital.land: 'normal(0%, 5%)', fixed_om: 'uniform(7m, 9m)'}\n"
    year = write(SIMPLE + shares + "correlations: {'capital.land, fixed_om': 0.5}\n")
    assert run("simulate", year, "--set", "land=12m").err == ""
    result = data("simulate", year, "--set", "fixed_om=9m")
    assert ([varied_input["path"] for varied_input in result["inputs"]], result["groups"]) == (["capital.land"], [])


@pytest.mark.parametrize(
    ("command", "words"),
    [
        (("sensitivity", "2026", "--vary", "energy_mwh=800:1600"), "205.56/kWh"),
        (("simulate", "2026", "--vary", "energy_mwh=uniform(800, 1600)"), "No cost is given per kWh"),
        (("simulate", "2026", "--vary", "battery_modules=uniform(20m, 30m)"), "of the value that it replaces"),
        (("simulate", "2026", "--set", "land=5m", "--vary", "land=uniform(4m, 6m)"), "Leave one out"),
        (
            ("sensitivity", "examples/forecast", "--vary", "years.2030/31.credits=6000:7000"),
            "--figure years.2030/31.price",
        ),
    ],
)
def test_a_varied_input_that_cannot_count_is_named(run, command, words):
    (line,) = run(*command).err.splitlines()
    assert words in line


@pytest.mark.parametrize("option", ["construction=20m:900m", "years.*.credits=-10%:+10%"])
def test_a_wide_sweep_is_no_slip(run, option):
    assert run("sensitivity", "examples/forecast", "--vary", option).err == ""


def test_a_grid_with_an_illegal_corner_is_refused(refusal):
    options = ("--vary", "floor=100k; 180k", "--vary", "ceiling=200k; 160k")
    assert "is above the ceiling" in refusal("sensitivity", "examples/facility-gas", *options)


@pytest.mark.parametrize("rows", [3, 200])
@pytest.mark.parametrize(
    ("heading", "start", "words"),
    [("Storage (MWh)", 1300, "No cost is given per kWh"), ("battery_modules ($k)", 20_000, "is only 8%")],
)
def test_a_column_of_cases_is_warned_of_once(run, write, rows, heading, start, words):
    cases = write(f"case,{heading}\n" + "".join(f"c{row},{start + row}\n" for row in range(rows)), "cases.csv")
    (line,) = run("cases", "2026", cases).err.splitlines()
    assert words in line


def test_among_many_cases_a_size_without_its_cost_is_found(run, write):
    rows = [f"c{row},{1300 + row},{260 + row / 10}m\n" for row in range(200)]
    assert run("cases", "2026", write("case,provider.energy_mwh,battery_modules\n" + "".join(rows), "a.csv")).err == ""
    rows[100] = "c100,1400,\n"
    assert (
        "cell B102"
        in run("cases", "2026", write("case,provider.energy_mwh,battery_modules\n" + "".join(rows), "b.csv")).err
    )


@pytest.mark.parametrize("rows", [2, 300])
def test_an_illegal_row_is_refused_however_many_there_are(refusal, write, rows):
    legal = "".join(f"c{row},{100_000 + 300 * row},{150_000 + 300 * row}\n" for row in range(rows))
    cases = write(f"case,floor,ceiling\n{legal}bad,170000,160000\n", "cases.csv")
    assert f"cell B{rows + 2}: is above the ceiling" in refusal("cases", "examples/facility-gas", cases)
    year = write(edited(SIMPLE, "300,000,000", "1500/kW"))
    sizes = "".join(f"c{row},{100 + row},{100 + row}\n" for row in range(rows))
    cases = write(f"case,power_mw,capacity_credits\n{sizes}bad,220,210\n", "sizes.csv")
    assert "could be per kW of" in refusal("cases", year, cases)


def test_an_exchange_rate_that_the_cases_use_gets_no_note(run, write):
    scenario = write("extends: 2025\nexchange_rates: {usd: 0.65}\n")
    assert run("cases", scenario, write("case,battery_modules (USD/kWh)\nA,150\n", "cases.csv")).err == ""
    assert "has no effect" in run("cases", scenario, write("case,land\nA,9m\n", "cases.csv")).err


def test_an_import_warns_of_a_cost_out_by_three(run, write, tmp_path):
    table = write("item,amount,unit\nbattery_modules,205,$/kW\n", "costs.csv")
    err = run("import", table, "--base", "2026", "--output", tmp_path / "new.yaml").err
    assert (
        "warning: battery_modules: cell B2: 205/kW is only 17% of the value that it replaces. Did you mean 205/kWh?"
        in err
    )


@pytest.mark.parametrize(
    ("keys", "status"),
    [
        ("correlations: {nothing.here: 0.5}", 1),
        ("correlations: {capital.plant.*: 7}", 1),
        ("correlations: {capital.plant.*: 0.5}", 0),  # for distributions that --vary will give
        ("uncertainty: {wacc.gamma: 'normal(0.5, 1e9)'}", 1),
        ("uncertainty: {capital.land: 'lognormal(9m, 1e18)'}\nannuity: {tilt: 1}", 1),
    ],
)
def test_validate_refuses_what_simulate_would(run, write, keys, status):
    assert run("validate", write(f"extends: 2025\n{keys}\n"), "--strict").status == status


def test_a_users_newer_year_leaves_curve_on_the_record(run, write, tmp_path, monkeypatch):
    write(edited(SIMPLE, "2040", "2027"), "inputs/2027.yaml")
    monkeypatch.chdir(tmp_path)
    result = run("curve")
    assert "$459,191.55" in result.prose
    assert "inputs/2027.yaml is for a later year" in result.prose
    assert "so 2026.yaml (shipped with brcp) is used" in result.prose
    assert "from the 2027 cycle" in run("curve", "--rct", 6000, "--credits", 6000).prose


def test_a_file_that_is_passed_over_is_named_beside_the_one_that_is_used(run, write, tmp_path, monkeypatch):
    write("year: 2027\n", "inputs/2027.yaml")
    monkeypatch.chdir(tmp_path)
    assert (
        "inputs/2027.yaml: warning: has faults, so 2026.yaml (shipped with brcp) is used instead"
        in run("determine").err
    )


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--vary", "battery_modules=normal(150m, 200m)"], "23% of the draws"),  # 0.75 deviations below the mean
        (["--vary", "plant.*=normal(0%, 65%)", "--correlate", "plant.*=0.5"], "6% of the draws"),
        (["--rct", "6000", "--credits", "normal(5500, 6500)"], "20% of the draws"),
        (["--vary", "battery_modules=normal(150m, 90m)"], ""),  # 4.8%
    ],
)
def test_a_distribution_that_is_often_drawn_again_is_warned_of(run, options, words):
    findings = run("simulate", "2025", "--draws", "100", *options).err
    assert words in findings
    assert ("For a low and a high" in findings) == bool(words)
