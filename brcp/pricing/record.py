"""Where the published record lies, and what it says about a draft's price."""

from pathlib import Path

from brcp.reading.composer import read_yaml
from brcp.reading.dates import capacity_year, read_year_span
from brcp.reading.numbers import PRICE, read_number

DATA = Path(__file__).parent / "data"
RECORD = DATA / "record.yaml"


def recorded_prices(draft_cycle: int, with_later: bool) -> str:
    """A sentence on the final BRCP of a draft's year and, if asked, the latest one. Empty if there is none."""
    # This runs for every draft, so it reads the two keys that it needs and builds no model.
    prices = {}
    for key, year in read_yaml(RECORD).tree.section("years").items():
        second_hand = year.child("second_hand")
        mark = " (second-hand)" if isinstance(second_hand, list) and "brcp" in second_hand else ""
        prices[read_year_span(key)] = f"${read_number(year.word('brcp'), PRICE).number:,.0f}{mark}"
    own, latest = draft_cycle + 2, max(prices)
    parts = [f"The final BRCP for {capacity_year(own)} was {prices[own]}."] if own in prices else []
    if with_later and latest > own:
        parts.append(f"The latest, for {capacity_year(latest)}, is {prices[latest]}.")
    return " ".join(parts)
