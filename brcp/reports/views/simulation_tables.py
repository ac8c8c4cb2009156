"""The spread of a figure over a simulation's draws."""

import re
from itertools import pairwise
from typing import Any

from brcp.analysis.simulation import SimulationRun
from brcp.analysis.spread import PERCENTILES, Spread
from brcp.graph.figure import walk
from brcp.graph.units import Unit
from brcp.reports.document import Bar, Cell, Document, FanChart, Histogram, Number, Row, Table
from brcp.reports.views import studied
from brcp.reports.views.description import describe
from brcp.reports.views.input_changes import change_lines
from brcp.reports.wording import number_text, percent

INDEPENDENT = "Draws are independent: no input is correlated with another."

_MUCH_THE_SAME = 0.06  # a gap between two correlations


def _spreads(simulation: SimulationRun) -> dict[str, Spread]:
    paid = {"Capacity price": simulation.capacity_price} if simulation.capacity_price else {}
    return {studied.name_of(simulation.model): simulation.spread, **paid}


def _notes(simulation: SimulationRun) -> list[str]:
    model = simulation.model
    notes = [
        f"Each pair of {group.name} moves together, with a correlation of {group.correlation:g} (a Gaussian copula)."
        for group in simulation.groups
    ]
    notes = notes or [INDEPENDENT]
    if studied.is_before_rounding(model):
        notes.append(f"The {studied.name_of(model)} is shown before rounding.")
    if simulation.market:
        notes.append(f"The capacity price is on {simulation.market.curve.name}, from each draw's rounded BRCP.")
    for varied in simulation.uncertain:
        # Among many inputs, only those that were cut short are worth a line.
        if varied.distribution.is_truncated and (
            simulation.redrawn[varied.path] or (len(simulation.uncertain) <= 5 and not simulation.groups)
        ):
            legal = varied.distribution.bounds.describe(varied.distribution.unit)
            again = (
                f"{simulation.redrawn[varied.path]:,} of {simulation.draws:,} draws fell outside and were drawn again"
            )
            notes.append(f"{varied.path} is truncated to be {legal}, so {again}.")
    notes += [f"{finding.key} {finding.message}" for finding in simulation.findings if finding.code == "set-aside"]
    return notes + simulation.caveats


def simulation_document(simulation: SimulationRun) -> Document:
    model = simulation.model
    spreads = _spreads(simulation)
    about = describe(simulation.model)
    mean, low, high = (
        studied.in_words(model, statistic)
        for statistic in (simulation.spread.mean, *map(simulation.spread.percentiles.__getitem__, (5, 95)))
    )
    lead = [
        f"{studied.name_with_years(model)}: a mean of {mean}, with 90% of draws from {low} to {high}",
        *_choice_sentences(simulation),
        *_chance_sentences(simulation),
        f"{simulation.draws:,} draws with seed {simulation.seed}.",
        *change_lines(model),
        *about.standing,
    ]
    tables = [*_outcome_tables(simulation), *_year_tables(simulation), _summary_table(simulation)]
    if simulation.above is not None:
        chances = [Number(spread.chance_above or 0, Unit.RATE, 1) for spread in spreads.values()]
        row = Row(f"Above {studied.in_words(model, simulation.above)}", chances, "chance_above")
        tables.append(Table("chance", "The chance of being above a value", list(spreads), [row]))
    brief = list(tables)
    if simulation.chance_negative is not None:
        row = Row("Net present value below zero", [Number(simulation.chance_negative, Unit.RATE, 1)], "chance_negative")
        tables.append(Table("chance_negative", "The chance of a loss", ["Share of draws"], [row]))
    variance, importance = _variance_table(simulation), _importance_table(simulation)
    histograms = [_histogram_table(simulation, name, spread) for name, spread in spreads.items()]
    tables += [variance, importance, *histograms]
    if len(variance.rows) > 1:
        brief.append(variance)
    brief += [_with_like_rows_joined(simulation, importance), *map(_without_empty_tails, histograms)]
    document = Document(about.heading, lead, tables, [*_notes(simulation), *about.footnotes])
    return document._replace(brief=document._replace(tables=brief))


def _with_like_rows_joined(simulation: SimulationRun, table: Table) -> Table:
    """Gives one row to the inputs that share a distribution and a group, and whose correlations are much the same."""
    groups = {simulation.uncertain[member].path: group.name for group in simulation.groups for member in group.members}
    ranking = (simulation.capacity_price or simulation.spread).correlations
    runs: list[list[Row]] = []
    for row in table.rows:
        alike = (
            run
            for run in runs
            if (groups.get(run[0].key), run[0].cells[0]) == (groups.get(row.key), row.cells[0])
            and abs(ranking[run[0].key] - ranking[row.key]) <= _MUCH_THE_SAME
        )
        if run := next(alike, None):
            run.append(row)
        else:
            runs.append([row])
    rows = []
    for first, *others in runs:
        rows += (
            [first._replace(label=f"{first.label}, and {len(others)} like it")] if len(others) > 1 else [first, *others]
        )
    return table._replace(rows=sorted(rows, key=lambda row: -abs(ranking[row.key])))


