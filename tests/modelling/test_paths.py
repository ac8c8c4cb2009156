"""A short name reaches the input that it means, or is refused."""

import json
import re

import pytest
from pytest import approx

import brcp
from brcp.analysis.any_file import open_model
from brcp.modelling.paths import full_path
from brcp.reading.tree import normal_path
from brcp.reports.schema import model_schema
from tests.support import SHIPPED_FACILITIES, SHIPPED_OUTLOOKS

BATTERY = "examples/battery-investment"
# Several blocks have each of these, so its short name has the block's name too.
SHARED_KEYS = ("amount", "growth", "label", "source")


def keys_in(schema, block, path=""):
    """Every key of a file with its short name, found through the JSON Schema and not by the finder's own walk."""
    for key, field in block["properties"].items():
        parent = path.rstrip(".").rpartition(".")[2]
        is_repeated = key in SHARED_KEYS or path.startswith("years.")
        yield path + key, f"{parent}.{key}" if path and is_repeated else key
        inner = re.search(r"#/\$defs/(\w+)", json.dumps(field))
        if inner and not (key == "benchmark" and path):
            below = f"{path}{key}.2030-31." if key == "years" else f"{path}{key}."
            yield from keys_in(schema, schema["$defs"][inner[1]], below)


@pytest.mark.parametrize("name", [*SHIPPED_FACILITIES, *SHIPPED_OUTLOOKS[:2]])
def test_the_short_name_of_every_declared_key_reaches_it_or_is_ambiguous(name):
    model = open_model(name)
    schema = model_schema(model.layer.kind)
    keys = dict(keys_in(schema, schema))
    assert {"entry.from", "transitional.floor", "years.2030-31.actual_cpi"} <= set(keys)
    wrong = {}
    for path, short in keys.items():
        try:
            found = normal_path(full_path(model, short, ""))
        except brcp.InputError as error:
            found = path if error.faults[0].code == "ambiguous-name" else str(error)
        if found != path:
            wrong[short] = found
    assert wrong == {}


def test_a_facilitys_own_key_comes_before_the_benchmarks(data):
    result = data("facility", BATTERY, "--set", "capacity_credits=100")
    assert [change["path"] for change in result["changes"]] == ["facility.capacity_credits"]
    assert result["investment"]["net_present_value"] == approx(-83.1e6, abs=0.05e6)
    (case,) = brcp.cases(BATTERY, [{"Capacity credits": 100}]).cases
    assert case.values == {"facility.capacity_credits": 100}


@pytest.mark.parametrize(
    ("name", "short", "path"),
    [
        (BATTERY, "capital", "facility.capital"),
        (BATTERY, "flexible_credits", "facility.flexible_credits"),
        (BATTERY, "battery_modules", "benchmark.capital.plant.battery_modules"),
        (BATTERY, "Lithium-ion battery modules", "benchmark.capital.plant.battery_modules"),
        (BATTERY, "The benchmark's capacity credits", "benchmark.provider.capacity_credits"),
        ("examples/facility-storage", "financing_years", "facility.financing_years"),
        ("examples/forecast", "capacity_credits", "benchmark.provider.capacity_credits"),
        ("2024", "energy_mwh", "provider.energy_mwh"),
    ],
)
def test_a_name_and_its_path(name, short, path):
    assert full_path(open_model(name), normal_path(short), "") == path


def test_a_pattern_takes_a_facilitys_own_costs_first(data):
    points = data("sensitivity", BATTERY, "--vary", "capital.*=0%,+10%")["points"]
    capital = 1200 * 205e3 + 150 * 1740e3
    assert points[0]["price"] - points[1]["price"] == approx(0.1 * capital * 1.1085**0.5)


def test_a_benchmarks_input_is_labelled_as_the_benchmarks_outside_its_own_year():
    labels = {
        ranked_input.path: ranked_input.label
        for name in (BATTERY, 2026)
        for ranked_input in brcp.sensitivity(name).inputs
    }
    assert labels["benchmark.provider.capacity_credits"] == "The benchmark's capacity credits"
    assert labels["benchmark.wacc.nominal"] == "The benchmark's nominal pre-tax WACC"
    assert labels["provider.capacity_credits"] == "Capacity credits"


@pytest.mark.parametrize(
    ("setting", "path", "value"),
    [
        ("power=200MW", "facility.power_mw", 200),
        ("power+=50 MW", "facility.power_mw", 200),
        ("storage=0.9GWh", "facility.energy_mwh", 900),
        ("energy=900MWh", "facility.energy_mwh", 900),
        ("power=1500/kW", "facility.capital.power", 1.5e6),
        ("power+=10%", "facility.capital.power", 1.914e6),
    ],
)
def test_the_unit_that_is_typed_settles_a_name(data, setting, path, value):
    (change,) = data("facility", "examples/battery-investment", "--set", setting)["changes"]
    assert (change["path"], change["new"]) == (path, pytest.approx(value))


def test_the_unit_of_a_range_settles_its_name(data):
    sweep = data("sensitivity", "examples/battery-investment", "--vary", "storage=600MWh,900MWh")
    assert sweep["inputs"][0]["path"] == "facility.energy_mwh"


@pytest.mark.parametrize(
    "table",
    [
        "Case,Power (MW),Storage (MWh)\nSmall,100,600\n",
        "Case,Power MW,Storage\nSmall,100,600 MWh\n",
        "Case,Power,Storage\n,MW,MWh\nSmall,100,600\n",
    ],
)
def test_the_unit_of_a_column_settles_its_name(data, write, table):
    (case,) = data("cases", "examples/battery-investment", write(table, "sizes.csv"))["cases"]
    assert case["values"] == {"facility.power_mw": 100, "facility.energy_mwh": 600}
