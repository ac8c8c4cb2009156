"""A change reaches a result or the run says why not, and a result lists what it understood."""

import json
import random

import pytest
from pytest import approx

import brcp
from brcp.analysis.any_file import open_model
from brcp.assumptions.loading import with_settings
from brcp.graph.recalculation import recalculate
from brcp.graph.traits import Role
from brcp.graph.units import spell
from tests.support import ROOT, SHIPPED, SIMPLE, edited, price_by_hand, sets

MODULES = "capital.plant.battery_modules"
FORECAST = "examples/forecast"
BATTERY = "examples/battery-investment"
FROZEN = [
    path.relative_to(ROOT).as_posix()
    for path in sorted((ROOT / "tests" / "formats").rglob("*.yaml"))
    if path.stem != "curve"
]


def codes(result):
    return [
        (finding.code, finding.severity)
        for finding in result.findings
        if finding.code not in ("departure", "item-added")
    ]


def scaled(figure, factor):
    bounds = figure.origin.bounds
    number = float(f"{figure.value * factor:.6g}") or (0.01 if figure.unit.name == "RATE" else 50)
    text = spell(min(max(number, bounds.least), bounds.most), figure.unit, figure.currency)
    return f"{figure.path or figure.name}={text}"


@pytest.mark.parametrize("name", SHIPPED)
def test_any_one_change_moves_a_result_or_is_said_not_to(name):
    """The results are taken from the JSON. Those before rounding and before the curve count too."""
    model, generator = open_model(name), random.Random(1)
    command = {"year": brcp.determine, "outlook": brcp.forecast, "facility": brcp.facility}[model.layer.kind]

    def results(result):
        data = result.to_dict()
        found = [data.get(key) for key in ("brcp", "years", "arrangements", "investment")]
        found += [data.get("wacc", {}).get("nominal"), [test["passed"] for test in data.get("eligibility", [])]]
        if model.layer.kind == "facility":
            found += [(year.unrounded, year.credits / year.rct) for year in brcp.forecast(result).years]
        if model.layer.kind == "outlook":
            found += [year.flexible.ratio.value for year in result._model.years if year.flexible]
        return json.loads(json.dumps(found), parse_float=lambda text: f"{float(text):.11g}")

    before, silent = results(command(name)), []
    for figure in model.settable.values():
        result = command(name, settings=[scaled(figure, generator.uniform(0.85, 0.98))])
        is_said = ("no-effect", "--set") in [(finding.code, finding.file) for finding in result.findings]
        if is_said == (results(result) != before):
            silent.append(figure.path)
    assert silent == []


@pytest.mark.parametrize("name", [*SHIPPED, *FROZEN, "tests/modelling/band-on-record.yaml"])
def test_recalculating_the_graph_equals_building_the_file_again(name):
    """A choice that Python made while building would stay as it was in the graph, and so show as a difference."""
    model, generator = open_model(name), random.Random(3)
    inputs = [
        model_input for model_input in model.inputs.values() if model_input.path or model_input.origin.kind == "record"
    ]
    compared = 0
    for figure in inputs:
        setting = scaled(figure, generator.choice([0.6, 0.8, 1.25, 1.6]))
        try:
            rebuilt = model.builder.make(with_settings(model.layer, [setting], "--set"))
        except brcp.InputError:
            continue  # such as a floor above its ceiling
        names = [name for name, step in model.figures.items() if step.operands and name in rebuilt.figures]
        assert model.headline.name in names
        number = rebuilt.input_at(figure.path or figure.name).value
        values = recalculate([model.figures[step_name] for step_name in names], {figure: number})
        expected = {step_name: rebuilt.figures[step_name].value for step_name in names}
        assert dict(zip(names, values, strict=True)) == approx(expected, rel=1e-11, nan_ok=True), setting
        compared += 1
    assert compared > 0.8 * len(inputs)


