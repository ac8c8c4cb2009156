"""brcp and a second calculation agree on seeded, made-up outlooks and facilities."""

import json
import random
from collections import Counter

import pytest
from pytest import approx

import brcp
from tests.pricing import second_calculation as second
from tests.support import price_by_hand

SEEDS = range(200)
RATES = ("fills_to", "long_run", "fade", "discount_rate", "indexation", "growth", "wacc.nominal", "trends")
RATES += ("forecast_cpi", "actual_cpi", "earlier_cpi_error", "usable", "refunds")
YEARS = ("first_year", "from", "lookback_from", "last_year", "valued_from")


def rate(generator, low, high):
    return round(generator.uniform(low, high), 4)


def outlook(generator):
    start = generator.choice([2025, 2026, 2027, 2028, 2028, 2029])
    firsts = range(start, start + generator.choice([3, 7, 13]))
    file = {"years": {}}
    has_benchmark = firsts[-1] >= 2029 and generator.random() < 0.6
    for first in firsts:
        target = generator.randrange(5000, 7000)
        year = file["years"][first] = {"rct": target, "credits": round(target * generator.uniform(0.8, 1.18))}
        year |= {"forecast_cpi": rate(generator, 0.01, 0.04), "actual_cpi": rate(generator, -0.03, 0.07)}
        if generator.random() < 0.8:
            year |= {"flexible_rct": 2000, "flexible_credits": generator.randrange(1500, 2200)}
        if first < 2029 or not has_benchmark:
            year["brcp"] = generator.randrange(150_000, 500_000, 100)
        elif generator.random() < 0.2:
            year["set"] = {"wacc.nominal": rate(generator, 0.07, 0.12)}
        if generator.random() < 0.15:
            year["storage_hours"] = generator.choice([5, 6, 7, 8, 9])
    if has_benchmark:
        paths = ("capital", "capital.plant.modules", "flexible.capital", "fixed_om", "market_earnings")
        file["benchmark"] = "benchmark.yaml"
        file["trends"] = {
            path: {first: rate(generator, -0.05, 0.05) for first in generator.sample(range(2029, 2036), 2)}
            for path in generator.sample(paths, 4)
        }
    if has_benchmark and file["years"][firsts[-1]]["rct"] % 3 == 0:
        file["years"][firsts[-1]]["brcp"] = 400_000
    if generator.random() < 0.5:
        file["extra_credits"] = {first: generator.randrange(-400, 800) for first in generator.sample(firsts, 2)}
    if generator.random() < 0.5:
        optional = {"from": generator.choice(firsts), "most_a_year": generator.randrange(100, 600)}
        file["entry"] = {"fills_to": rate(generator, 0.9, 1.1)} | dict(
            generator.sample(list(optional.items()), generator.randrange(3))
        )
    return file


def facility(generator):
    file = outlook(generator)
    firsts, is_new = sorted(file["years"]), generator.random() < 0.65
    plant = {"name": "Made-up", "new": is_new, "power_mw": 100, "renewable_source": generator.random() < 0.9}
    plant |= {"first_year": generator.choice(firsts[:3]) - (0 if is_new else 1), "in_supply": generator.random() < 0.5}
    if generator.random() < 0.75:
        plant |= {"energy_mwh": generator.randrange(450, 1000), "fade": rate(generator, 0.005, 0.03)}
    if "energy_mwh" not in plant or generator.random() < 0.25:
        plant["capacity_credits"] = generator.randrange(60, 100)
    if "energy_mwh" not in plant:
        plant["firm_hours"] = generator.choice([5, 7.3, 8, 14])
    if generator.random() < 0.85:
        plant["flexible_credits"] = generator.randrange(40, 100)
    if generator.random() < 0.6:
        plant |= {"life": generator.choice([4, 12, 25]), "capital": generator.randrange(100, 400) * 10**6}
        plant |= {"fixed_om": {"amount": 5_000_000, "growth": rate(generator, 0.01, 0.04)}, "other_revenue": 7_000_000}
        plant |= {"financing_years": 1.5} if generator.random() < 0.5 else {}
        file |= {"long_run": rate(generator, 0.88, 1.12)} if generator.random() < 0.7 else {}
    if indexation := generator.choice([None, "cpi", 0.02]):
        file["fixed_price"] = {"indexation": indexation}
    if not is_new:
        band = file["transitional"] = {"floor": 200_000, "ceiling": 300_000}
        band |= {"last_year": generator.randrange(2027, 2034)} if generator.random() < 0.4 else {}
        if generator.random() < 0.6:
            band |= {"lookback_from": generator.choice(firsts[1:3]), "earlier_cpi_error": rate(generator, 0.01, 0.05)}
    if not is_new and generator.random() < 0.4:
        file["transitional"] = generator.random() < 0.8
    if generator.random() < 0.4:
        file["valued_from"] = generator.randrange(firsts[0] - 1, firsts[2] + 1)
    return file | {"facility": plant | real_plant(generator, plant), "discount_rate": rate(generator, 0.05, 0.12)}


