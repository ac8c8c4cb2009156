import pytest
from pytest import approx

from brcp.analysis.any_file import open_model
from brcp.method import determination
from tests.support import EVERY_KEY, price_by_hand, sets, value
from tools import bench_forecasts

UNROUNDED = [486_239.76, 484_948.33, 484_519.90, 484_925.65, 486_139.13, 488_136.20, 490_894.87]
PAID = [486_200, 484_900, 726_750, 727_350, 729_150, 732_150, 736_350]
MARKET = "rct: 6000, credits: 6000"


@pytest.fixture
def outlook(write):
    def outlook(head, *years):
        return write(
            f"{head}\nyears:\n"
            + "".join(f"  {2029 + n}/{30 + n}: {{{MARKET}, {year}}}\n" for n, year in enumerate(years))
        )

    return outlook


def unrounded(data, *arguments):
    return [year["unrounded"] for year in data("forecast", *arguments)["years"]]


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


def test_each_rate_holds_until_the_next(data, outlook):
    path = outlook("benchmark: 2026\ntrends:\n  fixed_om: {2030/31: 10%, 2032/33: -20%}", *[""] * 4)
    flat = value("2026")
    assert unrounded(data, path) == approx([flat + 57_000 * (factor - 1) for factor in (1, 1.1, 1.21, 0.968)])


def test_rate_items_follow_their_bases_and_a_trend_comes_after_escalation(data, outlook, write):
    expected = price_by_hand(451_574_479 * 1.1**2, 0.101, 8_132_637, 200)
    assert unrounded(data, outlook("benchmark: 2025\ntrends: {capital: 10%}", "")) == approx([expected])
    later = outlook(f"benchmark: {EVERY_KEY}\ntrends: {{capital.plant.works: 10%}}").read_text()
    path = write(later + f"  2043/44: {{{MARKET}, flexible_rct: 1000, flexible_credits: 1000}}\n")
    (year,) = data("forecast", path)["years"]
    assert year["unrounded"] == approx(value(EVERY_KEY, "brcp.unrounded", "works+=10%"))
    assert year["flexible_price"] == value(EVERY_KEY, "brcp.flexible")


def test_a_change_or_another_benchmark_holds_from_its_year_on(data, outlook):
    path = outlook(
        "benchmark: 2026\ntrends: {fixed_om: 10%}",
        "",
        "set: {nominal: 10%}",
        "brcp: 300k",
        "",
        "benchmark: scenarios/gas-turbine",
    )
    years = data("forecast", path)["years"]
    assert [year["brcp_from"] for year in years] == ["benchmark", "benchmark", "given", "benchmark", "benchmark"]
    assert [year["unrounded"] for year in years] == approx(
        [
            price_by_hand(594.23e6, 0.1085, 11.4e6 * 1.1, 200),
            price_by_hand(594.23e6, 0.1, 11.4e6 * 1.1**2, 200),
            300_000,
            price_by_hand(594.23e6, 0.1, 11.4e6 * 1.1**4, 200),
            value("scenarios/gas-turbine", "brcp.unrounded", "fixed_om+=46.41%"),
        ]
    )


@pytest.mark.parametrize(
    "settings",
    [
        ["benchmark.wacc.nominal=10%"],
        ["nominal-=85bp"],
        ["years.2029/30.set.wacc.nominal=10%"],
        ["benchmark.wacc.nominal=10%", "benchmark=2026"],
    ],
)
def test_a_benchmarks_inputs_can_be_set(data, outlook, settings):
    assert unrounded(data, outlook("benchmark: 2026", ""), *sets(*settings)) == approx(
        [price_by_hand(594.23e6, 0.1, 11.4e6, 200)]
    )


def test_a_trend_may_outlive_its_benchmark(run):
    result = run("forecast", "examples/forecast", "--set", "benchmark=scenarios/gas-turbine")
    assert (result.status, "note: trends.capital.plant.battery_modules: matches no cost of the new" in result.err) == (
        0,
        True,
    )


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


def test_a_set_in_each_year_builds_the_benchmark_once_a_year(write, monkeypatch):
    built = []
    priced = determination._priced
    monkeypatch.setattr(determination, "_priced", lambda ledger: built.append(1) or priced(ledger))
    open_model(write(bench_forecasts.outlook(20, sets_every_year=True)))
    assert len(built) == 21