@pytest.mark.parametrize("name", SHIPPED)
def test_a_major_cost_out_by_four_is_remarked_on_and_one_out_by_a_third_is_not(name):
    model, generator = open_model(name), random.Random(2)
    studied = ["floating.present_value", "break_even_price"] if model.net_values else [None]
    # Moved a tenth each way, a cost that is 3% of a result swings it by 0.6%.
    rankings = [brcp.sensitivity(name, figure=figure_name).to_dict() for figure_name in studied]
    paths = {
        ranked_input["path"]
        for ranking in rankings
        for ranked_input in ranking["inputs"]
        if ranked_input["swing"] > 0.006 * ranking["unrounded"]
    }
    roles = (Role.COST, Role.RATE_ON_COSTS, Role.PRICE)
    major = [
        settable_input
        for settable_input in model.settable.values()
        if settable_input.role in roles and settable_input.path in paths
    ]
    assert major
    for figure in major:
        for factor in (4, 1 / 4, generator.choice([1.3, 0.7])):
            try:
                findings = open_model(name, [scaled(figure, factor)]).findings
            except brcp.InputError:
                continue  # such as a floor above its ceiling
            warnings = [finding for finding in findings if finding.severity == "warning"]
            is_falling_revenue = figure.path == "facility.other_revenue" and factor < 1
            assert bool(warnings) == (factor in (4, 1 / 4) and not is_falling_revenue), (figure.path, factor)


def test_storage_that_no_cost_follows_gets_the_cost_per_kwh_to_type(run, data):
    (warning,) = run("determine", "2026", "--set", "energy_mwh=1600").err.splitlines()
    assert warning.startswith("--set: warning: provider.energy_mwh: has no effect.")
    advice = f"{MODULES}=205.56/kWh"  # 246.67m over 1,200 MWh
    assert f"--set {advice}" in warning
    assert run("determine", "2026", *sets("energy_mwh=1600", advice)).err == ""
    price = data("determine", "2026", *sets("energy_mwh=1600", advice))["brcp"]["unrounded"]
    assert price == approx(price_by_hand(594.23e6 - 246.67e6 + 205.56 * 1.6e6, 0.1085, 11.4e6, 200))


@pytest.mark.parametrize(
    ("change", "is_a_slip"),
    [
        ("provider: {energy_mwh: 1600}", True),
        ("provider: {energy_mwh: 1600}\ncapital: {land: 5m}", True),
        ("provider: {power_mw: 400, capacity_credits: 400}", True),
        ("provider: {energy_mwh: 1600}\ncapital: {plant: {battery_modules: 320m}}", False),
        ("provider: {energy_mwh: 4800}\ncapital: {plant: {battery_modules: 980m}}", False),
    ],
)
def test_a_new_size_is_a_slip_only_if_no_cost_follows(write, change, is_a_slip):
    result = brcp.validate(write(f"extends: 2026\n{change}\n"), strict=True)
    assert (codes(result), result.ok) == (([("no-effect", "warning")], False) if is_a_slip else ([], True))


def test_a_slip_of_size_holds_until_a_later_layer_gives_the_cost(write):
    scenario = write("extends: 2026\nprovider: {energy_mwh: 1600}\n")
    assert codes(brcp.determine(scenario, {"land": "5m"})) == [("no-effect", "warning")]
    assert codes(brcp.determine(scenario, {MODULES: "320m"})) == []


def test_costs_per_credit_follow_a_plant_whose_credits_change_with_it():
    assert codes(brcp.determine(2024, {"power_mw": 200, "capacity_credits": 190})) == []
    assert "change capacity_credits too" in brcp.determine(2024, {"power_mw": 200}).warnings[0]