def _without_empty_tails(histogram: Table) -> Table:
    """Leaves out the bands at either end whose share would be shown as 0.0%."""
    shares = [cell.value for row in histogram.rows if isinstance(cell := row.cells[0], Number)]
    shown = [place for place, share in enumerate(shares) if share >= 0.0005]
    return histogram._replace(rows=histogram.rows[shown[0] : shown[-1] + 1])


def _choice_sentences(simulation: SimulationRun) -> list[str]:
    """Says which arrangement was chosen in advance, where there was more than one to choose from."""
    chances = {outcome.choice.key: outcome.chance_open for outcome in simulation.outcomes if outcome.chance_open}
    choice, model = simulation.choice, simulation.model
    if not choice or len(chances) < 2:
        return []
    if model.chosen not in set(walk([model.headline])):
        return [f"Chosen in advance, the arrangement with the highest mean is {choice.label.lower()}."]
    where = "every draw" if chances[choice.key] == 1 else "every draw where it is open, and floating in the others"
    return [
        f"An owner must choose in advance, so it takes {choice.label.lower()} in {where}. That has the highest mean."
    ]


def _chance_sentences(simulation: SimulationRun) -> list[str]:
    """Words the chance of a loss, and of beating the floating price.

    A facility on the transitional band has no choice, so nothing is said to beat floating.
    """
    sentences = []
    if simulation.chance_negative is not None:
        sentences.append(f"The net present value is negative in {percent(simulation.chance_negative, 1)} of draws.")
    if simulation.outcomes and simulation.outcomes[0].chance_open:
        sentences += [
            f"{outcome.choice.label} is open and beats floating in {percent(outcome.chance_better, 1)} of draws."
            for outcome in simulation.outcomes[1:]
            if outcome.chance_open
        ]
    return sentences


def _summary_table(simulation: SimulationRun) -> Table:
    spreads = _spreads(simulation)

    def row(label: str, key: str, values: list[float]) -> Row:
        return Row(label, [studied.cell(simulation.model, value) for value in values], key)

    rows = [
        row("Mean", "mean", [spread.mean for spread in spreads.values()])._replace(style="total"),
        row("Standard deviation", "std", [spread.std for spread in spreads.values()]),
        row("Lowest", "min", [spread.lowest for spread in spreads.values()]),
        *(
            row(f"{rank}th percentile", f"p{rank}", [spread.percentiles[rank] for spread in spreads.values()])
            for rank in PERCENTILES
        ),
        row("Highest", "max", [spread.highest for spread in spreads.values()]),
    ]
    return Table("spread", "The spread", list(spreads), rows)


def _year_tables(simulation: SimulationRun) -> list[Table]:
    tables = []
    for label, spreads in simulation.by_year.items():
        unit = next(iter(simulation.model.by_year[label].values())).unit
        rows = [
            Row(year, [Number(value, unit) for value in (spread.mean, *spread.percentiles.values())], year)
            for year, spread in spreads.items()
        ]
        if any(spread.highest for spread in spreads.values()):
            tables.append(
                Table(
                    f"years.{_key(label)}",
                    f"{label} by year",
                    ["Mean", *(f"{rank}th" for rank in PERCENTILES)],
                    rows,
                    corner="Year",
                )
            )
    return tables


def _outcome_tables(simulation: SimulationRun) -> list[Table]:
    rows = [
        Row(
            outcome.choice.label,
            [
                *(
                    Number(value, outcome.choice.value.unit)
                    for value in (outcome.spread.mean, outcome.spread.percentiles[5], outcome.spread.percentiles[95])
                ),
                Number(outcome.chance_open, Unit.RATE, 1),
                Number(outcome.chance_better, Unit.RATE, 1) if position else None,
            ],
            outcome.choice.key,
        )
        for position, outcome in enumerate(simulation.outcomes)
    ]
    if not rows:
        return []
    note = "The values cover all draws. An arrangement beats floating only in a draw where the facility may choose it."
    return [
        Table(
            "arrangements",
            "The present value of each arrangement",
            ["Mean", "5th", "95th", "Open", f"Beats {rows[0].label.lower()}"],
            rows,
            [note],
        )
    ]


def _variance_table(simulation: SimulationRun) -> Table:
    labels = {varied.path: varied.figure.label for varied in simulation.uncertain}
    rows = [
        Row(labels.get(name, name), [Number(share, Unit.RATE, 1), Bar(((0, share, True),))], name)
        for name, share in simulation.variance_shares.items()
    ]
    return Table(
        "variance",
        f"What causes the spread, as shares of the variance: {list(_spreads(simulation))[-1]}",
        ["Share", ""],
        rows,
    )


