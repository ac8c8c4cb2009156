"""The prices and markets that are plausible. The ranges are our conventions."""

from collections.abc import Iterator

from brcp.reading.numbers import PRICE

PLAUSIBLE_RATIO = (0.3, 3)


def implausible(brcp: float, rct: float, credits: float) -> Iterator[str]:
    yield from implausible_price("a BRCP", brcp)
    yield from implausible_market(rct, credits)


def implausible_price(name: str, price: float) -> Iterator[str]:
    assert PRICE.plausible
    if not PRICE.plausible.low <= price <= PRICE.plausible.high:
        yield f"{name} of {price:,.10g} dollars is far outside the plausible. Write it in dollars per MW a year."


def implausible_market(rct: float, credits: float) -> Iterator[str]:
    if not PLAUSIBLE_RATIO[0] <= credits / rct <= PLAUSIBLE_RATIO[1]:
        yield f"{credits:,.10g} MW of credits is far from the target of {rct:,.10g} MW. Check both."
