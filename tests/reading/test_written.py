"""A number has the same value, with its sign, scale and unit, wherever it is typed."""

import csv
import random
from decimal import Decimal

import pandas as pd
import pytest
from pytest import approx

import brcp

PATH = "capital.plant.state_aid"
TREND = "trends.capital.plant.battery_modules"
SCALES = {"": 0, "k": 3, " thousand": 3, "m": 6, "M": 6, " million": 6, "mn": 6, "bn": 9}
# What one of each unit comes to in dollars, on a plant of 200 MW and 1,200 MWh.
SIZES = {"": 1, "/kW": 200_000, " per MW": 200, "/kWh": 1_200_000}
NEGATIVES = [
    "-{0}{1}{2}",
    "\u2212{0}{1}{2}",
    "\u2013{0}{1}{2}",
    "{0}-{1}{2}",
    "({0}{1}{2})",
    "{0}({1}){2}",
    "{0} ({1}{2})",
]


def spelt(choose, number, currency, ending):
    """A number in one of the many ways to write it."""
    plain = f"{abs(number).normalize():,f}"
    digits = choose.choice([plain, plain.replace(",", ""), plain.replace(",", " "), f"{abs(number):e}"])
    return choose.choice(NEGATIVES if number < 0 else ["{0}{1}{2}"]).format(currency, digits, ending).strip()


def table(path, *rows):
    with path.open("w", encoding="utf-8", newline="") as stream:
        csv.writer(stream).writerows(rows)
    return path


def through_settings_and_cases(folder, base, path, text, figure, block):
    """A figure with a text given in a file, an option, a cell of cases and a DataFrame."""
    (folder / "file.yaml").write_text(f"extends: {base}\n{block}", encoding="utf-8")
    sheet = table(folder / "cases.csv", ["case", path], ["a", text])
    return {
        "file": brcp.explain(folder / "file.yaml", figure).value,
        "option": brcp.explain(base, figure, settings=f"{path}={text}").value,
        "cell": brcp.cases(base, sheet, figure=figure).cases[0].price,
        "frame": brcp.cases(base, pd.DataFrame({path: [text]}), figure=figure).cases[0].price,
    }


@pytest.mark.parametrize("seed", range(40))
def test_money_is_the_same_everywhere(tmp_path, seed):
    choose = random.Random(seed)
    unit, scale = choose.choice(list(SIZES)), choose.choice(list(SCALES))
    dollars = choose.choice([1, -1, -1]) * choose.randint(1, 20) * 1_200_000
    number = (Decimal(dollars) / SIZES[unit]).scaleb(-SCALES[scale])
    currency = choose.choice(["", "$", "A$", "AUD "])
    text = spelt(choose, number, currency, scale + unit)

    def imported(name, headings, cells):
        costs = table(tmp_path / f"{name}.csv", ["Item", "Group", *headings], ["State aid", "plant", *cells])
        brcp.import_scenario(costs, tmp_path / f"{name}.yaml", base=2026)
        return brcp.explain(tmp_path / f"{name}.yaml", PATH).value

    found = through_settings_and_cases(
        tmp_path, 2026, PATH, text, "capital.plant", f"capital: {{plant: {{state_aid: '{text}'}}}}"
    )
    found = {way: plant - 488.67e6 for way, plant in found.items()}
    found["amount"] = imported("amount", ["Amount"], [text])
    found["heading"] = imported("heading", [f"Amount (${scale}{unit})"], [spelt(choose, number, currency, "")])
    size = {"": "1", "/kW": "200 MW", " per MW": "0.2 GW", "/kWh": "1,200 MWh"}[unit]
    found["rate"] = imported("rate", ["Qty", "Rate"], [size, text])
    if scale.lower() != "m":  # beside a quantity this could be metres
        count = spelt(choose, (Decimal(dollars) / 100).scaleb(-SCALES[scale]), "", scale)
        found["quantity"] = imported("quantity", ["Qty", "Rate"], [count, "100"])
    assert found == approx(dict.fromkeys(found, dollars), rel=1e-12), text


@pytest.mark.parametrize("seed", range(15))
def test_a_rate_is_the_same_everywhere(tmp_path, seed):
    choose = random.Random(seed)
    rate = Decimal(choose.choice([1, -1, -1]) * choose.randint(10, 900)).scaleb(-4)
    ending, power = choose.choice([("%", 2), (" %", 2), (" per cent", 2), ("bp", 4), (" bps", 4)])
    text = spelt(choose, rate.scaleb(power), "", ending)
    base = "examples/forecast"
    figure = f"years.2029/30.trend.{TREND.removeprefix('trends.')}"
    found = through_settings_and_cases(
        tmp_path, base, TREND, text, figure, f"trends: {{capital.plant.battery_modules: '{text}'}}"
    )
    under_a_heading = pd.DataFrame({f"{TREND} ({ending.strip()})": [spelt(choose, rate.scaleb(power), "", "")]})
    found["heading"] = brcp.cases(base, under_a_heading, figure=figure).cases[0].price
    found["fraction"] = brcp.cases(base, pd.DataFrame({TREND: [float(rate)]}), figure=figure).cases[0].price
    assert found == approx(dict.fromkeys(found, 1 + float(rate)), rel=1e-12), text