@pytest.mark.parametrize(
    ("command", "setting", "words"),
    [
        (("forecast", FORECAST), "benchmark.provider.energy_mwh=1600", f"--set benchmark.{MODULES}=205.56/kWh"),
        (("forecast", FORECAST), "years.2030/31.set.energy_mwh=1600", "No cost is given per kWh"),
        (("forecast", FORECAST), "years.2030/31.storage_hours=8", "a storage facility's credits"),
        (("forecast", FORECAST), "years.2030/31.forecast_cpi=3%", "only indexes a transitional band"),
        (("determine", "examples/battery"), "indices.cpi.rates.2020-21=3%", "escalated through its year"),
        (("determine", "2025"), "exchange_rates.eur=0.6", "written in that currency"),
        (("facility", "examples/facility-gas"), "power_mw=200", "Change facility.capacity_credits too"),
        (("facility", "examples/facility-gas"), "fixed_price.indexation=2%", "only for a new facility"),
    ],
)
def test_a_setting_that_reaches_no_result_gets_one_warning(run, command, setting, words):
    (line,) = run(*command, "--set", setting).err.splitlines()
    assert line.startswith("--set: warning: ")
    assert words in line


def test_a_change_to_a_benchmark_that_no_year_uses(write):
    outlook = write("benchmark: 2026\nyears:\n  2029/30: {rct: 6000, credits: 6000, brcp: 500k}\n")
    assert codes(brcp.forecast(outlook, settings={"years.2029/30.set.wacc.nominal": "9%"})) == [
        ("no-effect", "warning")
    ]


def test_a_spare_value_in_a_file_is_only_a_note(write):
    scenario = write(f"extends: {FORECAST}\nyears:\n  2029/30: {{actual_cpi: 3%}}\n  2030/31: {{actual_cpi: 3%}}\n")
    assert codes(brcp.validate(scenario, strict=True)) == [("no-effect", "note")]


@pytest.mark.parametrize(
    "command",
    [
        ("determine", "2025", "--set", "risk_free_rate=3.951%"),
        ("forecast", FORECAST, "--set", "years.2035/36.credits=5000"),
    ],
)
def test_a_rounding_step_and_a_flat_part_of_the_curve_need_no_remark(run, command):
    assert run(*command).err == ""


def test_a_trend_on_a_group_names_the_inherited_trend_that_overrides_it(run, data, write):
    scenario = write(f"extends: {FORECAST}\ntrends: {{capital.plant: 0%}}\n")
    assert (
        f"note: trends.capital.plant: is overridden by the inherited trend on {MODULES}"
        in run("forecast", scenario).err
    )
    mended = write(f"extends: {FORECAST}\ntrends: {{capital.plant: 0%, {MODULES}: remove}}\n")
    assert run("forecast", mended).err == ""
    assert MODULES in data("forecast", mended)["flat_costs"]


def test_a_setting_names_the_inherited_change_that_overrides_it(run, write):
    outlook = write(f"extends: {FORECAST}\nyears:\n  2032/33: {{set: {{wacc.nominal: 10%}}}}\n")
    assert "is overridden from 2032/33" in run("forecast", outlook, "--set", "benchmark.wacc.nominal=9%").err


def test_the_json_lists_every_change_from_the_file_beneath(data):
    assert data("determine", "2025")["changes"] == data("forecast", FORECAST)["changes"] == []
    assert data("determine", "2025", *sets("land=9m", "contingency=10%", "tilt=1", "title=Mine"))["changes"] == [
        {"path": "capital.land", "old": 9_947_818, "new": 9e6},
        {"path": "capital.margin.contingency", "old": 0.15, "new": 0.1},
    ]
    assert data("determine", "scenarios/thirty-years")["changes"] == [{"path": "annuity.years", "old": 15, "new": 30}]
    assert data("determine", "2025", "--set", "site_security=remove")["changes"] == [
        {"path": "fixed_om.site_security", "old": 180_773, "new": None}
    ]
    assert data("facility", "examples/facility-storage", "--set", "fade=1%")["changes"] == [
        {"path": "facility.fade", "old": 0.02, "new": 0.01}
    ]
    assert data("determine", "examples/battery", "--set", "construction.escalate=cpi")["changes"] == [
        {"path": "capital.plant.construction.escalate", "old": "wages", "new": "cpi"}
    ]


