"""A second calculation of outlooks and facilities, in plain floats. It imports nothing from brcp.

It takes the keys of a file as a dict, in which a capacity year is the calendar year in which it starts.
"""

import math
from itertools import pairwise

LAST_ON_RECORD = 2028
# The BRCP, the target and the credits on record, and the transitional prices.
RECORD = {2024: (165_700, 4526, 4596.425), 2025: (193_400, 5543, 4716.729), 2026: (230_000, 5696, 5952.655)}
RECORD |= {2027: (360_700, 6238, 6375.141), 2028: (488_500, 6323, 6715.022)}
TRANSITIONAL = {2024: 150_745.81, 2025: 155_418.93, 2026: 160_392.34, 2027: 177_636.12}
PEAK_2019 = [(1.0, 1.3), (1.1, 0.5), (1.3, 0.0)]
PEAK_2025 = [(0.85, 1.5), (0.95, 1.0), (1.05, 1.0), (1.15, 0.5)]
FLEXIBLE = [(0.85, 1.6), (1.0, 1.0), (1.15, 0.5)]

# A made-up benchmark of the 2027 cycle, with market earnings and another plant for the Flexible price.
BENCHMARK_FILE = """\
format: 1
year: 2027
status: scenario
procedure: v8
provider: {technology: Battery, power_mw: 200, energy_mwh: 800, capacity_credits: 200}
wacc: {nominal: 10%}
capital: {plant: {modules: 300m, works: 100m}, margin: 20%, transmission: 30m, land: 10m}
fixed_om: 8m
market_earnings: 6m
flexible:
  provider: {technology: Engine, power_mw: 100, capacity_credits: 100}
  capital: {plant: 260m, margin: 10%, transmission: 20m, land: 2m}
  fixed_om: 5m
"""


def on_curve(points, ratio):
    if ratio <= points[0][0]:
        return points[0][1]
    for (left, high), (right, low) in pairwise(points):
        if ratio <= right:
            return high + (low - high) * (ratio - left) / (right - left)
    return points[-1][1]


def in_force(by_year, year, otherwise):
    starts = [start for start in by_year if start <= year]
    return by_year[max(starts)] if starts else otherwise


def benchmark_prices(file, year):
    """The Peak and the Flexible BRCP, rounded to $100."""
    return [to_the_hundred(price) for price in unrounded_prices(file, year)]


def to_the_hundred(price):
    return math.floor(price / 100 + 0.5) * 100


def unrounded_prices(file, year):
    def grown(cost, *paths):
        trend = next((file["trends"][path] for path in paths if path in file["trends"]), {})
        return cost * math.prod(1 + in_force(trend, trend_year, 0) for trend_year in range(2030, year + 1))

    changes = {first: entry["set"]["wacc.nominal"] for first, entry in file["years"].items() if "set" in entry}
    wacc = in_force(changes, year, 0.1)
    annuity = sum((1 + wacc) ** -payment_year for payment_year in range(1, 16))
    plant = grown(300e6, "capital.plant.modules", "capital") + grown(100e6, "capital")
    capital = (plant * 1.2 + grown(40e6, "capital")) * (1 + wacc) ** 0.5
    peak = (max(0, capital / annuity - grown(6e6, "market_earnings")) + grown(8e6, "fixed_om")) / 200
    capital = grown(260e6 * 1.1 + 22e6, "flexible.capital", "capital") * (1 + wacc) ** 0.5
    flexible = (capital / annuity + grown(5e6, "fixed_om")) / 100
    return peak, flexible


def market(file, own_credits):
    """Each year's prices and supply. `own_credits` are the Peak and Flexible credits that join the supply."""
    years, entered, entry = {}, 0.0, file.get("entry")
    for year, given in sorted(file["years"].items()):
        brcp, flexible_brcp = [given["brcp"]] * 2 if "brcp" in given else benchmark_prices(file, year)
        others, own, own_flexible = given["credits"], 0, 0
        if year > LAST_ON_RECORD:
            others += in_force(file.get("extra_credits", {}), year, 0)
            own, own_flexible = own_credits.get(year, (0, 0))
            if entry and year >= entry.get("from", 0):
                needed = max(0, entry["fills_to"] * given["rct"] - others - own - entered)
                entered += min(entry.get("most_a_year", math.inf), needed)
        curve = PEAK_2025 if year >= 2027 else PEAK_2019
        price = brcp * on_curve(curve, (others + own + entered) / given["rct"])
        top_up = 0
        if "flexible_rct" in given and year >= 2027:
            ratio = (given["flexible_credits"] + own_flexible) / given["flexible_rct"]
            top_up = max(0, flexible_brcp * on_curve(FLEXIBLE, ratio) - price)
        years[year] = {
            "brcp": brcp,
            "credits": others + own + entered,
            "entry": entered,
            "price": price,
            "price_without_entry": brcp * on_curve(curve, (others + own) / given["rct"]),
            "top_up": top_up,
            "others": others + entered,
            "curve": curve,
        }
    return years


