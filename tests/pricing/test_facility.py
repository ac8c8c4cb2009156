import pytest
from pytest import approx

import brcp
from tests.pricing.helpers import STORAGE, by_name
from tests.support import ROOT, sets


@pytest.mark.parametrize(("energy", "values"), [(400, [174_771_508, 147_128_442]), (750, [320_408_523, 269_254_819])])
def test_the_worked_values_of_a_battery(data, energy, values):
    offers = data("facility", STORAGE, "--set", f"energy_mwh={energy}")["arrangements"]
    assert [offer["present_value"] for offer in offers[:2]] == approx(values, abs=0.5)


@pytest.mark.parametrize(
    ("setting", "status", "words"),
    [
        ("discount_rate=0.09%", 0, "Did you mean 9%?"),
        ("energy_mwh=0.4", 0, "Did you mean 0.4GWh?"),
        ("fade=2", 1, "has no unit"),
        ("first_year=2040/41", 1, "is not one of the years"),
        ("energy_mwh=remove", 1, "facility.capacity_credits: is missing"),
    ],
)
def test_a_facilitys_slips_are_named(run, setting, status, words):
    result = run("facility", STORAGE, *sets(setting))
    assert (result.status, words in result.err, result.err.startswith("--set: ")) == (status, True, True)


LARGE_PLANT = """\
extends: scenarios/anticipated-projects
facility: {name: Gas, new: yes, first_year: 2029/30, power_mw: 600, capacity_credits: 600, firm_hours: 14}
discount_rate: 9%
"""


def test_a_facilitys_own_credits_lower_its_price(run, data, write):
    offers = by_name(data("facility", write(LARGE_PLANT), "--set", "in_supply=no"))
    assert (offers["floating"]["present_value"], offers["fixed_5"]["available"]) == (approx(1307e6, abs=0.5e6), False)
    result = run("facility", write(LARGE_PLANT))
    assert "warning: facility.in_supply: " in result.err
    assert "If it is extra to them, its present value is $1,30" in result.prose.partition("Each arrangement")[0]
    assert run("facility", write(LARGE_PLANT), "--set", "in_supply=yes").err == ""


def test_on_its_own_credits_the_unstated_basis_is_only_a_note():
    findings = brcp.facility(ROOT / "tests/formats/1/facility-battery.yaml").findings
    assert [(finding.code, finding.severity) for finding in findings] == [("supply-basis", "note")]
