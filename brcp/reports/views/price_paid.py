"""The capacity price that a determination's BRCP pays, as figures that change with its inputs and the market's."""

from typing import NamedTuple

from brcp.graph.figure import Figure, Origin, given
from brcp.graph.units import Unit
from brcp.method.calculation import Calculation
from brcp.pricing.curves import capacity_price, nearest_curve, price_on
from brcp.pricing.record import nearest_recorded, published_price
from brcp.reading.numbers import CREDITS, TARGET, Kind
from brcp.reports.document import Row, Table, shown

TOTAL_PAYMENTS_NOTE = (
    "Total payments hold only if every credit got this price. Plant on the transitional band or on a fixed price "
    "gets another."
)


class PricePaid(NamedTuple):
    """The price that a BRCP pays. `market` is the target and the credits, which no year's file holds.

    If the published BRCP is not the computed one, `published` maps the BRCP and price figures to the values it gives.
    """

    market: list[Figure]
    price: Figure
    table: Table
    published: dict[Figure, float]


def price_paid(calculation: Calculation) -> PricePaid:
    recorded = nearest_recorded(calculation.first_year)
    curve, early = nearest_curve(calculation.first_year)
    whose = "On record for" if recorded.first == calculation.first_year else "Only to illustrate: on record for"

    def market(key: str, label: str, kind: Kind) -> Figure:
        source = f"{whose} {recorded.name}{recorded.mark(key)}"
        return given(getattr(recorded, key), key, label, Unit.MW, source, Origin("record", bounds=kind.bounds))

    rct, credits = market("rct", "Reserve Capacity Target", TARGET), market("credits", "Credits in the market", CREDITS)
    multiplier, price = capacity_price(curve, calculation.price, rct, credits)
    price = price.named("capacity_price", "Reserve Capacity Price", Unit.PER_MW_YEAR)
    rows = [
        *(Row(figure.label, [shown(figure)]) for figure in (rct, credits)),
        Row("Multiplier", [shown(multiplier.named("multiplier", "Multiplier", Unit.NUMBER), 4)]),
        Row(price.label, [shown(price, 2)], style="total"),
        Row("Total payments", [shown((price * credits).named("total_payments", "Total payments", Unit.PER_YEAR))]),
    ]
    notes = [
        "This is the BRCP above times a multiplier, which falls as credits pass the target.",
        TOTAL_PAYMENTS_NOTE,
        *early,
        *curve.caveats(0, 10),
    ]
    published, brcp = {}, published_price(calculation)
    if brcp != calculation.price.value:
        published = {calculation.price: brcp, price: price_on(curve, brcp, rct.value, credits.value).price}
    return PricePaid([rct, credits], price, Table("paid", "The price paid", ["Value"], rows, notes), published)
