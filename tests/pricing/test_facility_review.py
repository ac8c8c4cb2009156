"""A new facility's costs are judged per kW of its size. All the facilities are made-up."""

import pytest

import brcp
from tests.sheets import warnings_of

BATTERY = {
    "power_mw": 100,
    "energy_mwh": 800,
    "capital": "{storage: 210/kWh, power: 1500/kW}",
    "fixed_om": "50/kW/year",
    "other_revenue": "90/kW/year",
}
LOAD = {"power_mw": 40, "capacity_credits": 40, "capital": "60/kW", "fixed_om": "8m"}


@pytest.fixture
def facility(write):
    def facility(keys):
        own = "".join(f"  {key}: {text}\n" for key, text in keys.items())
        start = "extends: examples/forecast-with-entry\ndiscount_rate: 9%\nfacility:\n"
        return write(f"{start}  name: Ours\n  new: yes\n  first_year: 2030/31\n  life: 20\n  in_supply: no\n{own}")

    return facility


@pytest.mark.parametrize(
    ("key", "text", "words"),
    [
        ("capital", "{storage: 210/kW, power: 1500/kW}", "Did you mean 210/kWh?"),
        ("capital", "{storage: 210/kW, power: 150m}", "Did you mean 210/kWh?"),
        ("capital", "{storage: 210/kWh, power: 1500/kWh}", "comes to 13,680.00 dollars per kW"),
        ("capital", "32m", "comes to 320.00 dollars per kW"),
        ("fixed_om", "57/kWh/year", "Did you mean 57/kW?"),
        ("fixed_om", "50m", "comes to 500.00 dollars per kW"),
        ("fixed_om", "50000", "Did you mean 50000/MW?"),
        ("other_revenue", "90/kWh", "Did you mean 90/kW?"),
    ],
)
def test_a_slip_is_warned_of_once_in_a_file_as_it_is_by_set(run, facility, key, text, words):
    (warning,) = warnings_of(run("facility", facility(BATTERY | {key: text})))
    assert words in warning
    assert warnings_of(run("facility", facility(BATTERY), "--set", f"facility.{key}={text}"))


@pytest.mark.parametrize(
    "keys",
    [
        BATTERY,
        LOAD,
        BATTERY | {"capital": "{storage: 1680/kW, power: 1500/kW}"},
        BATTERY | {"capital": "{plant: 300m, battery_management: 90/kW}"},
        BATTERY | {"energy_mwh": 2400, "capital": "{storage: 500/kW, power: 5000/kW}"},
        BATTERY | {"other_revenue": "-5/kW"},
        LOAD | {"capital": "0", "other_revenue": "20k"},
    ],
)
def test_a_correct_facility_passes(run, facility, keys):
    assert run("validate", facility(keys), "--strict").status == 0


LUMP_SUM = BATTERY | {"capital": "400m"}


@pytest.mark.parametrize("values", ["600:1500:150", "800,1000", "-10%:+10%"])
def test_a_sweep_of_a_size_that_no_cost_follows_has_no_best(run, data, facility, values):
    command = ("sensitivity", facility(LUMP_SUM), "--vary", f"energy_mwh={values}")
    (warning,) = warnings_of(run(*command))
    assert "no cost follows the storage" in warning
    assert data(*command)["best"] is None
    assert data(*command, "--set", "capital=500/kWh")["best"] is not None


def test_a_size_that_no_cost_follows_is_warned_of_until_one_does(run, write, facility):
    larger = write(f"extends: {facility(LUMP_SUM).name}\nfacility: {{energy_mwh: 900}}\n", "larger.yaml")
    assert "write facility.capital: 500.00/kWh" in run("facility", larger, "--set", "fade=1%").err
    assert warnings_of(run("facility", larger, "--set", "capital=440m")) == []
    assert "no cost follows the power" in run("facility", facility(LUMP_SUM), "--set", "power_mw=110").err
    assert warnings_of(run("facility", facility(BATTERY), "--set", "power_mw=110")) == []


def doubts_of(write, text, base="examples/battery-investment"):
    (file,) = brcp.validate(write(f"extends: {base}\n{text}\n")).to_dict()["files"]
    return [(finding["severity"], finding["message"]) for finding in file["findings"]]


@pytest.mark.parametrize(
    ("given", "severity", "words"),
    [
        ("later_costs: {2039/40: -40m}", "warning", "If it is a cost, leave out the minus sign."),
        ("later_costs: {2048/49: -500m}", "warning", "far outside the plausible 0.5 to 2,000"),
        ("other_revenue: {2029/30: 15m, 2032/33: -12m, 2035/36: 9m}", "warning", "-12m has the opposite sign"),
        ("other_revenue: {growth: 25%}", "warning", "25% is far outside the plausible -50% to 15%"),
        ("refunds: 0.03%", "warning", "Did you mean 3%?"),
        ("capital: {power: 1650}", "warning", "1650"),
        ("fixed_om: {2029/30: 8.5m, 2032/33: 0.9m, 2035/36: 9.5m}", "warning", "0.9m is only 11% of the amount for"),
        ("fixed_om: {2029/30: 4m, 2032/33: 14m}", "note", "14m is 3.5 times the amount for 2029/30."),
        ("other_revenue: {2029/30: 15m, 2030/31: 1.4m}", "warning", "1.4m is only 9% of"),
        ("other_revenue: {2029/30: 15m, 2035/36: 1.2m, 2036/37: 11m}", "warning", "11m is 9.2 times"),
    ],
)
def test_a_newer_key_that_is_far_out_is_doubted_once(write, given, severity, words):
    ((found, message),) = doubts_of(write, f"facility: {{{given}}}")
    assert (found, words in message) == (severity, True), message


@pytest.mark.parametrize(
    "given",
    [
        "later_costs: {2039/40: 40m, 2044/45: 2m, 2048/49: -20m}",
        "other_revenue: {2029/30: 30m, 2030/31: 8m, 2032/33: 2m, 2040/41: 0.2m}",
        "other_revenue: {growth: -20%}",
        "other_revenue: {2029/30: 6m, 2039/40: -1m}",
        "fixed_om: {2029/30: 0, 2031/32: 5m, 2039/40: 14m}",
    ],
)
def test_a_steady_fall_in_revenue_and_salvage_at_the_end_are_quiet(write, given):
    assert doubts_of(write, f"facility: {{{given}}}") == []


def test_the_whole_supply_is_doubted_as_extra_credits(write):
    ((severity, message),) = doubts_of(write, "extra_credits: {2030/31: 7000}", "examples/forecast-with-entry")
    assert (severity, message.startswith("7,000 MW is far outside")) == ("warning", True)


@pytest.mark.parametrize("year", ["2030/31", "2031/32"])
def test_a_brcp_that_is_far_from_its_neighbours_is_doubted(write, year):
    market = dict.fromkeys(("2030/31", "2031/32", "2032/33"), "rct: 6500, credits: 6500")
    market[year] += ", brcp: 48000"
    years = "".join(f"  {name}: {{{keys}}}\n" for name, keys in market.items())
    (finding,) = brcp.validate(write(f"benchmark: 2026\nyears:\n{years}")).findings
    assert (finding.severity, finding.message.startswith("48000 is only 10% of the amount for 203")) == (
        "warning",
        True,
    )
