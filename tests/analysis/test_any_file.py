import math
import zlib

import numpy as np
import pytest
from pytest import approx

from brcp.analysis.any_file import open_model
from brcp.analysis.distributions import read_distribution
from brcp.analysis.sensitivity import tornado
from brcp.graph.units import spell
from brcp.reading.numbers import MONEY
from tests.support import EVERY_KEY, price_by_hand, value

FORECAST, STORAGE = "examples/forecast", "examples/facility-storage"
PLANT = np.array([246.67e6, 51.24e6, 50.13e6, 140.63e6])
PER_DOLLAR = price_by_hand(1, 0.1085, 0, 200)
NORMAL_PLANT = ("simulate", "2026", "--vary", "capital.plant.*=normal(0%, 5%)")


def test_explain_runs_from_a_present_value_to_a_sourced_cost(data):
    def steps(step):
        return [step, *(descendant for child in step["inputs"] for descendant in steps(child))]

    tree = steps(data("explain", STORAGE))
    modules = next(descendant for descendant in tree if descendant["name"] == "benchmark.capital.plant.battery_modules")
    assert (tree[0]["name"], tree[0]["value"]) == ("floating.present_value", approx(174_771_508, abs=0.5))
    assert (modules["value"], "Second-hand" in modules["source"]) == (246.67e6, True)
    assert data("explain", FORECAST, "--figure", "years.2031-32.brcp")["value"] == 484_500


@pytest.mark.parametrize("name", [FORECAST, STORAGE, "examples/facility-gas"])
def test_each_point_of_a_tornado_equals_set(name):
    model = open_model(name)
    for swing in tornado(model).swings:
        setting = f"{swing.figure.path}={spell(swing.up, swing.figure.unit)}"
        assert swing.price_up == approx(value(name, model.headline.name, setting), rel=1e-12)


def test_any_figure_can_be_studied(data):
    (point,) = data(
        "sensitivity", EVERY_KEY, "--figure", "flexible.unrounded", "--vary", "flexible.fixed_om=40,000/MW; 40,000/MW"
    )["points"][:1]
    assert point["price"] == approx(value(EVERY_KEY, "flexible.brcp.unrounded") + 10_000)
    assert point["rounded_price"] == value(EVERY_KEY, "brcp.flexible") + 10_000
    solved = data("solve", "2025", "--figure", "wacc.nominal", "--for", "risk_free_rate", "--target", "11%")
    assert solved["value"] == approx(0.0395 + (0.11 - 0.10103976) / (0.6 / 0.85 + 0.4), abs=1e-8)


def test_the_new_entry_that_takes_the_price_off_its_cap_or_to_the_flat_band(data):
    solve = ("solve", FORECAST, "--for", "extra_credits")
    assert data(*solve, "--figure", "years.2035/36.ratio", "--target", "85%")["value"] == approx(0.85 * 7454 - 5292.83)
    assert data(*solve, "--target", 490_900)["value"] == approx(0.95 * 7454 - 5292.83)


def test_a_signed_per_cent_is_relative_and_a_pattern_moves_its_inputs_together(data):
    one = data("sensitivity", "2026", "--vary", "construction=-10%:+10%:10%")["points"]
    assert [point["values"]["capital.plant.construction"] for point in one] == [126_567_000, 140_630_000, 154_693_000]
    every = data("sensitivity", "2026", "--vary", "capital.plant.*=-10%,+20%")["points"]
    assert [point["price"] - value("2026") for point in every] == approx(
        [share * PLANT.sum() * PER_DOLLAR for share in (-0.1, 0.2)]
    )
    assert value(FORECAST, "years.2030/31.credits", "years.*.credits+=100") == approx(6537.57)
    assert value("2025", "capital.margin.contingency.rate", "capital.margin.*+=10%") == 0.15


