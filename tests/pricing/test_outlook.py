import pytest
from pytest import approx

UNROUNDED = [486_239.76, 484_948.33, 484_519.90, 484_925.65, 486_139.13, 488_136.20, 490_894.87]
PAID = [486_200, 484_900, 726_750, 727_350, 729_150, 732_150, 736_350]


def test_the_worked_values(data):
    first, *years = data("forecast", "examples/forecast")["years"]
    assert (first["brcp_from"], first["brcp"], first["price"]) == ("record", 488_500, approx(459_191.55, abs=0.005))
    assert [year["unrounded"] for year in years] == approx(UNROUNDED, abs=0.005)
    assert [year["price"] for year in years] == approx(PAID)
    assert {(year["brcp_from"], year["top_up"]) for year in years} == {("benchmark", 0)}


def test_the_illustration_says_under_its_headline_that_it_is_one_and_lists_flat_costs(run):
    result = run("forecast", "examples/forecast")
    assert result.out.splitlines()[3].startswith("This is an illustration with no new entry")
    assert "No published price has tested the shortage side" in result.prose.partition("BRCP is")[0]
    assert ("Costs that stay flat: Fixed capital charge." in result.prose, result.err) == (True, "")


def test_anticipated_projects_and_extra_credits(data):
    years = data("forecast", "scenarios/anticipated-projects")["years"][1:]
    assert [year["credits"] - year["rct"] for year in years] == approx([510, 454, -432, -673, -820, -1216, -1565])
    assert [
        year["credits"] for year in data("forecast", "examples/forecast", "--set", "extra_credits=1 GW")["years"][:2]
    ] == [
        6715.022,
        7309.5,
    ]


@pytest.mark.parametrize(
    ("head", "year", "words"),
    [
        (
            "benchmark: 2026\ntrends: {capital.plant.batery_modules: -6%}",
            "",
            "The nearest are: capital.plant.battery_modules",
        ),
        ("benchmark: 2025\ntrends: {capital.margin.contingency: 2%}", "", "moves with them"),
        ("benchmark: 2026\ntrends: {capital: 3}", "", ":2: trends.capital: 3 has no unit"),
        ("benchmark: 2026\ntrends: {capital: {plant: 3%}}", "", "Write a longer path as one key"),
        ("benchmark: 2026", "set: {wacc.nominal: 10}", ":3: years.2029/30.set.wacc.nominal: 10 has no unit"),
        ("benchmark: examples/battery", "", "the benchmark is for a later year"),
        ("benchmark: examples/outlook", "", "holds an outlook"),
        ("benchmark: 1999", "", ':1: benchmark: "1999" is not found'),
        ("title: None", "", "years.2029-30.brcp: is missing"),
    ],
)
def test_a_bad_outlook_is_refused(refusal, outlook, head, year, words):
    assert words in refusal("forecast", outlook(head, year))


@pytest.mark.parametrize(
    ("setting", "words"),
    [
        ("trends.capital=0.03%", "Did you mean 3%?"),
        ("benchmark.capital.plant.battery_modules=205/MWh", "Did you mean 205/kWh?"),
        ("years.2030/31.set.capital.plant.modules=200m", 'Did you mean "battery_modules"?'),
        ("years.2031/32.credits=5.7", "Did you mean 5.7GW?"),
        ("years.2031/32.credits=+500", "use --set years.2031-32.credits+=500"),
        ("trends.capital.2031/32=5%", "Give all its values by year"),
    ],
)
def test_an_outlooks_slips_are_named(run, setting, words):
    err = run("forecast", "examples/forecast", "--set", setting).err
    assert (words in err, err.startswith("--set: ")) == (True, True)
