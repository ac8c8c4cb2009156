"""A year's capital as one amount."""

import openpyxl
import pytest
from pytest import approx

import brcp
from tests.support import SIMPLE, price_by_hand, sets, value

TWO_NUMBERS = ("capital=497.21m", "fixed_om=9.38m")
ONE_AMOUNT = "extends: 2026\ncapital: 500m\n"


def price_of(capital, **terms):
    return approx(price_by_hand(capital, 0.1085, 11.4e6, 200, **terms))


def test_two_numbers_give_the_price_and_are_the_only_changes_shown(run, data):
    assert data("determine", *sets(*TWO_NUMBERS))["brcp"]["unrounded"] == approx(407_886.67, abs=0.005)
    result = run("determine", *sets(*TWO_NUMBERS))
    assert "with 2 changes to 2026.yaml: Capital: from $594,230,000 to $497,210,000" in result.prose
    assert result.err == ""


@pytest.mark.parametrize("written", ["500m", "2500/kW", "{amount: 500m, label: EPC price, source: A quote}"])
def test_it_takes_the_place_of_every_group_and_counts_as_plant(data, write, written):
    result = data("determine", write(f"extends: 2026\ncapital: {written}"))
    assert result["brcp"]["unrounded"] == price_of(500e6)
    assert [result["capital"][group] for group in ("plant", "margin", "transmission", "land")] == [500e6, 0, 0, 0]


@pytest.mark.parametrize("base", ["2024", "2025", "examples/battery", "examples/locations-2011"])
def test_nothing_is_left_of_a_margin_or_a_location(base):
    assert value(base, "capital.outlay", "capital=300m") == 300e6


def test_the_financing_period_is_kept(write):
    base = write("extends: 2026\ncapital: {financing_years: 1}")
    assert value(base, "brcp.unrounded", "capital=500m") == price_of(500e6, lead=1)
    assert value(write(ONE_AMOUNT), "brcp.unrounded", "capital.financing_years=1") == price_of(500e6, lead=1)


def test_a_whole_file_may_have_it_and_a_scenario_may_give_groups_again(write):
    year = write(SIMPLE.partition("capital:")[0] + "capital: 400m\nfixed_om: 8m", "year.yaml")
    groups = write("extends: year.yaml\ncapital: {plant: 300m, margin: 10%, transmission: 0, land: 1m}")
    assert [value(path, "capital.outlay") for path in (year, groups)] == approx([400e6, 331e6])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("extends: one.yaml\ncapital: {land: 5m}", "is one amount, which covers every group"),
        ("extends: 2026\ncapital: {amount: 500m, land: 5m}", "cannot be given together with amount"),
        ("extends: 2026\ncapital: {as_at: 2026-01-01}", "applies only where capital is one amount"),
        ("extends: 2026\ncapital: 5%", "is not in a unit that fits"),
        ("extends: 2026\ncapital: 5m/year", "capital is paid once"),
    ],
)
def test_what_is_unclear_is_refused(refusal, write, text, words):
    write(ONE_AMOUNT, "one.yaml")
    assert words in refusal("determine", write(text))


def test_a_lost_scale_is_warned_of(run):
    assert "497m?" in run("determine", "--set", "capital=497").err


def test_what_if_commands_take_it(data, write):
    assert data("cases", "2026", write("case,capital ($m)\na,450", "a.csv"))["cases"][0]["price"] == price_of(450e6)
    assert value(write(ONE_AMOUNT), "brcp.unrounded", "capital+=10%") == price_of(550e6)
    solved = data("solve", "2026", "--for", "capital", "--target", "400000")["value"]
    assert price_of(solved) == 400_000


def test_a_workbook_has_it_as_an_input_and_gives_it_back(run, write, tmp_path):
    assert run("report", write(ONE_AMOUNT), "--output", tmp_path / "a.xlsx").status == 0
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    cell, _ = [cell for row in book["Inputs"].iter_rows() for cell in row if cell.value == 500e6]
    cell.value = 450e6
    book.save(tmp_path / "a.xlsx")
    assert brcp.import_scenario(tmp_path / "a.xlsx", tmp_path / "new.yaml").price == price_of(450e6)
