"""A made-up cost that is added beside the one that it was meant to replace."""

import pytest

import brcp
from tests.support import BATTERY_INVESTMENT as BATTERY


def warnings_of(path):
    return [finding for finding in brcp.validate(path).findings if finding.severity == "warning"]


@pytest.mark.parametrize(
    ("base", "change", "key"),
    [
        (BATTERY, "facility: {capital: {epc: 507m}}", "facility.capital.epc"),
        (BATTERY, "facility: {capital: {epc: 2800/kW, owners: 40m}}", "facility.capital.epc"),
        (BATTERY, "facility: {capital: {fixed_om: 8m}}", "facility.capital.fixed_om"),
        ("2026", "capital: {plant: {turnkey: 450m}}", "capital.plant.turnkey"),
        ("2026", "capital: {plant: {transmission: 60m}}", "capital.plant.transmission"),
        ("2026", "capital: {margin: {plant: 6m}}", "capital.margin.plant"),
    ],
)
def test_it_is_said_to_replace_nothing(write, base, change, key):
    (warning,) = warnings_of(write(f"extends: {base}\n{change}\n"))
    assert (warning.key, warning.line) == (key, 2)
    assert warning.message.startswith("is added and replaces nothing")


@pytest.mark.parametrize(
    ("base", "change"),
    [
        (BATTERY, "facility: {capital: {connection: 40m}}"),
        (BATTERY, "facility: {capital: {storage: remove, epc: 250m}}"),
        (BATTERY, "facility: {capital: {storage: 205/kWh, pipeline: 500m}}"),
        ("2026", "capital: {plant: {turnkey: {amount: 450m, new: yes}}}"),
    ],
)
def test_an_item_that_is_small_or_that_is_meant_is_quiet(write, base, change):
    assert warnings_of(write(f"extends: {base}\n{change}\n")) == []


def test_the_warning_outlives_an_option_unless_that_mends_it(run, write):
    path = write(f"extends: {BATTERY}\nfacility: {{capital: {{epc: 507m}}}}\n")
    assert "replaces nothing" in run("facility", path, "--set", "fade=1%").err
    assert "replaces nothing" not in run("facility", path, "--set", "facility.capital.epc=5m").err


def test_a_group_that_is_too_small_to_matter_may_double(write):
    write("extends: 2026\ncapital: {land: {site: 1m}}\n", "base.yaml")
    findings = warnings_of(write("extends: base.yaml\ncapital: {land: {easement: 1m}}\n"))
    assert [finding for finding in findings if finding.code == "counted-twice"] == []
