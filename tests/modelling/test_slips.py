import re
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import brcp
from brcp.analysis.years import determination
from tests.support import SIMPLE, edited, sets

MODULES = "capital.plant.battery_modules"
BASES = ["2024", "2025", "examples/battery", "examples/gas-turbine"]


@pytest.mark.parametrize(
    ("setting", "words"),
    [
        (f"{MODULES}=222/MWh", "222/MWh is 1/1,000 of the value that it replaces. Did you mean 222/kWh?"),
        (f"{MODULES}=888,000/kW", "Did you mean 888000/MW?"),
        (f"{MODULES}=$177,600m", "is 1,000 times the value that it replaces. Did you mean 177600k"),
        (f"{MODULES}=1,776,000", "is 1/100 of"),
        ("fixed_om.site_security=181", "Did you mean 181k"),
        ("wacc.debt_issuance_cost=16.5%", "Did you mean 16.5bp?"),
        ("capital.plant=313k", "Did you mean 313m"),
        (f"{MODULES}=+10m", f"use --set {MODULES}+=10m"),
        ("wacc.debt_risk_premium=+0.25%", "use --set wacc.debt_risk_premium+=0.25%"),
        ("wacc.debt_risk_premium=-0.25%", "use --set wacc.debt_risk_premium-=0.25%"),
        (f"{MODULES}+=0.1", "too small to matter"),
        ("provider.capacity_credits=300", "above the plant's size"),
    ],
)
def test_a_slip_gets_one_warning_that_blames_the_option(run, setting, words):
    (line,) = run("determine", "2025", "--set", setting).err.splitlines()
    assert line.startswith("--set: warning: ")
    assert words in line


@pytest.mark.parametrize("setting", [f"{MODULES}=0", f"{MODULES}=60m", "rounding.price=1", "capital.margin=20%"])
def test_zero_and_a_large_honest_change_are_no_slip(run, setting):
    assert run("determine", "2025", "--set", setting).err == ""


def test_storage_in_gigawatt_hours(run):
    (line,) = run("determine", "scenarios/six-hours", "--set", "energy_mwh=1.2").err.splitlines()
    assert "Did you mean 1.2GWh?" in line


def test_a_value_that_mends_a_slip_or_says_that_it_is_new_is_none(run, write):
    slip = write("extends: 2025\ncapital: {plant: {battery_modules: 222/MWh}}\n")
    assert run("validate", slip, "--strict").status == 1
    assert run("determine", slip, "--set", f"{MODULES}=222/kWh").err == ""
    assert run("validate", write("extends: 2025\ncapital: {land: {amount: 50k, new: yes}}\n"), "--strict").status == 0


@pytest.mark.parametrize(
    ("change", "meant"),
    [("contingency: 0.10", "10%"), ("contingency: 12", "12%"), ("contingency: {amount: 0.125}", "12.5%")],
)
def test_a_bare_number_in_place_of_a_rate_is_refused(refusal, write, change, meant):
    assert f"Did you mean {meant}?" in refusal(
        "determine", write(f"extends: 2025\ncapital:\n  margin:\n    {change}\n")
    )


@pytest.mark.parametrize("setting", ["capital.land.as_at=2024-01-01", "procedure=v7", "capital.margin.contingency=0.1"])
def test_a_fault_that_an_option_causes_blames_the_option(refusal, setting):
    assert {line.partition(":")[0] for line in refusal("determine", "2025", "--set", setting).splitlines()} == {"--set"}


@pytest.mark.parametrize(
    ("old", "new", "advice"),
    [
        ("300,000,000", "375/MWh", "write 375/kWh"),
        ("8,000,000", "{main: 7m, security: 181}", "write 181k"),
        ("8,000,000", "{main: 25.23/MW, other: 3m}", "write 25.23/kW"),
        ("30,000,000", "150/MW", "write 150/kW"),
    ],
)
def test_a_cost_may_be_implausible_by_itself(run, write, old, new, advice):
    (line,) = run("determine", write(edited(SIMPLE, old, new))).err.splitlines()
    assert advice in line
    assert "181m" not in line


@pytest.mark.parametrize(
    ("command", "variation", "words"),
    [
        (
            "simulate",
            "construction=normal(77m, 8)",
            "the deviation is 8 dollars, which is tiny beside the mean. Did you mean 8m?",
        ),
        ("simulate", "risk_free_rate=normal(4%, 50%)", "Did you mean 50bp"),
        ("simulate", "construction=uniform(70m, 80000m)", "80000m is 1,036 times"),
        ("sensitivity", "construction=0; 70m; 80; 90m", "Did you mean 80m"),
    ],
)
def test_every_varied_value_is_judged(run, command, variation, words):
    assert words in run(command, "2025", "--vary", variation).err


def test_a_range_from_zero_is_no_slip(run):
    assert run("sensitivity", "2025", "--vary", "construction=0:90m:100k").err == ""


@pytest.mark.parametrize("text", ["abc", "5 MW", "$177.6", "US$0.2", "+$10m", "177,6m", "$888/MW"])
def test_advice_shows_no_dollar_sign_of_its_own(run, text):
    err = run("determine", "2025", *sets(f"{MODULES}={text}", "exchange_rates.usd=0.65")).err
    assert MODULES in err
    assert "$" not in err.replace(text, "")


def scenario(base, path, text):
    keys = path.split(".")
    return (
        f"extends: {base}\n" + "".join(f"{'  ' * depth}{key}:\n" for depth, key in enumerate(keys))[:-1] + f" {text}\n"
    )


def says_so(path):
    try:
        return bool(brcp.determine(brcp.load(path)).warnings)
    except brcp.InputError:
        return True


@settings(max_examples=80)
@given(
    st.sampled_from(BASES),
    st.data(),
    st.sampled_from([3, -3]),
    st.sampled_from(["{}", "{{amount: {}, source: A quote}}"]),
)
def test_any_cost_a_thousand_times_out_is_reported(write, base, choices, power, form):
    inputs = determination(base).settable
    costs = [path for path, figure in inputs.items() if figure.unit.is_money and re.match("capital|fixed_om", path)]
    path = choices.draw(st.sampled_from(costs))
    per = inputs[path].unit.value[1:].removesuffix("/year")
    form = "{}" if re.search("regions|past_|tank_|periods", path) else form
    right, wrong = (
        form.format(f"{Decimal(repr(inputs[path].value)).scaleb(exponent):f}{per}") for exponent in (0, power)
    )
    assert not says_so(write(scenario(base, path, right)))
    assert says_so(write(scenario(base, path, wrong)))


@settings(max_examples=80)
@given(st.sampled_from(BASES), st.data(), st.sampled_from(["drop", "double", "swap", "change"]))
def test_any_misspelt_name_is_reported(write, base, choices, slip):
    paths = [
        path
        for path in determination(base).settable
        if re.fullmatch(r"(capital(\.\w+)?|fixed_om)\.[a-z_]+(\.rate)?", path)
    ]
    group, _, name = choices.draw(st.sampled_from(paths)).removesuffix(".rate").rpartition(".")
    at = choices.draw(st.integers(0, len(name) - 2))
    first, second = name[at : at + 2]
    typed = {"drop": second, "double": first * 2 + second, "swap": second + first, "change": "q" + second}[slip]
    misspelt = name[:at] + typed + name[at + 2 :]
    assert misspelt == name or says_so(write(scenario(base, f"{group}.{misspelt}", "{amount: 1m, source: A quote}")))
