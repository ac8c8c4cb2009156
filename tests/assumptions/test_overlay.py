import pytest
from pytest import approx

from brcp.analysis.years import determination
from tests.support import SIMPLE, edited, price_by_hand, sets, value


@pytest.mark.parametrize(("name", "price"), [("draft-tilt", 429_107.46), ("thirty-years", 294_080.01)])
def test_shipped_scenarios(name, price):
    assert value(f"scenarios/{name}") == approx(price, abs=0.005)


def test_six_hours_adds_half_the_modules_and_their_contingency():
    outlay = 451_574_479 + 88_800_000 * 1.15
    assert value("scenarios/six-hours") == approx(price_by_hand(outlay, 0.101, 8_132_637, 200))


@pytest.mark.parametrize("arguments", [("scenarios/draft-tilt",), ("2025", "--set", "annuity.tilt=1.24")])
def test_a_scenario_is_marked_and_drops_published(run, data, arguments):
    assert data("determine", *arguments)["status"] == "scenario"
    result = run("determine", *arguments)
    assert "This is a scenario" in result.prose
    assert "Departs from procedure v8: Annuity tilt is 1.24, not 1." in result.prose
    assert result.err == ""


def test_a_new_amount_keeps_the_label_but_not_the_source():
    figure = determination("2025", ["capital.plant.battery_modules=$150m"]).figure("capital.plant.battery_modules")
    assert (figure.value, figure.label, figure.source) == (150e6, "Lithium-ion battery modules", "")


def test_an_inherited_item_can_be_removed(write):
    assert value(write("extends: 2025\nfixed_om:\n  site_security: remove\n"), "fixed_om.total") == 8_132_637 - 180_773
    assert value("2025", "wacc.applied", "rounding.wacc=remove") == approx(0.10103976, abs=5e-9)


@pytest.mark.parametrize(
    ("setting", "name", "expected"),
    [
        ("wacc.nominal=9%", "wacc.applied", 0.09),
        ("capital.margin.contingency=10%", "capital.margin.contingency", 39_267_346),
        ("capital.margin.contingency=50m", "capital.margin.contingency", 50e6),
        ("capital.margin.contingency.of=[land]", "capital.margin.contingency", 1_492_172.7),
        ("capital.margin=10%", "capital.margin", 31_349_402.8),
        ("capital.plant=1.5m/MW", "capital.plant", 300e6),
        ("Capital.Land.Amount = 5m", "capital.land", 5e6),
        ("fixed_om.insurance=1m", "fixed_om.total", 9_132_637),
        ("procedure=v8-draft", "annuity.tilt", 1.24),
    ],
)
def test_a_setting_takes_the_place_of_what_it_must(setting, name, expected):
    assert value("2025", name, setting) == approx(expected)


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        (["wacc.risk_free_rate=4.2"], "--set: wacc.risk_free_rate: 4.2 has no unit"),
        (["wacc.riskfree_rate=4%"], 'Did you mean "risk_free_rate"'),
        (["capital.plant.batery_modules=150m"], 'Did you mean "battery_modules"'),
        (["capital.land.extra=1m"], "is one amount"),
        (["capital.land="], "has no value"),
        (["capital.land"], "is not PATH=VALUE"),
        (["capital.land=1m", "capital.land=2m"], "given twice"),
    ],
)
def test_a_bad_setting_is_refused(refusal, settings, words):
    assert words in refusal("determine", "2025", *sets(*settings))


def test_extends_starts_from_the_scenarios_folder_and_stops_at_ten_levels(write, refusal):
    write(SIMPLE, "years/0.yaml")
    paths = [
        write(f"extends: ../years/{level - 1}.yaml\nfixed_om: {level}m\n", f"years/{level}.yaml")
        for level in range(1, 12)
    ]
    assert value(paths[9], "fixed_om.total") == 10e6
    assert "limit of 10 levels" in refusal("determine", paths[10])


@pytest.mark.parametrize(
    ("pairs", "words"),
    [
        (("fixed_om", "annuity: {tilt: 1.24}\nfixed_om"), ":18: warning: annuity.tilt: 1.24 departs from procedure v8"),
        (("  land", "  fuel: 5m\n  land"), "capital.fuel: 5,000,000 departs"),
        (("10%", "0.0395%"), ":11: warning: wacc.nominal: 0.0395% is far outside"),
        (("300,000,000", "177.6"), "write 177.6m"),
        (("300,000,000", "300,000,000/MW"), "far too large to be plausible"),
        (("credits: 200", "credits: 210"), "above the plant's size"),
        (("10,000,000", "{amount: 10m, as_at: 7/1/2039, escalate: 2%}"), "7/1/2039 is read day first"),
        (("2040", "2041"), "year: 2041 disagrees with the file's name"),
    ],
)
def test_a_suspect_value_warns_and_fails_only_when_strict(run, write, pairs, words):
    path = write(edited(SIMPLE, *pairs), "2040.yaml")
    result = run("validate", path)
    assert (result.status, run("validate", path, "--strict").status) == (0, 1)
    assert words in result.err
    assert words in run("determine", path).err


def test_a_departure_with_a_source_is_only_a_note(run, write):
    result = run("validate", write(SIMPLE + "annuity:\n  tilt: {value: 1.24, source: Made-up}\n"), "--strict")
    assert result.status == 0
    assert "note: annuity.tilt" in result.err
