"""Advice fits the place where a value was typed, and is never what was typed."""

import pytest

MODULES = "capital.plant.battery_modules"


@pytest.fixture
def said(run, write, tmp_path):
    """Gives the findings about one value, typed in one of the four places."""

    def said(place, path, text):
        if place == "option":
            return run("determine", "2026", "--set", f"{path}={text}").err
        if place == "case":
            return run("cases", "2026", write(f"case,{path}\na,{text}\n", "a.csv")).err
        if place == "table":
            table = write(f"item,amount\n{path},{text}\n", "a.csv")
            return run("import", table, "--base", "2026", "-o", tmp_path / "new.yaml").err
        keys = path.split(".")
        block = "".join(f"{key}: {{" for key in keys[:-1]) + f"{keys[-1]}: {text}" + "}" * (len(keys) - 1)
        return run("determine", write(f"extends: 2026\n{block}\n")).err

    return said


@pytest.mark.parametrize(
    ("place", "path", "text", "advice"),
    [
        ("option", MODULES, "+20m", f"use --set {MODULES}+=20m"),
        ("case", MODULES, "+20m", "write +=20m"),
        ("file", MODULES, "+20m", "write 266,670,000"),
        ("table", MODULES, "+20m", "write 266,670,000"),
        ("case", "provider.energy_mwh", "1600", f"add a column headed {MODULES}, with 205.56/kWh in it"),
        ("file", "provider.energy_mwh", "1600", f"write {MODULES}: 205.56/kWh"),
        ("file", MODULES, "46m", "give it new: yes"),
        ("table", MODULES, "46m", "Check its unit and digits"),
        ("table", "capital.plant.batteries", "46m", "give it a name that is less alike"),
    ],
)
def test_advice_fits_its_place(said, place, path, text, advice):
    findings = said(place, path, text)
    assert advice in findings
    assert ("--set" in findings, "new: yes" in findings) == (place == "option", "new: yes" in advice)


def test_a_change_is_not_taken_for_typed_digits(said, run):
    for findings in (run("determine", "2026", "--set", "battery_modules-=200m").err, said("case", MODULES, "-81%")):
        assert findings.endswith("the value that it replaces. Check the size of the change.\n")


def test_what_was_typed_is_never_suggested(said, run):
    assert "Did you mean 220m?" in said("case", "battery_modules ($m)", "220000000")
    findings = run("determine", "2026", "--set", "capital.plant.spares=0.9/kWh").err
    assert "far too small" in findings
    assert findings.count("0.9/kWh") == 1
