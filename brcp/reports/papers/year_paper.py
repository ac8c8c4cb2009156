"""A determination's report, in a determination's order."""

from brcp.analysis.comparison import ComparedYears, compare, describe_plant, headline_prices
from brcp.graph.units import Unit
from brcp.method.calculation import Calculation
from brcp.method.published import check_published
from brcp.pricing.curves import nearest_curve
from brcp.pricing.history import history
from brcp.pricing.outlook import record
from brcp.pricing.quotes import Quotes, benchmark_of, quote
from brcp.pricing.record import nearest_recorded, published_price
from brcp.reports.document import Row, Table
from brcp.reports.papers.paper import BRCP_IN_FULL, KeyFigure, PaperBlock, PaperSection, Picture, Report, report_of
from brcp.reports.views import determination_tables as stages
from brcp.reports.views import side_by_side as compared
from brcp.reports.views.components import component_chart
from brcp.reports.views.curve_charts import curve_plot
from brcp.reports.views.curve_tables import breakpoint_table
from brcp.reports.views.history_tables import history_chart
from brcp.reports.views.input_tables import departures_table
from brcp.reports.views.price_change import (
    costs_of_one_year,
    figures_used,
    flexible_change,
    headline_change,
    main_causes,
    plant_change,
)
from brcp.reports.views.published_figures import RULE, published_table
from brcp.reports.views.standing import as_published, chart_name
from brcp.reports.views.waterfall import draft_step_sentence, waterfall_chart
from brcp.reports.wording import cell_text, dollars, in_prose, money, percent, whole_number, with_unit

_MAIN_CAUSES = 3


def year_report(calculation: Calculation, prior: Calculation | None) -> Report:
    comparison = compare(prior, calculation) if prior else None
    market = nearest_recorded(calculation.first_year)
    curve, early = nearest_curve(calculation.first_year)
    quotes = quote(benchmark_of(calculation), [curve], market.rct, [market.credits])
    wacc = stages.wacc_table(calculation, prior)
    used = wacc._replace(title="", rows=[row for row in wacc.rows if row.cells[0] is not None], notes=[])
    components = Picture("components", component_chart(calculation))
    price = stages.oldest_first(stages.price_table(calculation, prior))._replace(title="")
    body = [
        _summary(
            calculation,
            comparison,
            quotes,
            Picture("waterfall", waterfall_chart(comparison)) if comparison else components,
        ),
        PaperSection("build-up", "How the price is made up", [price, components if comparison else ""]),
        _plant(calculation),
        _capital(calculation),
        _fixed_om(calculation),
        PaperSection("wacc", "Cost of capital", [_wacc_sentence(calculation), stages.oldest_first(used)]),
        _comparison(comparison),
        _curve(calculation, quotes, early),
    ]
    workings = [*wacc.notes, *(compared.attribution_table(comparison).notes if comparison else [])]
    checks = check_published(calculation)
    published = published_table(checks, "The check against published figures")
    none = f"Every value that procedure {calculation.assumptions.procedure.name} fixes is used as it stands."
    departures = departures_table(calculation)._replace(title="Departures from the procedure")
    method: list[PaperBlock] = [
        *workings,
        departures if departures.rows else none,
        published._replace(notes=[RULE, *published.notes]),
    ]
    subtitle = f"The {BRCP_IN_FULL} for {calculation.capacity_year}, procedure {calculation.assumptions.procedure.name}"
    return report_of(calculation, subtitle, body, [PaperSection("method", "Method and checks", method)], prior)


def _summary(
    calculation: Calculation, comparison: ComparedYears | None, quotes: Quotes, chart: Picture
) -> PaperSection:
    if calculation.flexible:
        name = "Peak BRCP"
    elif calculation.flexible_price:
        name = "Peak and Flexible BRCP"
    else:
        name = "BRCP"
    price = published_price(calculation)
    is_own = price == calculation.price.value
    figures = [
        KeyFigure(
            f"BRCP for {calculation.capacity_year}",
            dollars(price),
            "per MW a year"
            if is_own
            else f"per MW a year, {as_published(calculation)}; {_computed(calculation.price.value)}",
        )
    ]
    sentences = [
        f"{'On these inputs the' if is_own else 'The published'} {name} for "
        f"{calculation.capacity_year} is {dollars(price)} per MW a year."
    ]
    if calculation.flexible and calculation.flexible_price and not comparison:
        sentences.append(f"The Flexible BRCP is {dollars(calculation.flexible_price.value)}.")
    if comparison:
        old = comparison.old
        old_name = chart_name(comparison.old)
        before, after = headline_prices(old, calculation)
        share = f"{(after - before) / before:+.1%} on " if before else "on "
        figures.append(
            KeyFigure(
                "Change", with_unit(whole_number(after - before, signed=True), Unit.DOLLARS), share + old.capacity_year
            )
        )
        sentences.insert(1, f"That is {headline_change(old, calculation, old_name)}.")
        sentences += [*flexible_change(comparison, old_name), *plant_change(old, calculation)]
        if plant_change(old, calculation):
            sentences.append("So the two prices are not like for like.")
        sentences += [_causes(comparison), *costs_of_one_year(old, calculation)]
    paid = quotes.headline
    label = "Price paid" if _was_paid(calculation, quotes) else "Price paid, to illustrate"
    note = f"{paid.multiplier:.3f} times the BRCP"
    if not is_own:
        note += f"; {_computed(paid.multiplier * calculation.price.value)}"
    figures.append(KeyFigure(label, dollars(paid.price), note))
    blocks: list[PaperBlock] = [figures, " ".join(sentences), _paid_sentence(calculation, quotes), chart]
    return PaperSection("summary", "Summary", [*blocks, draft_step_sentence(comparison) if comparison else ""])