def band_prices(file, prices, with_lookback):
    """The price in each year of the band. Past the outlook the last forecast CPI holds on."""
    band, listed = file["transitional"], sorted(file["years"])
    floor, ceiling, error, held = band["floor"], band["ceiling"], band.get("earlier_cpi_error", 0), {}
    for year in range(listed[0], min(band.get("last_year", 2030), max(prices)) + 1):
        if year > listed[0]:
            rise = 1 + file["years"][min(year, listed[-1])]["forecast_cpi"]
            if with_lookback and year <= listed[-1]:
                error += file["years"][year - 1]["actual_cpi"] - file["years"][year - 1]["forecast_cpi"]
                if year >= band["lookback_from"]:
                    rise, error = max(1, rise + error), 0
            floor, ceiling = floor * rise, ceiling * rise
        held[year] = min(max(prices[year], floor), ceiling)
    return held


def band_on_record(file, prices):
    held, ceiling = {year: price for year, price in TRANSITIONAL.items() if year in prices}, TRANSITIONAL[2027]
    for year in (2028, 2029, 2030):
        ceiling *= 1 + forecast_cpi(file, year)
        if year in prices:
            held[year] = min(max(prices[year], ceiling * 114 / 140), ceiling)
    return held


def required_hours(file, year):
    given = {first: entry["storage_hours"] for first, entry in file["years"].items() if "storage_hours" in entry}
    return in_force(given, year, in_force({2027: 6, 2028: 7}, year, 4))


def energy_in(plant, year):
    usable = plant.get("usable", 1)
    usable = in_force(usable, year, 1) if isinstance(usable, dict) else usable
    return plant["energy_mwh"] * usable * (1 - plant.get("fade", 0)) ** (year - plant["first_year"])


def credits_in(file, year):
    plant = file["facility"]
    flexible = plant.get("flexible_credits", 0)
    if "capacity_credits" in plant:
        return plant["capacity_credits"], flexible
    hours = required_hours(file, plant["first_year"] if year < plant["first_year"] + 10 else year)
    peak = min(plant["power_mw"], energy_in(plant, year) / hours)
    return peak, min(flexible, peak)


def lasts(file, year):
    """Whether the plant passes the ten-year price's test of duration in a year."""
    plant, start = file["facility"], file["facility"]["first_year"]
    if start < 2028:
        hours = energy_in(plant, start + 9) / plant["power_mw"] if "energy_mwh" in plant else plant["firm_hours"]
        return hours >= 1.2 * required_hours(file, start) - 1e-9
    hours = energy_in(plant, year) / credits_in(file, year)[0] if "energy_mwh" in plant else plant["firm_hours"]
    return hours >= max(7.5, *(entry.get("storage_hours", 0) for entry in file["years"].values())) - 1e-9


def forecast_cpi(file, year):
    return file["years"].get(min(year, max(file["years"])), {}).get("forecast_cpi", 0.025)


def fixed_prices(file, floating, term):
    start = file["facility"]["first_year"]
    indexation = file.get("fixed_price", {}).get("indexation", 0)
    paid, (price, top_up), is_tested = dict(floating), floating[start], term == 10
    for year in floating:
        if year > start:
            rate = forecast_cpi(file, year) if indexation == "cpi" else indexation
            price, top_up = price * (1 + rate), top_up * (1 + rate)
            if is_tested and start >= 2028 and not lasts(file, year) and price >= floating[year][0] - 1e-9:
                term = 5
        if year < start + term:
            paid[year] = price, top_up
    return paid


