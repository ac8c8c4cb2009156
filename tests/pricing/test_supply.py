"""New entry, and extra credits by year. The expected values are worked by hand from AEMO's outlook."""

import pytest
from pytest import approx

from tests.support import price_by_hand, sets

WITH_ENTRY = "examples/forecast-with-entry"


def column(result, key):
    return [year[key] for year in result["years"][1:]]


def test_the_default_forecast_has_entry_and_sourced_trends(run, data):
    result = data("forecast")
    unrounded = [489_984.39, 491_623.34, 493_344.25, 495_149.01, 497_039.55, 499_017.86, 501_085.96]
    assert column(result, "unrounded") == approx(unrounded, abs=0.005)
    assert column(result, "entry") == approx([165.55, 206.93, 1080.59, 1308.98, 1442.78, 1825.85, 2161.17])
    assert column(result, "price") == [490_000, 491_600, 493_300, 495_100, 497_000, 499_000, 501_100]
    assert column(result, "price_without_entry") == [490_000, 491_600, 739_950, 742_650, 745_500, 748_500, 751_650]
    assert column(result, "credits") == approx(column(result, "rct"))
    top = run("forecast").prose.partition("BRCP is")[0]
    for words in ("2,161 MW of new plant", "$751,650, which is an upper bound", "goes back to a gas turbine"):
        assert words in top


def test_extra_credits_by_year_and_a_limit_on_entry(data):
    settings = sets("extra_credits={2030/31: 600, 2032/33: 200}", "most_a_year=300")
    result = data("forecast", *settings)
    assert column(result, "entry") == approx([165.55, 165.55, 465.55, 765.55, 1065.55, 1365.55, 1665.55])
    assert column(result, "price") == approx(
        [490_000, 407_849.69, 493_300, 495_100, 497_000, 499_000, 501_100], abs=0.005
    )


def test_one_years_extra_credits_can_be_set_and_swept(data, refusal):
    points = data("sensitivity", "examples/forecast", "--vary", "extra_credits.2035/36=-100; 2161.17")["points"]
    assert [point["price"] for point in points] == approx([736_350, 490_900])
    assert "Give all its values by year" in refusal(
        "forecast", "tests/formats/1/second-release/every-key.yaml", "--set", "extra_credits.2030/31=5"
    )


def test_entry_follows_a_sweep(data):
    points = data("sensitivity", WITH_ENTRY, "--vary", "fills_to=90%; 110%")["points"]
    assert [point["price"] for point in points] == approx([501_100 * 1.25, 501_100 * 0.75])


@pytest.mark.parametrize(
    ("year", "brcp", "target", "supply", "prices"),
    [
        ("2029/30", 360_700, 6237.72, 5305.66, (540_010, 360_700)),
        ("2029/30", 488_500, 6329.69, 5292.51, (732_750, 488_500)),
    ],
)
def test_the_back_test_of_the_manual(data, write, year, brcp, target, supply, prices):
    """A later year stands in for each, as nothing enters in a year on record."""
    outlook = write(
        f"entry: {{fills_to: 100%}}\nyears:\n  {year}: {{brcp: {brcp}, rct: {target}, credits: {supply}}}\n"
    )
    (result,) = data("forecast", outlook)["years"]
    assert (result["price_without_entry"], result["price"]) == approx(prices, abs=0.5)


@pytest.mark.parametrize(
    ("setting", "status", "words"),
    [
        ("entry.from=2026/27", 1, "is not one of the outlook's years"),
        ("entry.form=2030/31", 1, 'Did you mean "from"?'),
        ("fills_to=1%", 1, "at least 50% and at most 150%"),
        ("fills_to=1", 1, "has no unit"),
        ("fills_to=145%", 0, "outside the plausible"),
        ("most_a_year=0.8", 0, "Did you mean 0.8GW?"),
        ("extra_credits.2031/32=-6000", 1, "retires more than all the credits of 2031/32"),
        ("extra_credits=-6000", 0, "retires more than all the credits"),
        ("extra_credits.2040/41=500", 0, "has no effect"),
        ("long_run=105%", 0, "life runs past"),
    ],
)
def test_slips_are_named(run, setting, status, words):
    result = run("forecast", "--set", setting)
    assert (result.status, words in result.err, len(result.err.splitlines())) == (status, True, 1)