def _computed(price: float) -> str:
    return f"computed from the inputs, {dollars(price)}"


def _causes(comparison: ComparedYears) -> str:
    causes = [f"{term} ({dollars(abs(effect))})" for term, effect in main_causes(comparison, _MAIN_CAUSES)]
    listed = " and ".join(filter(None, [", ".join(causes[:-1]), *causes[-1:]]))
    lead = "cause is the change in" if len(causes) == 1 else "causes are the changes in"
    against = [f", partly offset by {term} ({dollars(abs(effect))})" for term, effect in main_causes(comparison, 1, -1)]
    return f"The main {lead} {listed}{''.join(against)}." if causes else ""


def _was_paid(calculation: Calculation, quotes: Quotes) -> bool:
    market = nearest_recorded(calculation.first_year)
    return market.first == calculation.first_year and quotes.headline.brcp == market.brcp


def _paid_sentence(calculation: Calculation, quotes: Quotes) -> str:
    paid = quotes.headline
    market = nearest_recorded(calculation.first_year)
    is_real = _was_paid(calculation, quotes)
    return (
        f"For {market.name}, {in_prose(paid.credits, Unit.MW, 0)} of credits are on record against a target of "
        f"{in_prose(paid.rct, Unit.MW, 0)}{market.mark('credits')}. With those, "
        f"capacity {'is' if is_real else 'would be'} paid "
        f"{dollars(paid.price)} per MW a year, or {money(paid.total_payments)} if every credit got that price."
    )


def _wacc_sentence(calculation: Calculation) -> str:
    kind = "real" if calculation.assumptions.procedure.has_real_wacc else "nominal"
    return (
        f"The weighted average cost of capital (WACC) is {percent(calculation.peak.terms.wacc.value)}, "
        f"{kind} and before tax."
    )


def _plant(calculation: Calculation) -> PaperSection:
    plant = calculation.peak
    procedure = calculation.assumptions.procedure
    basis = "net of its expected market earnings" if plant.terms.market_earnings else "gross of any market earnings"
    text = (
        f"The benchmark is a notional new plant: {describe_plant(calculation)}. It can expect "
        f"{in_prose(plant.size.credits.value, Unit.MW, 2 if plant.size.credits.value % 1 else 0)} of "
        f"capacity credits. Its cost is taken {basis}, "
        f"under the procedure's {procedure.title}."
    )
    blocks: list[str | Table] = [text]
    if calculation.flexible:
        blocks.append(f"The Flexible BRCP rests on another plant: {calculation.flexible.technology}.")
    if plant.location:
        blocks += [f"The cheapest location is {plant.location}.", *stages.location_tables(calculation)]
    return PaperSection("plant", "The benchmark plant", blocks)


def _cost_tables(calculation: Calculation, stage: str) -> list[Table]:
    costs = stages.cost_tables(calculation, None, stage, in_detail=True)
    return [
        *(table._replace(columns=["Amount", *table.columns[1:]]) for table in costs),
        *stages.escalation_tables(calculation, stage),
    ]


def _capital(calculation: Calculation) -> PaperSection:
    plant = calculation.peak
    text = (
        f"The plant costs {money(plant.steps.capital.value)} with financing. Over "
        f"{in_prose(plant.terms.annuity_years.value, Unit.YEARS)} at a WACC of {percent(plant.terms.wacc.value)}"
        f"{f', with a tilt of {plant.terms.tilt.value:g},' if plant.terms.tilt.value != 1 else ''} "
        f"that is {money(plant.steps.annualised.value)} a year."
    )
    tables = [*_cost_tables(calculation, "capital"), stages.annuity_table(calculation, None)]
    return PaperSection("capital", "Capital cost", [text, *tables])


def _fixed_om(calculation: Calculation) -> PaperSection:
    line = calculation.peak.lines["fixed_om"]
    text = (
        f"These come to {money(line.cost.figure.value)} a year, which is {percent(line.share.value, 1)} of the price."
    )
    return PaperSection(
        "fixed-om", "Fixed operating and maintenance costs", [text, *_cost_tables(calculation, "fixed_om")]
    )


def _comparison(comparison: ComparedYears | None) -> PaperSection:
    past: list[PaperBlock] = [
        "The chart shows the final BRCPs on record, and what each paid.",
        Picture("history", history_chart(history(record()))),
    ]
    if not comparison:
        return PaperSection("prior-year", "Earlier years", past)
    old, new = comparison.old, comparison.new
    tables = [
        stages.without_rows_of_one_year(table, [0, 1])
        for table in compared.change_tables(old, new)
        if table.key != "wacc"
    ]
    causes = compared.attribution_table(comparison, 0)._replace(notes=[])
    text = " ".join([*figures_used(old, new), *comparison.cautions])
    return PaperSection("prior-year", f"Comparison with {chart_name(old)}", [text, causes, *tables, *past])


def _curve(calculation: Calculation, quotes: Quotes, early: list[str]) -> PaperSection:
    text = "The Reserve Capacity Price is the BRCP times a multiplier that falls as credits pass the target."
    points = breakpoint_table([quotes.headline])
    rows = [Row(cell_text(row.cells[0]), row.cells[1:]) for row in points.rows]
    notes = [*early, *quotes.headline.curve.caveats(0, 10)]
    table = Table("breakpoints", "The corners of the curve", points.columns[1:], rows, notes, "Of target")
    return PaperSection(
        "curve",
        "The price paid",
        [f"{text} {_paid_sentence(calculation, quotes)}", Picture("curve", curve_plot(quotes)), table],
    )