def _importance_table(simulation: SimulationRun) -> Table:
    spreads = _spreads(simulation)
    ranking = simulation.capacity_price or simulation.spread
    rows = []
    for varied in sorted(simulation.uncertain, key=lambda varied: -abs(ranking.correlations[varied.path])):
        cells: list[Cell] = [
            Number(spread.correlations[varied.path], Unit.NUMBER, 2, True) for spread in spreads.values()
        ]
        if varied.path in ("rct", "credits"):
            cells[0] = None  # the market does not feed the BRCP
        rows.append(Row(varied.figure.label, [varied.distribution.text, *cells], varied.path))
    title = "The inputs that matter most, by their correlation with the result"
    return Table("importance", title, ["Distribution", *spreads], rows)


def _key(name: str) -> str:
    return re.sub(r"\W+", "_", name.lower())


def _histogram_table(simulation: SimulationRun, name: str, spread: Spread) -> Table:
    rows = [
        Row(
            " to ".join(number_text(studied.cell(simulation.model, edge)) for edge in (low, high)),
            [Number(count / simulation.draws, Unit.RATE, 1), Bar(((0, count / max(spread.round_counts), True),))],
            f"{low:.15g}",
        )
        for (low, high), count in zip(pairwise(spread.round_edges), spread.round_counts, strict=True)
    ]
    return Table(
        f"histogram.{_key(name)}",
        f"{name} by band",
        ["Share of draws", ""],
        rows,
        corner=simulation.model.headline.unit.symbol,
    )


def simulation_chart(simulation: SimulationRun) -> Histogram | FanChart:
    model = simulation.model
    drawn = (
        f"{simulation.draws:,} {'correlated' if simulation.groups else 'independent'} draws ({describe(model).name})"
    )
    for label, spreads in simulation.by_year.items():
        figures = model.by_year[label]
        if model.headline.name in (figure.name for figure in figures.values()):
            levels = {rank: [spread.percentiles[rank] for spread in spreads.values()] for rank in PERCENTILES}
            return FanChart(f"{label}: {drawn}", model.headline.unit.symbol, list(spreads), levels)
    name, spread = list(_spreads(simulation).items())[-1]
    scale = studied.chart_scale(model)
    marks = {
        f"{label} {studied.in_words(model, spread.percentiles[rank])}": spread.percentiles[rank] * scale
        for label, rank in (("5th percentile", 5), ("Median", 50), ("95th", 95))
    }
    shares = [count / simulation.draws for count in spread.round_counts]
    return Histogram(
        f"{name}: {drawn}",
        studied.unit_title(model),
        [edge * scale for edge in spread.round_edges],
        shares,
        marks,
    )


def simulation_json(simulation: SimulationRun) -> dict[str, Any]:
    market, capacity_price, by_year = simulation.market, simulation.capacity_price, simulation.by_year
    main = next(iter(by_year.values()), {})
    return {
        "draws": simulation.draws,
        "seed": simulation.seed,
        **studied.studied_json(simulation.model),
        **_spread_json(simulation.spread),
        "above": simulation.above,
        "chance_negative": simulation.chance_negative,
        "variance_shares": simulation.variance_shares,
        "inputs": [
            {"path": varied.path, "distribution": varied.distribution.text, "redrawn": simulation.redrawn[varied.path]}
            for varied in simulation.uncertain
        ],
        "groups": [
            {
                "name": group.name,
                "correlation": group.correlation,
                "paths": [simulation.uncertain[member].path for member in group.members],
            }
            for group in simulation.groups
        ],
        "capacity_price": {"curve": market.curve.name, **_spread_json(capacity_price)}
        if market and capacity_price
        else None,
        "years": [
            {
                "capacity_year": year,
                **_summary_json(spread),
                **{
                    _key(label): _summary_json(spreads[year])
                    for label, spreads in list(by_year.items())[1:]
                    if year in spreads
                },
            }
            for year, spread in main.items()
        ],
        "arrangement": simulation.choice.key if simulation.choice else None,
        "arrangements": [
            {
                "name": outcome.choice.key,
                **_summary_json(outcome.spread),
                "chance_available": outcome.chance_open,
                "chance_beats_floating": outcome.chance_better,
            }
            for outcome in simulation.outcomes
        ],
        "notes": _notes(simulation),
        **describe(simulation.model).identity,
    }


def _summary_json(spread: Spread) -> dict[str, Any]:
    return {
        "mean": spread.mean,
        "std": spread.std,
        "percentiles": {f"p{rank}": value for rank, value in spread.percentiles.items()},
    }


def _spread_json(spread: Spread) -> dict[str, Any]:
    return {
        **_summary_json(spread),
        "min": spread.lowest,
        "max": spread.highest,
        "chance_above": spread.chance_above,
        "correlations": spread.correlations,
        "histogram": {"edges": spread.edges, "counts": spread.counts},
        "bands": {"edges": spread.round_edges, "counts": spread.round_counts},
    }
