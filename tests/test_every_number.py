"""Every number that a facility or an outlook declares is doubted when it is far out, or is listed here as to why not.

The files are made-up. They extend nothing, so no value is judged against one that it replaces.
"""

import re
from decimal import Decimal

import pytest

import brcp
from brcp.pricing.facility_file import FacilityFile
from brcp.pricing.outlook_file import OutlookYear
from brcp.reading.declarations import declared_at, declared_paths

BATTERY = """\
benchmark: 2026
trends:
  capital: 2.5%
extra_credits:
  2030/31: 300
entry:
  fills_to: 100%
  most_a_year: 500
long_run: 102%
years:
  2029/30: {rct: 6500, credits: 6400}
  2030/31:
    brcp: 480000
    rct: 6600
    credits: 6400
    storage_hours: 7
    flexible_rct: 2700
    flexible_credits: 2500
    flexible_brcp: 500000
    published_price: 490000
    published_transitional_price: 170000
    published_flexible_price: 510000
  2031/32: {rct: 6700, credits: 6500, flexible_rct: 2800, flexible_credits: 2600}
discount_rate: 9%
fixed_price:
  indexation: 2%
  required_hours: 7.5
facility:
  name: Made-up battery
  new: yes
  first_year: 2030/31
  life: 12
  in_supply: no
  power_mw: 150
  flexible_credits: 120
  energy_mwh: 1200
  fade: 2%
  usable:
    2033/34: 90%
  refunds: 2%
  capital:
    storage: 205/kWh
    power: 260m
  financing_years: 1
  fixed_om:
    2030/31: 8m
    2033/34: 9m
  other_revenue:
    2030/31: 15m
    2032/33: 10m
  later_costs:
    2035/36: 40m
"""
GAS_TURBINE = """\
years:
  2029/30: {brcp: 490000, rct: 6500, credits: 6400, forecast_cpi: 2.5%, actual_cpi: 3%}
  2030/31:
    brcp: 480000
    rct: 6600
    credits: 6400
    forecast_cpi: 2.5%
    actual_cpi: 3%
  2031/32: {brcp: 490000, rct: 6700, credits: 6500, forecast_cpi: 2.5%, actual_cpi: 3%}
transitional:
  floor: 140000
  ceiling: 170000
  last_year: 2031/32
  lookback_from: 2030/31
  earlier_cpi_error: 8%
discount_rate: 9%
facility:
  name: Made-up gas turbine
  new: no
  first_year: 2029/30
  life: 3
  power_mw: 160
  capacity_credits: 150
  capital: 200m
  fixed_om:
    amount: 5m
    growth: 2.5%
  other_revenue:
    amount: 4m
    growth: 2%
"""
NEW_ENGINE = """\
years:
  2030/31: {brcp: 480000, rct: 6600, credits: 6400, flexible_rct: 2700, flexible_credits: 2500}
discount_rate: 9%
fixed_price:
  storage_requirement_hours: 6
facility:
  name: Made-up engine
  new: yes
  in_supply: yes
  power_mw: 100
  capacity_credits: 100
  flexible_credits: 100
  renewable_source: yes
  firm_hours: 14
"""
FILES = {"battery": BATTERY, "gas turbine": GAS_TURBINE, "new engine": NEW_ENGINE}
SLIPS = {"x100": 100, "x1000": 1000, "/100": Decimal("0.01"), "/1000": Decimal("0.001"), "sign": -1}
ONLY_SHOWN = ("x100 x1000 /100 /1000", "No result is worked out from it.")
MAY_FALL = ("sign", "Costs and prices can fall.")
CANNOT_BE_DOUBTED = {
    "trends.capital": MAY_FALL,
    "extra_credits.2030/31": ("sign", "A negative amount is a retirement."),
    "years.2030/31.published_price": ONLY_SHOWN,
    "years.2030/31.published_transitional_price": ONLY_SHOWN,
    "years.2030/31.published_flexible_price": ONLY_SHOWN,
    "years.2030/31.forecast_cpi": MAY_FALL,
    "years.2030/31.actual_cpi": MAY_FALL,
    "transitional.earlier_cpi_error": ("sign", "A forecast can be too high or too low."),
    "fixed_price.indexation": MAY_FALL,
    "facility.firm_hours": ("x100", "A plant on a pipeline can run all year."),
    "facility.capital": ("/100", "A plant that is already built may need only a little more."),
    "facility.capital.storage": ("/100", "One item can be a small part of a total that is still plausible."),
    "facility.capital.power": ("/100 /1000", "One item can be a small part of a total that is still plausible."),
    "facility.fixed_om.growth": MAY_FALL,
    "facility.other_revenue.amount": ("/100 sign", "A plant that seldom runs earns next to nothing, or makes a loss."),
    "facility.other_revenue.growth": MAY_FALL,
    "facility.later_costs.2035/36": ("/100", "A repair can be small."),
}


def numbers_in(text):
    """Finds each number that has a line to itself, with its path and its place in the text."""
    keys = []
    for line in re.finditer(r"^( *)([\w/]+):(?: ([\d.]+)(%|m|/kWh)?$)?", text, re.MULTILINE):
        keys[len(line[1]) // 2 :] = [line[2]]
        if line[3] and keys[-1] != "benchmark":
            yield ".".join(keys), line.span(3)


def doubts(write, text):
    (file,) = brcp.validate(write(text)).to_dict()["files"]
    return [finding for finding in file["findings"] if finding["severity"] != "note"]


@pytest.mark.parametrize("text", FILES.values(), ids=FILES)
def test_the_files_are_not_doubted_as_they_stand(write, text):
    assert doubts(write, text) == []


def test_the_files_give_every_declared_number():
    declared = [path for path in declared_paths(FacilityFile) if declared_at(FacilityFile, path.split(".")).kind]
    declared += [f"years.2030/31.{key}" for key in declared_paths(OutlookYear) if declared_at(OutlookYear, [key]).kind]
    given = [f"{path}." for text in FILES.values() for path, _ in numbers_in(text)]
    assert [path for path in declared if not any(other.startswith(f"{path}.") for other in given)] == []


@pytest.mark.parametrize(
    ("text", "path", "span"),
    [pytest.param(text, *number, id=number[0]) for text in FILES.values() for number in numbers_in(text)],
)
def test_a_number_that_is_far_out_is_doubted(write, text, path, span):
    start, end = span
    slipped = {name: f"{Decimal(text[start:end]) * factor:f}" for name, factor in SLIPS.items()}
    passed = [name for name, number in slipped.items() if not doubts(write, text[:start] + number + text[end:])]
    assert " ".join(passed) == CANNOT_BE_DOUBTED.get(path, ("", ""))[0]
