"""The spread of the price over a simulation's draws."""

from itertools import pairwise
from typing import Any

from brcp.analysis.simulation import Simulation
from brcp.analysis.spread import PERCENTILES, Spread
from brcp.figures.units import Unit
from brcp.reports.document import Bar, Cell, Document, Histogram, Number, Row, Table
from brcp.reports.views.footnotes import footnotes
from brcp.reports.views.standing import chart_name, heading, identity, standing
from brcp.reports.wording import dollars, whole_number

INDEPENDENT = "Draws are independent: no input is correlated with another."


def _spreads(simulation: Simulation) -> dict[str, Spread]:
    return {
        "BRCP": simulation.brcp,
        **({"Capacity price": simulation.capacity_price} if simulation.capacity_price else {}),
    }


def _notes(simulation: Simulation) -> list[str]:
    notes = [INDEPENDENT, "The BRCP is shown before rounding."]
    if simulation.market:
        notes.append(f"The capacity price is on {simulation.market.curve.name}, from each draw's rounded BRCP.")
    for each in simulation.uncertain:
        if each.distribution.is_truncated:
            legal = each.distribution.bounds.describe(each.distribution.unit)
            again = f"{simulation.redrawn[each.path]:,} of {simulation.draws:,} draws fell outside and were drawn again"
            notes.append(f"{each.path} is truncated to be {legal}: {again}.")
    return notes + simulation.caveats


def simulation_document(simulation: Simulation) -> Document:
    calculation, brcp, spreads = simulation.calculation, simulation.brcp, _spreads(simulation)
    lead = [
        (
            f"Mean BRCP {dollars(brcp.mean)}; 90% of draws lie from {dollars(brcp.percentiles[5])} to "
            f"{dollars(brcp.percentiles[95])}"
        ),
        f"{simulation.draws:,} draws with seed {simulation.seed}.",
        *standing(calculation),
    ]
    tables = [_summary_table(simulation), _importance_table(simulation)]
    if simulation.above is not None:
        chances = [Number(each.chance_above or 0, Unit.RATE, 1) for each in spreads.values()]
        row = Row(f"Above {dollars(simulation.above)}", chances, "chance_above")
        tables.insert(1, Table("chance", "The chance of passing a price", list(spreads), [row]))
    tables += [_histogram_table(name, spread, simulation.draws) for name, spread in spreads.items()]
    return Document(heading(calculation), lead, tables, [*_notes(simulation), *footnotes(calculation)])


def _summary_table(simulation: Simulation) -> Table:
    spreads = _spreads(simulation)

    def row(label: str, key: str, values: list[float]) -> Row:
        return Row(label, [Number(value, Unit.PER_MW_YEAR) for value in values], key)

    rows = [
        row("Mean", "mean", [each.mean for each in spreads.values()])._replace(style="total"),
        row("Standard deviation", "std", [each.std for each in spreads.values()]),
        row("Lowest", "min", [each.lowest for each in spreads.values()]),
        *(
            row(f"{rank}th percentile", f"p{rank}", [each.percentiles[rank] for each in spreads.values()])
            for rank in PERCENTILES
        ),
        row("Highest", "max", [each.highest for each in spreads.values()]),
    ]
    return Table("spread", "The spread", list(spreads), rows)


def _importance_table(simulation: Simulation) -> Table:
    spreads = _spreads(simulation)
    ranking = simulation.capacity_price or simulation.brcp
    rows = []
    for each in sorted(simulation.uncertain, key=lambda each: -abs(ranking.correlations[each.path])):
        cells: list[Cell] = [
            Number(spread.correlations[each.path], Unit.NUMBER, 2, True) for spread in spreads.values()
        ]
        if each.path in ("rct", "credits"):
            cells[0] = None  # the market does not feed the BRCP
        rows.append(Row(each.figure.label, [each.distribution.text, *cells], each.path))
    title = "The inputs that matter most, by their correlation with the price"
    return Table("importance", title, ["Distribution", *spreads], rows)


def _histogram_table(name: str, spread: Spread, draws: int) -> Table:
    rows = [
        Row(
            f"{whole_number(low)} to {whole_number(high)}",
            [Number(count / draws, Unit.RATE, 1), Bar(((0, count / max(spread.counts), True),))],
            f"{low:.15g}",
        )
        for (low, high), count in zip(pairwise(spread.edges), spread.counts, strict=True)
    ]
    key = f"histogram.{name.lower().replace(' ', '_')}"
    return Table(key, f"{name} by band", ["Share of draws", ""], rows, corner=Unit.PER_MW_YEAR.value)


def simulation_chart(simulation: Simulation) -> Histogram:
    name, spread = list(_spreads(simulation).items())[-1]
    marks = {label: spread.percentiles[rank] for label, rank in (("5th percentile", 5), ("Median", 50), ("95th", 95))}
    title = f"{name}: {simulation.draws:,} independent draws on the {chart_name(simulation.calculation)} inputs"
    return Histogram(
        title, Unit.PER_MW_YEAR.value, spread.edges, [count / simulation.draws for count in spread.counts], marks
    )


def simulation_json(simulation: Simulation) -> dict[str, Any]:
    market, capacity_price = simulation.market, simulation.capacity_price
    return {
        "draws": simulation.draws,
        "seed": simulation.seed,
        **_spread_json(simulation.brcp),
        "above": simulation.above,
        "inputs": [
            {"path": each.path, "distribution": each.distribution.text, "redrawn": simulation.redrawn[each.path]}
            for each in simulation.uncertain
        ],
        "capacity_price": {"curve": market.curve.name, **_spread_json(capacity_price)}
        if market and capacity_price
        else None,
        "notes": _notes(simulation),
        **identity(simulation.calculation),
    }


def _spread_json(spread: Spread) -> dict[str, Any]:
    return {
        "mean": spread.mean,
        "std": spread.std,
        "percentiles": {f"p{rank}": value for rank, value in spread.percentiles.items()},
        "min": spread.lowest,
        "max": spread.highest,
        "chance_above": spread.chance_above,
        "correlations": spread.correlations,
        "histogram": {"edges": spread.edges, "counts": spread.counts},
    }