def test_the_changes_follow_the_headline_and_a_long_list_is_cut(run):
    assert run("determine", "scenarios/thirty-years").out.splitlines()[2:4] == [
        "That is down from $354,000 (-16.9%) with 1 change to 2025.yaml:",
        "  Annuity period: from 15 years to 30 years (+100.0%)",
    ]
    assert "and 11 more, which the JSON lists" in run("determine", "scenarios/gas-turbine").out


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("46m", "Did you mean 246m? A shell"),
        ("205/kW", "Did you mean 205/kWh?"),
        ("2466.7m", "Did you mean 246.67m?"),
        ("70m", "+=70m"),
    ],
)
def test_a_cost_out_by_three_gets_what_was_probably_meant(run, text, meant):
    (line,) = run("determine", "2026", "--set", f"{MODULES}={text}").err.splitlines()
    assert meant in line


def test_out_by_three_is_a_note_in_a_file_and_nothing_for_a_minor_cost(write):
    scenario = write("extends: 2026\ncapital: {plant: {battery_modules: 46m}}\n")
    result = brcp.validate(scenario, strict=True)
    assert (codes(result), result.ok) == ([("threefold", "note")], True)
    assert codes(brcp.determine(2025, {"site_security": "40k"})) == []
    assert codes(brcp.determine(2026, {MODULES: "83m"})) == []
    assert codes(brcp.determine(2026, {MODULES: "82m"})) == [("threefold", "warning")]


@pytest.mark.parametrize(
    ("command", "setting", "words"),
    [
        (("forecast", FORECAST), "trends.capital.plant.construction=30%", "write 3.82%"),  # the seventh root of 1.3
        (("forecast", FORECAST), "extra_credits=0.6", "Did you mean 0.6GW?"),
        (("facility", "examples/facility-storage"), "energy_mwh=4", "For 4 hours, write 400."),
        (("facility", "examples/facility-storage"), "power_mw=1600", "swapped"),
        (("determine", "2025"), "capacity_credits=20", "far below the plant's size"),
        (("determine", "2025"), "years=1.5", "outside the plausible 3 to 100 years"),
        (("determine", "2025"), "equity_beta=0.12", "outside the plausible 0.2 to 3"),
    ],
)
def test_a_value_may_be_implausible_by_itself(run, command, setting, words):
    (line,) = run(*command, "--set", setting).err.splitlines()
    assert words in line
    assert "4GWh" not in line


def test_a_steep_trend_for_one_year_and_long_storage_in_a_file_pass(write):
    outlook = write(f"extends: {FORECAST}\ntrends: {{{MODULES}: {{2029/30: -25%, 2030/31: -5%}}}}\n")
    hydro = write(edited(SIMPLE, "energy_mwh: 800", "energy_mwh: 20,000"), "hydro.yaml")
    assert brcp.validate(outlook, hydro, strict=True).ok


def test_a_plural_of_an_items_name_is_not_taken_for_a_new_item(run):
    assert 'Did you mean "battery_modules"?' in run("determine", "2026", "--set", "capital.plant.batteries=246m").err


def test_revenue_may_fall_far_but_not_rise_far():
    assert codes(brcp.facility(BATTERY, settings="other_revenue=30/kW/year")) == []
    assert codes(brcp.facility(BATTERY, settings="other_revenue=400/kW/year")) == [("threefold", "warning")]


@pytest.mark.parametrize("setting", ["life=10", "life=3", "first_year=2031/32"])
def test_an_input_that_is_no_longer_read_is_no_change(data, setting):
    changes = data("facility", BATTERY, "--set", setting)["changes"]
    assert [change["path"] for change in changes] == [f"facility.{setting.partition('=')[0]}"]


def test_a_change_of_currency_alone_is_listed():
    result = brcp.determine("scenarios/gas-turbine", settings={"turbine": "850/kW"})
    assert [change["path"] for change in result.to_dict()["changes"]] == ["capital.plant.turbine"]