@pytest.mark.parametrize("correlation", [0, 0.6, 1, -0.3])
def test_correlated_normal_costs_spread_as_algebra_says(data, correlation):
    deviations = 0.05 * PLANT * PER_DOLLAR
    variance = (1 - correlation) * (deviations**2).sum() + correlation * deviations.sum() ** 2
    result = data(*NORMAL_PLANT, "--correlate", f"capital.plant.*={correlation}")
    # The standard error of a deviation from 100,000 draws is 0.22%.
    assert (result["mean"], result["std"]) == (approx(488_425.57, abs=200), approx(math.sqrt(variance), rel=0.007))


def test_shares_of_the_variance_by_input_or_group(data):
    assert list(data(*NORMAL_PLANT)["variance_shares"].values()) == approx(
        sorted(PLANT**2 / (PLANT**2).sum())[::-1], abs=0.015
    )
    shares = data(*NORMAL_PLANT, "--correlate", "battery_modules, construction=1")["variance_shares"]
    together = (PLANT[0] + PLANT[3]) ** 2
    assert shares["battery_modules, construction"] == approx(
        together / (together + PLANT[1] ** 2 + PLANT[2] ** 2), abs=0.005
    )


@pytest.mark.parametrize("text", ["uniform(1m, 3m)", "triangular(1m, 2m, 5m)", "normal(1m, 1m)", "lognormal(2m, 1m)"])
def test_a_copula_keeps_each_inputs_own_distribution(text):
    distribution, generator = read_distribution(text, MONEY), np.random.default_rng(1)
    by_score, direct = (
        distribution.at_scores(generator.standard_normal(200_000)),
        distribution.draw(generator, 200_000)[0],
    )
    assert np.percentile(by_score, [5, 25, 50, 75, 95]) == approx(
        np.percentile(direct, [5, 25, 50, 75, 95]), abs=20_000
    )


def test_a_released_seed_gives_the_numbers_that_it_gave(data):
    result = data(
        "simulate",
        EVERY_KEY.with_name("2025.yaml"),
        "--vary",
        "capital.land=uniform(5m, 15m)",
        "--draws",
        3,
        "--seed",
        7,
    )
    land = np.random.default_rng([7, zlib.crc32(b"capital.land")]).uniform(5e6, 15e6, 3)
    assert result["mean"] == approx(
        price_by_hand(451_574_479 + (land.mean() - 9_947_818) * 1.15, 0.101, 8_132_637, 200)
    )


def test_a_file_holds_its_uncertainty_and_an_option_comes_first(data, write):
    path = write(
        'extends: 2026\nuncertainty:\n  capital.plant.*: normal(0%, 5%)\ncorrelations: {"capital.plant.*": 0.6}\n'
    )
    assert data("simulate", path)["std"] == data(*NORMAL_PLANT, "--correlate", "plant.*=60%")["std"]
    result = data("simulate", path, "--vary", "construction=uniform(1m, 1m)", "--correlate", "capital.plant.*=0.1")
    assert [varied_input["distribution"] for varied_input in result["inputs"]].count("uniform(1m, 1m)") == 1
    assert [group["correlation"] for group in result["groups"]] == [0.1]


def test_an_outlook_has_each_years_percentiles(data):
    years = data("simulate", FORECAST, "--vary", "years.2030/31.credits=uniform(5647.825, 6312.275)")["years"]
    assert [years[2]["percentiles"][rank] for rank in ("p10", "p50", "p90")] == approx(
        [484_900 * multiplier for multiplier in (1.05, 1.25, 1.45)], rel=0.003
    )
    assert (years[1]["capacity_year"], years[1]["std"], years[1]["mean"]) == ("2029/30", 0, 486_200)