def facility(file):
    """Each arrangement by name, with whether it is open, its prices by year and its present value; and the credits."""
    plant, listed = file["facility"], sorted(file["years"])
    start = plant["first_year"]
    valued_from = file.get("valued_from", max(start, listed[0]))
    life = range(max(start, min(valued_from, listed[0])), start + plant["life"] if "life" in plant else listed[-1] + 1)
    credits = {year: credits_in(file, year) for year in life}
    years = market(file, {} if plant["in_supply"] else credits)
    prices = {year: (market_year["price"], market_year["top_up"]) for year, market_year in years.items()}
    for year in range(life[0], listed[0]):
        brcp, target, supply = RECORD[year]
        prices[year] = brcp * on_curve(PEAK_2025 if year >= 2027 else PEAK_2019, supply / target), 0
    last = years[listed[-1]]
    first_target, last_target = (file["years"][listed_year]["rct"] for listed_year in (listed[0], listed[-1]))
    growth, ratio = (
        max(1, (last_target / first_target) ** (1 / (listed[-1] - listed[0]))),
        last["credits"] / last_target,
    )
    for year in range(listed[-1] + 1, life[-1] + 1):
        brcp = benchmark_prices(file, year)[0] if "benchmark" in file and year >= 2029 else last["brcp"]
        if "benchmark" in file and "brcp" in file["years"][listed[-1]]:
            rise = unrounded_prices(file, year)[0] / unrounded_prices(file, listed[-1])[0]
            brcp = to_the_hundred(last["brcp"] * rise)
        ratio /= growth
        prices[year] = brcp * on_curve(last["curve"], max(file.get("long_run", 1), ratio)), 0
    floating = {year: prices[year] for year in life}

    band, peak_prices = (
        file.get("transitional"),
        {year: price_and_top_up[0] for year, price_and_top_up in prices.items()},
    )
    offers = {"floating": (not band, floating)}
    for name in ("transitional", "transitional_lookback") if band else ():
        if name == "transitional" or (band is not True and "lookback_from" in band):
            in_band = band_on_record(file, peak_prices)
            if band is not True:
                in_band = {year: price for year, price in in_band.items() if year < listed[0]}
                in_band |= band_prices(file, peak_prices, name != "transitional")
            held = {year: (in_band.get(year, price), top_up) for year, (price, top_up) in floating.items()}
            offers[name] = name == "transitional", held
    if plant["new"]:
        others = years[start]["others"] - (credits[start][0] if plant["in_supply"] else 0)
        offers["fixed_5"] = others < file["years"][start]["rct"], fixed_prices(file, floating, 5)
        if plant.get("flexible_credits") and plant["renewable_source"] and lasts(file, start):
            offers["fixed_10"] = True, fixed_prices(file, floating, 10)

    results = {}
    counted = [year for year in life if year >= valued_from]
    for name, (is_open, paid) in offers.items():
        revenue = {year: paid[year][0] * credits[year][0] + paid[year][1] * credits[year][1] for year in counted}
        revenue = {year: amount * (1 - plant.get("refunds", 0)) for year, amount in revenue.items()}
        results[name] = {
            "available": is_open,
            "prices": [paid[year] for year in counted],
            "revenue": revenue,
            "present_value": discounted(revenue, file["discount_rate"], valued_from),
        }
    return results, {year: credits[year][0] for year in counted}


def discounted(by_year, rate, valued_from):
    return sum(amount / (1 + rate) ** (year + 1 - valued_from) for year, amount in by_year.items())


def net_present_value(file, revenue, rate):
    """The net present value of some capacity revenue by year. Capital from before the date of the value is sunk."""
    plant, start = file["facility"], file["facility"]["first_year"]
    valued_from = file.get("valued_from", max(start, min(file["years"])))
    first = max(start, min(valued_from, *file["years"]))

    def amount(given, year):
        if not isinstance(given, dict):
            return given
        return (
            given["amount"] * (1 + given["growth"]) ** (year - first) if "amount" in given else in_force(given, year, 0)
        )

    cash = {}
    for year, paid in revenue.items():
        later = plant.get("later_costs", {}).get(year, 0)
        cash[year] = paid + amount(plant["other_revenue"], year) - amount(plant["fixed_om"], year) - later
    capital = plant["capital"] * (1 + rate) ** (plant.get("financing_years", 0.5) + valued_from - start)
    return discounted(cash, rate, valued_from) - (capital if start >= valued_from else 0)