def test_a_row_of_cases_that_retires_too_much_is_refused(refusal, write):
    rows = "".join(f"c{row},{-30 * row},{5000 + 20 * row}\n" for row in range(1, 170))
    cases = write(f"case,extra_credits.2035/36,years.2035/36.credits\n{rows}bad,-5050,5040\n", "cases.csv")
    assert "cases.csv:171" in refusal("cases", WITH_ENTRY, cases)


def test_an_inherited_caution_stands_until_the_benchmark_or_entry_changes(run):
    prose = run("forecast", "examples/forecast", "--set", "extra_credits=600").prose
    assert "This is an illustration with no new entry" in prose
    assert "says" not in prose
    assert not prose.startswith("Capacity prices with no new entry")
    assert "with no new entry, on" not in run("forecast", "examples/forecast", "--set", "entry.fills_to=100%").prose
    assert "goes back to a gas turbine" in run("forecast", "--set", "benchmark.set.wacc.nominal=9%").prose
    assert "goes back to" not in run("forecast", "--set", "years.2029/30.benchmark=scenarios/gas-turbine").prose


def test_only_a_forecast_a_facility_and_what_is_handed_over_give_the_caution(run, write, tmp_path):
    battery, words = "examples/battery-investment", "goes back to a gas turbine"
    assert run("facility", battery).prose.count(words) == 1
    for command, name in (("report", "paper.html"), ("calculator", "page.html")):
        run(command, battery, "--output", tmp_path / name)
        assert (tmp_path / name).read_text(encoding="utf-8").count(words) == 1
    for command, *options in (
        ("explain",),
        ("solve", "--for", "storage", "--target", "0"),
        ("cases", write("Case,fade\nSlow,1%\n", "cases.csv")),
    ):
        result = run(command, battery, *options)
        assert (result.status, words in result.prose) == (0, False)


def test_a_price_that_rests_on_a_departure_says_what_the_procedure_would_give(run):
    outlay = (850 / 0.65 + 420 + 650 + 260) * 190_000 + 32e6 + 19e6 + 4.37e6 + 14e6 + 14 * 190 * 10.5 * 35
    price = round(price_by_hand(outlay, 0.1085, 48 * 190_000, 170), -2)
    assert price / 488_400 == approx(1.109, abs=5e-4)
    top = run("determine", "scenarios/gas-turbine").prose.partition("Total capital cost")[0]
    assert f"With the procedure's annuity period of 15 years, the BRCP would be ${price:,.0f}." in top
    assert "would be $736,350" in run("forecast", "examples/forecast", "--set", "benchmark.annuity.years=30").prose
    assert "departs from the procedure" not in run("determine", "scenarios/six-hours").prose


def test_outlooks_compare_in_one_table(run, data, refusal):
    cases = data("compare", WITH_ENTRY, "examples/forecast")["cases"]
    assert [case["years"][-1]["price"] for case in cases] == [501_100, 736_350]
    assert cases[1] == {
        **data("forecast", "examples/forecast"),
        "case": "Capacity prices with no new entry (illustration)",
    }
    assert (
        "The Peak prices differ most in 2035/36, from $501,100 to $736,350"
        in run("compare", WITH_ENTRY, "examples/forecast").prose
    )
    assert "Compare one kind at a time" in refusal("compare", WITH_ENTRY, "2025")


def test_an_input_stays_shared_after_a_years_set(data, write):
    """Land is not set again in 2031/32, so sweeping it still moves the last year."""
    outlook = write("extends: examples/forecast\nyears:\n  2031/32: {set: {wacc.nominal: 10%}}\n")
    swings = data("sensitivity", outlook, "--figure", "years.2035/36.unrounded")["inputs"]
    land = next(ranked_input for ranked_input in swings if ranked_input["path"] == "benchmark.capital.land")
    assert land["swing"] == approx(price_by_hand(0.2 * 4.37e6 * 1.03**7, 0.1, 0, 200))


def test_a_smaller_retirement_after_a_larger_one_gets_a_note(run, write):
    def findings(amounts):
        return run("forecast", write(f"extends: examples/forecast-with-entry\nextra_credits: {amounts}\n")).err

    note = findings("{2030/31: -317, 2032/33: -200}")
    assert "note: extra_credits.2032-33: each amount is the total from its year on, so 117 MW come back" in note
    assert "write -517." in note
    assert findings("{2030/31: -317, 2032/33: -517}") == ""