def real_plant(generator, plant):
    """Some of the keys for what a real plant has."""
    keys = {"refunds": rate(generator, 0.005, 0.05)}
    if "energy_mwh" in plant:
        keys["usable"] = rate(generator, 0.85, 1)
        if plant["energy_mwh"] % 2:
            start = plant["first_year"]
            keys["usable"] = {start + 1: keys["usable"], start + 3: 0.8, start + 9: 0.97}
    if "life" in plant:
        life = range(plant["first_year"], plant["first_year"] + plant["life"])
        for key, low, high in (("fixed_om", 3, 8), ("other_revenue", -2, 12), ("later_costs", -10, 90)):
            keys[key] = {year: generator.randrange(low, high) * 10**6 for year in generator.sample(life, 2)}
    return {key: value for key, value in keys.items() if generator.random() < 0.4}


def as_written(value, key="", is_rate=False):
    """The same keys as a file holds them, with years like 2029/30 and rates in per cent."""
    is_rate = is_rate or key in RATES
    if isinstance(value, dict):
        return {as_written(name, "from"): as_written(child, name, is_rate) for name, child in value.items()}
    if isinstance(value, str | bool):
        return value
    if key in YEARS:
        return f"{value}/{(value + 1) % 100:02}"
    return f"{value * 100:.2f}%" if is_rate else value


@pytest.fixture
def saved(write):
    write(second.BENCHMARK_FILE, "benchmark.yaml")
    return lambda file: write(json.dumps(as_written(file), indent=1))


@pytest.mark.parametrize("seed", SEEDS[:40])
def test_an_outlook(saved, seed):
    file = outlook(random.Random(seed))
    years = brcp.forecast(saved(file)).to_dict()["years"]
    for ours, expected in zip(years, second.market(file, {}).values(), strict=True):
        keys = ("brcp", "credits", "entry", "price", "price_without_entry", "top_up")
        assert {key: ours[key] for key in keys} == approx({key: expected[key] for key in keys}, rel=1e-11, abs=1e-6)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_facility(saved, seed):
    file = facility(random.Random(seed))
    result, (expected, credits) = brcp.facility(saved(file)), second.facility(file)
    assert [arrangement.name for arrangement in result.arrangements] == list(expected)
    for ours, wanted in zip(result.arrangements, expected.values(), strict=True):
        assert ours.available == wanted["available"]
        assert [(year.price, year.top_up) for year in ours.years] == [
            approx(price_and_top_up, abs=1e-5) for price_and_top_up in wanted["prices"]
        ]
        assert [year.credits for year in ours.years] == approx(list(credits.values()), rel=1e-12)
        assert ours.present_value == approx(wanted["present_value"], rel=1e-11)
    indexed, _ = second.facility(file | {"fixed_price": {"indexation": "cpi"}})
    for ours in result.arrangements:
        is_given = ours.name.startswith("fixed") and "fixed_price" not in file
        assert ours.present_value_if_indexed == (approx(indexed[ours.name]["present_value"]) if is_given else None)
    if "capital" in file["facility"]:
        discount_rate, investment = file["discount_rate"], result.investment
        best = max(
            (offer for offer in expected.values() if offer["available"]), key=lambda offer: offer["present_value"]
        )
        assert investment.net_present_value == approx(second.net_present_value(file, best["revenue"], discount_rate))
        kept = 1 - file["facility"].get("refunds", 0)
        at_break_even = {
            year: investment.break_even_price * year_credits * kept for year, year_credits in credits.items()
        }
        assert second.net_present_value(file, at_break_even, discount_rate) == approx(0, abs=0.01)
        if investment.internal_rate_of_return is not None:
            assert second.net_present_value(file, best["revenue"], investment.internal_rate_of_return) == approx(
                0, abs=1
            )


