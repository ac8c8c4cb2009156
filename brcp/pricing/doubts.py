"""Warns of prices and markets that are implausible. The ranges are our conventions."""

from collections.abc import Iterator

from brcp.graph.figure import Figure
from brcp.graph.traits import Plausible
from brcp.modelling.inputs import Inputs
from brcp.modelling.model import Expectation
from brcp.reading.tree import Node

PLAUSIBLE_PRICE = Plausible(10_000, 5_000_000)
PLAUSIBLE_RATIO = Plausible(0.3, 3)
_IN_DOLLARS = "Write it in dollars per MW a year."


def implausible(brcp: float, rct: float, credits: float) -> Iterator[str]:
    yield from implausible_price("a BRCP", brcp)
    yield from implausible_market(rct, credits)


def implausible_price(name: str, price: float) -> Iterator[str]:
    if not PLAUSIBLE_PRICE.low <= price <= PLAUSIBLE_PRICE.high:
        yield f"{name} of {price:,.10g} dollars is not plausible. {_IN_DOLLARS}"


def implausible_market(rct: float, credits: float) -> Iterator[str]:
    if not PLAUSIBLE_RATIO.low <= credits / rct <= PLAUSIBLE_RATIO.high:
        yield f"{credits:,.10g} MW of credits is far from the target of {rct:,.10g} MW. Check both."


def expected_market(rct: Figure, credits: Figure) -> Expectation:
    return Expectation(credits / rct, PLAUSIBLE_RATIO, "The credits are far from the target. Check both.")


def review_price(inputs: Inputs, node: Node, name: str, price: Figure) -> None:
    inputs.expectations.append(Expectation(price, PLAUSIBLE_PRICE, f"{price.label} is far from usual. {_IN_DOLLARS}"))
    for message in implausible_price(name, price.value):
        inputs.warn(node, "implausible", message)


def review_market(
    inputs: Inputs, node: Node, brcp: Figure, rct: Figure, credits: Figure, may_be_empty: bool = False
) -> None:
    """Checks one year's BRCP, target and credits. A new market, such as the Flexible one, `may_be_empty`."""
    review_price(inputs, node, "a BRCP", brcp)
    inputs.expectations.append(expected_market(rct, credits))
    if may_be_empty and not credits.value:
        return
    for message in implausible_market(rct.value, credits.value):
        inputs.warn(node, "implausible", message)
