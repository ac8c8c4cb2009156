"""A policy gains nothing in a draw where its arrangement is closed. The battery and the spread are made-up."""

from pytest import approx

from tests.support import BATTERY_INVESTMENT as BATTERY


def test_a_policy_beats_floating_only_where_it_is_open(data):
    # At CPI five years fixed is always worth more. It is open only while the market is short, which is by 165.55 MW.
    options = ("--set", "fixed_price.indexation=cpi", "--vary", "extra_credits.2029/30=uniform(0, 300)")
    _, fixed = data("simulate", BATTERY, *options, "--draws", "4000")["arrangements"]
    assert fixed["chance_available"] == approx(165.55 / 300, abs=0.03)
    assert fixed["chance_beats_floating"] == fixed["chance_available"]


def test_a_policy_is_not_charged_for_draws_in_which_it_is_closed(data):
    # A surplus in the first year alone would fix a low price, but it also closes five years fixed.
    options = ("--set", "fixed_price.indexation=cpi", "--set", "extra_credits={2029/30: 100, 2030/31: 0}")
    result = data("simulate", BATTERY, *options, "--vary", "extra_credits.2029/30=uniform(0, 1000)", "--draws", "4000")
    assert result["arrangement"] == "fixed_5"