def test_the_seeds_cover_every_arrangement_with_a_top_up():
    seen = Counter()
    for seed in SEEDS:
        offers, _ = second.facility(facility(random.Random(seed)))
        seen.update(name for name, offer in offers.items() if any(top_up for _, top_up in offer["prices"]))
    assert (
        min(seen[name] for name in ("floating", "transitional", "transitional_lookback", "fixed_5", "fixed_10")) >= 10
    )


def benchmark_of_2026(file, year):
    """The shipped outlook's BRCP before rounding, from the costs of 2026 and that outlook's trends."""
    plant = 488.67e6 * 0.996 ** (min(year, 2039) - 2028) * 1.02 ** max(0, year - 2039)
    inflation = 1.025 ** (year - 2028)
    capital = (plant + (47.21e6 + 33.98e6 + 4.37e6) * inflation + 20e6) * 1.1085**0.5
    price = (capital / sum(1.1085**-age for age in range(1, 16)) + 11.4e6 * inflation) / 200
    return price, price


def shipped_battery():
    targets = [6323, 6475.05, 6644.50, 6807.18, 6897.27, 6996.76, 7196.58, 7454.00]
    supply = [6715.022, 6309.50, 6437.57, 5726.59, 5588.29, 5553.98, 5370.73, 5292.83]
    years = {2028 + age: {"rct": targets[age], "credits": supply[age]} for age in range(8)}
    years[2028]["brcp"], years[2031]["storage_hours"] = 488_500, 7.5
    plant = {"new": True, "first_year": 2029, "life": 20, "in_supply": False, "power_mw": 150, "energy_mwh": 1200}
    plant |= {"fade": 0.02, "capital": 507e6, "fixed_om": {"amount": 8.55e6, "growth": 0.025}, "other_revenue": 15e6}
    return {"benchmark": 2026, "entry": {"fills_to": 1}, "years": years, "discount_rate": 0.1085, "facility": plant}


def test_the_second_calculation_gives_the_worked_values_of_what_an_owner_gives(monkeypatch):
    monkeypatch.setattr(second, "unrounded_prices", benchmark_of_2026)
    own_brcp, topped_up = shipped_battery(), shipped_battery()
    for year in range(2029, 2036):
        own_brcp["years"][year]["brcp"] = 400_000
    topped_up["facility"] |= {"fade": 0, "usable": {2029: 1, 2033: 0.85, 2039: 1, 2044: 0.9}}
    topped_up["facility"]["later_costs"] = {2038: 40e6}
    for file, value, rate_of_return in ((own_brcp, -26_968_838, 0.100929), (topped_up, 99_329_785, 0.133828)):
        revenue = second.facility(file)[0]["floating"]["revenue"]
        assert second.net_present_value(file, revenue, 0.1085) == approx(value, abs=0.5)
        low, high = (second.net_present_value(file, revenue, rate_of_return + step) for step in (-5e-7, 5e-7))
        assert low > 0 > high


def test_the_second_calculation_gives_the_worked_value_of_capital_as_one_amount():
    assert price_by_hand(497.21e6, 0.1085, 9.38e6, 200) == approx(407_886.67, abs=0.005)
