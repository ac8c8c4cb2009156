import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from pytest import approx

from brcp.analysis.sensitivity import sweep, tornado
from brcp.analysis.simulation import simulate
from brcp.analysis.solving import solve
from brcp.analysis.spread import Tally
from brcp.analysis.years import determination
from brcp.graph.traits import Role
from brcp.graph.units import spell
from tests.support import EVERY_KEY, EVERY_KEY_NAME, value

# One for each procedure, and between them every kind of step.
YEARS = ["2025", "2024", "examples/gas-turbine", "examples/locations-2011", EVERY_KEY_NAME]


def setting(figure, number):
    return f"{figure.path}={spell(number, figure.unit)}"


def some_values(data, figure):
    bounds = figure.origin.bounds
    factors = data.draw(st.lists(st.integers(50, 150), min_size=2, max_size=2))
    return [min(max(figure.value * factor / 100, bounds.least), bounds.most) for factor in factors]


def some_inputs(data, base, count):
    paths = [path for path, figure in base.inputs.items() if figure.path]
    return [
        base.inputs[path]
        for path in data.draw(st.lists(st.sampled_from(paths), min_size=count, max_size=count, unique=True))
    ]


@pytest.mark.parametrize("year", YEARS)
class TestEachPointEqualsDetermineWithSet:
    def test_in_a_tornado(self, year):
        for swing in tornado(determination(year)).swings:
            for number, price in ((swing.down, swing.price_down), (swing.up, swing.price_up)):
                assert price == approx(value(year, "brcp.unrounded", setting(swing.figure, number)), rel=1e-12)

    @settings(max_examples=15)
    @given(data=st.data())
    def test_in_a_grid(self, year, data):
        base = determination(year)
        axes = [(figure, some_values(data, figure)) for figure in some_inputs(data, base, 2)]
        grid = sweep(
            base, [f"{figure.path}={'; '.join(spell(each, figure.unit) for each in values)}" for figure, values in axes]
        )
        (first, rows), (second, columns) = axes
        expected = [
            determination(year, [setting(first, row), setting(second, column)]) for row in rows for column in columns
        ]
        assert list(grid.unrounded) == approx([each.unrounded.value for each in expected], rel=1e-12)
        assert list(grid.rounded) == [each.price.value for each in expected]

    @settings(max_examples=10)
    @given(data=st.data())
    def test_in_a_simulation(self, year, data):
        base = determination(year, ["uncertainty=remove"] if "every-key" in year else [])
        ranges = {figure: sorted(some_values(data, figure)) for figure in some_inputs(data, base, 3)}
        variations = [
            f"{figure.path}=uniform({'; '.join(spell(each, figure.unit) for each in ends)})"
            for figure, ends in ranges.items()
        ]
        seen = []
        with pytest.MonkeyPatch.context() as patch:
            add = Tally.add
            patch.setattr(Tally, "add", lambda tally, *chunk: (seen.append(chunk), add(tally, *chunk)))
            result = simulate(base, variations, 3, 1)
        ((_, columns, prices),) = seen
        for draw, price in zip(columns.T, prices, strict=True):
            drawn = [setting(each.figure, number) for each, number in zip(result.uncertain, draw, strict=True)]
            assert price == approx(value(year, "brcp.unrounded", *drawn), rel=1e-12)

    @settings(max_examples=15)
    @given(data=st.data())
    def test_in_a_solution(self, year, data):
        base = determination(year)
        (figure,) = some_inputs(data, base, 1)
        assume(figure.role is not Role.ROUNDING_STEP)
        target = value(year, "brcp.unrounded", setting(figure, some_values(data, figure)[0]))
        solution = solve(base, figure.path, target)
        assert solution.unrounded == approx(target, abs=0.005)
        assert value(year, "brcp.unrounded", setting(figure, solution.value)) == approx(solution.unrounded, rel=1e-12)


def test_a_sweep_follows_the_cheapest_location(data):
    points = data("sensitivity", "examples/locations-2011", "--vary", "locations.a.land=3m,5m,9m")["points"]
    assert [point["price"] for point in points] == approx([189_923.37, 190_006.71, 190_006.71], abs=0.005)


def test_the_2011_question(data):
    points = data("sensitivity", "2025", "--vary", "annuity.years=15,30,40")["points"]
    assert [point["price"] for point in points] == approx([353_924.70, 294_080.01, 285_156.85], abs=0.005)


def test_the_tornado_ranks_every_input(data):
    inputs = data("sensitivity", "2025")["inputs"]
    assert inputs[0]["path"] == "provider.capacity_credits"
    assert inputs[0]["price_down"] == approx(353_924.70 / 0.9, abs=0.01)
    swings = [round(each["swing"], 6) for each in inputs]
    assert swings == sorted(swings, reverse=True)
    assert {"wacc.equity_beta", "capital.margin.contingency.rate", "provider.power_mw"} <= {
        each["path"] for each in inputs
    }


def test_a_simulation_has_the_moments_of_its_distribution(data):
    result = data(
        "simulate",
        "2025",
        "--vary",
        "fixed_om.site_security=uniform(0, 2m)",
        "--above",
        "360,520.84",
        "--draws",
        200_000,
    )
    lowest = 353_924.70 - 180_773 / 200
    assert (result["mean"], result["std"]) == approx((lowest + 5000, 10_000 / 12**0.5), abs=20)
    assert result["percentiles"] == approx({f"p{rank}": lowest + rank * 100 for rank in (5, 10, 50, 90, 95)}, abs=30)
    assert result["chance_above"] == approx(0.25, abs=0.005)
    assert result["correlations"] == {"fixed_om.site_security": approx(1)}


