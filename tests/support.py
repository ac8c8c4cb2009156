"""What several test files share."""

import os
from pathlib import Path

import pytest

from brcp.analysis.any_file import open_model

ROOT = Path(__file__).resolve().parent.parent
MARKET_DATA = Path(os.environ.get("BRCP_MARKET_DATA", ROOT.parent / "shared" / "data"))
needs_market_data = pytest.mark.skipif(not MARKET_DATA.is_dir(), reason="no RBA and ABS files; set BRCP_MARKET_DATA")

EVERY_KEY = ROOT / "tests" / "formats" / "1" / "every-key.yaml"
EVERY_KEY_NAME = EVERY_KEY.relative_to(ROOT).as_posix()  # for test ids, which must be the same in any folder
SHIPPED_YEARS = [
    "2024",
    "2025",
    "2026",
    "scenarios/gas-turbine",
    "scenarios/draft-tilt",
    "scenarios/six-hours",
    "scenarios/thirty-years",
    "examples/battery",
    "examples/gas-turbine",
    "examples/locations-2011",
]
SHIPPED_OUTLOOKS = [
    "examples/forecast-with-entry",
    "examples/forecast",
    "scenarios/anticipated-projects",
    "examples/outlook",
]
BATTERY_INVESTMENT = "examples/battery-investment"
REAL_PLANT = (
    "usable=95%",
    "refunds=2%",
    "other_revenue={2029/30: 100/kW/year, 2032/33: 40/kW/year}",
    "later_costs={2039/40: 40m, 2048/49: 20m}",
)
REAL_PLANT_FILE = "tests/pricing/real-plant.yaml"
OWN_VIEW_FILE = "tests/pricing/own-view.yaml"
SHIPPED_FACILITIES = [
    BATTERY_INVESTMENT,
    "examples/facility-storage",
    "examples/facility-battery",
    "examples/facility-gas",
]

# Made-up, and round enough to price by hand.
SIMPLE = """\
format: 1
year: 2040
status: draft
procedure: v8
provider:
  technology: Battery
  power_mw: 200
  energy_mwh: 800
  capacity_credits: 200
wacc:
  nominal: 10%
capital:
  plant:
    modules: 300,000,000
  margin: 20%
  transmission: 30,000,000
  land: 10,000,000
fixed_om: 8,000,000
"""


def price_by_hand(outlay, wacc, fixed_om, credits, years=15, tilt=1, lead=0.5, earnings=0):
    """The price, with the annuity summed year by year and not in closed form."""
    annuity = sum((1 + wacc) ** -year for year in range(1, years + 1))
    return (outlay * (1 + wacc) ** lead / annuity * tilt - earnings + fixed_om) / credits


SIMPLE_PRICE = price_by_hand(400e6, 0.1, 8e6, 200)


def edited(text, *pairs):
    for old, new in zip(pairs[::2], pairs[1::2], strict=True):
        assert old in text
        text = text.replace(old, new)
    return text


def value(year, name="brcp.unrounded", *settings):
    return open_model(year, settings).figure(name).value


def sets(*settings):
    return [part for setting in settings for part in ("--set", setting)]


SHIPPED = [*SHIPPED_YEARS, *SHIPPED_OUTLOOKS, *SHIPPED_FACILITIES]