def test_the_chance_that_fixing_beats_floating_counts_only_draws_where_it_is_open(data, write):
    years = "  2030/31: {brcp: 400k, rct: 6000, credits: 6000}\n  2031/32: {brcp: 400k, rct: 6000, credits: 6000}\n"
    path = write(
        f"facility: {{name: A, new: yes, power_mw: 100, capacity_credits: 100}}\ndiscount_rate: 9%\nyears:\n{years}"
    )
    varied = ("--vary", "years.2030/31.credits=uniform(6000, 6200)", "--vary", "years.2031/32.brcp=uniform(-30%, +10%)")
    _, fixed = data("simulate", path, *varied)["arrangements"]
    assert (fixed["chance_available"], fixed["chance_beats_floating"]) == approx((0.5, 0.5 * 0.75), abs=0.005)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("--correlate", "capital.plant.*=-0.5"), "cannot all be correlated below -0.333"),
        (("--correlate", "capital.plant.*=6"), "at most 1"),
        (("--correlate", "capital.plant.*, land=0.5"), "land matches no uncertain input"),
        (("--correlate", "construction=0.5"), "a correlation needs two"),
        (("--correlate", "plant.*=0.5", "--correlate", "construction, battery_modules=0.1"), "in two groups"),
        (("--vary", "land=uniform(5%, 10%)"), "a per cent needs its sign"),
        (("--vary", "land=uniform(-110%, 0%)"), "It must be at least 0"),
        (("--vary", "capital.plnt.*=normal(0%, 5%)"), "matches no input"),
        (("--figure", "capital.totl"), "The nearest are: capital.total"),
    ],
)
def test_a_bad_question_is_refused(refusal, arguments, words):
    assert words in refusal(*NORMAL_PLANT, *arguments)


def test_a_change_of_a_rate_is_not_taken_for_its_value_in_silence(run):
    assert "is its value and not a change" in run("simulate", "2026", "--vary", "nominal=normal(0%, 1%)").err


@pytest.mark.parametrize("name", [FORECAST, STORAGE])
def test_a_page_is_written(run, tmp_path, name):
    assert run("report", name, "-o", tmp_path / "page.html").status == 0
    assert all(words in (tmp_path / "page.html").read_text() for words in ("736,350", "illustration with no new entry"))


def test_an_input_with_no_bounds_is_solved_for(data):
    found = data("solve", "examples/battery-investment", "--for", "other_revenue", "--target", "0")
    annuity = sum(1.1085**-year for year in range(1, 21))
    assert found["value"] == approx(100_000 - 86_459_985 / annuity / 150, abs=0.01)
    rebate = data("solve", "2026", "--set", "capital.plant.grant=-1m", "--for", "grant", "--target", "480000")
    assert (rebate["value"] < -1e6, rebate["price"]) == (True, approx(480_000))


@pytest.mark.parametrize(
    "options",
    [
        ("simulate", "2025", "--vary", "exchange_rates.usd=uniform(1e200, 1e300)", "--set", "exchange_rates.usd=1"),
        ("simulate", "2025", "--vary", "power_mw=normal(1e300, 1e299)"),
        ("simulate", "2025", "--vary", "land=lognormal(1e300, 1e305)"),
        ("simulate", "2025", "--vary", "land=triangular(0, 1e300, 1e308)"),
        ("simulate", "2025", "--vary", "plant.*=triangular(-10%, 0%, 1e300%)", "--correlate", "plant.*=0.5"),
        ("simulate", "examples/battery-investment", "--vary", "other_revenue=uniform(-1e308, 1e308)"),
        ("simulate", "2025", "--vary", "tilt=uniform(1, 1)", "--draws", "1"),
        ("sensitivity", "2025", "--vary", "land=1e308,1e307", "--vary", "construction=1e308,0"),
        ("solve", "2025", "--for", "capacity_credits", "--target", "0"),
        ("solve", "examples/battery-investment", "--for", "discount_rate", "--target", "1e300"),
    ],
)
def test_no_warning_of_numpys_reaches_a_user(run, options):
    """The settings of the tests make any such warning an error."""
    assert run(*options).status in (0, 1)