@pytest.mark.parametrize(
    ("shape", "mean", "deviation"),
    [("normal(5m, 1m)", 5e6, 1e6), ("lognormal(5m, 2m)", 5e6, 2e6), ("triangular(0, 3m, 6m)", 3e6, 1.5**0.5 * 1e6)],
)
def test_each_shape(data, shape, mean, deviation):
    result = data("simulate", "2025", "--vary", f"fixed_om.plant_maintenance={shape}")
    assert result["mean"] == approx(353_924.70 + (mean - 5_046_096) / 200, abs=100)
    assert result["std"] == approx(deviation / 200, rel=0.02)


@given(st.lists(st.integers(0, 50), min_size=1, max_size=60))
def test_the_statistics_are_numpys(numbers):
    prices = np.array(numbers, dtype=float)
    tally = Tally(len(prices), 1)
    tally.add(0, prices[None, :], prices)
    spread = tally.spread(["x"], 25)
    assert list(spread.percentiles.values()) == approx(np.percentile(prices, [5, 10, 50, 90, 95]))
    assert (spread.mean, spread.chance_above) == approx((prices.mean(), (prices > 25).mean()))
    assert spread.std == approx(prices.std(ddof=1) if len(prices) > 1 else 0)
    assert sum(spread.counts) == len(prices)


def test_the_same_seed_gives_the_same_bytes(run):
    first, second = ["--vary", "wacc.nominal=normal(10%, 1%)"], ["--vary", "capital.land=uniform(5m, 9m)"]
    outputs = [
        run("simulate", "2025", *varied, "--seed", seed, "-f", "json").out
        for varied, seed in ((first + second, 7), (second + first, 7), (first + second, 8))
    ]
    assert outputs[0] == outputs[1] != outputs[2]


def test_truncation_is_open_and_piles_nothing_on_the_limit(run, data):
    arguments = ("simulate", "2025", "--vary", "fixed_om.site_security=normal(0, 1m)")
    result = data(*arguments)
    assert result["inputs"][0]["redrawn"] == approx(50_000, rel=0.02)
    assert result["mean"] == approx(353_924.70 + (1e6 * (2 / np.pi) ** 0.5 - 180_773) / 200, abs=40)
    assert "is truncated to be at least 0" in run(*arguments).prose
    assert "Draws are independent" in run(*arguments).prose


def test_the_capacity_price_with_uncertain_credits(data):
    result = data("simulate", "2025", "--rct", 1000, "--credits", "uniform(1050, 1150)")
    assert result["std"] == 0
    assert result["capacity_price"]["mean"] == approx(354_000 * 0.75, rel=0.002)


def test_a_variation_takes_the_place_of_the_files_own(data):
    assert data("simulate", EVERY_KEY, "--draws", 10)["inputs"][0]["distribution"] == "normal($100m, $5m)"
    assert (
        data("simulate", EVERY_KEY, "--draws", 10, "--vary", "capital.plant.works.amount=uniform(1m, 1m)")["std"] == 0
    )


def test_solve(data):
    result = data("solve", "2025", "--for", "annuity.tilt", "--target", "429,107.46")
    assert (result["path"], result["value"], result["price"]) == (
        "annuity.tilt",
        approx(1.24, abs=1e-7),
        approx(429_107.46, abs=1e-3),
    )
    assert data("solve", "2024", "--for", "wacc.nominal", "--target", "229,998.84")["value"] == approx(
        0.09544494, abs=1e-8
    )


def test_a_rounded_wacc_gives_the_nearest_step_and_says_so(run, data):
    arguments = ("solve", "2025", "--for", "wacc.risk_free_rate", "--target", 353_950)
    result = data(*arguments)
    assert (result["exact"], result["price"]) == (False, approx(353_924.70, abs=0.005))
    assert "moves in steps" in run(*arguments).prose


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("solve", "--for", "fixed_om.site_security", "--target", 100), "give prices from $353,020.84 up"),
        (("solve", "--for", "provider.power_mw", "--target", 100), "no effect"),
        (("solve", "--for", "rounding.wacc", "--target", 353_950), "is a rounding step"),
        (("solve", "--for", "capital.total", "--target", 100), "is not a number that this determination uses"),
        (("sensitivity", "--vary", "capital.land=9,000,000,10,000,000"), "Put a semicolon"),
        (("sensitivity", "--vary", "capital.plant.turbines=1m,2m"), "is not a number that this determination uses"),
        (("sensitivity", "--vary", "provider.capacity_credits=200; 0"), "above 0"),
        (("sensitivity", "--vary", "capital.land=1m; 1e300"), "overflow"),
        (
            ("sensitivity", "--vary", "capital.land=0:1m:1k", "--vary", "capital.transmission=0:1m:1k"),
            "limit of 1,000,000",
        ),
        (("simulate", "--vary", "capital.land=uniform(9,000,000,10,000,000)"), "Put a semicolon"),
        (("simulate", "--vary", "capital.land=uniform(2m, 1m)"), "out of order"),
        (("simulate", "--vary", "capital.land=beta(1, 2)"), "not known"),
        (("simulate", "--vary", "wacc.gamma=normal(0.5, 1e9)"), "is out of range"),
        (("simulate", "--rct", 5000, "--credits", "uniform(-1, 5)"), "is negative"),
        (("simulate", "--vary", "capital.land=uniform(1m, 2m)", "--draws", 50_000_001), "at most 50,000,000"),
        (("simulate",), "nothing is uncertain"),
    ],
)
def test_questions_that_cannot_be_answered(refusal, arguments, words):
    assert words in refusal(arguments[0], "2025", *arguments[1:])
