"""Prices one benchmark plant: its size, its costs at the cheapest location, and each cost's share."""

from typing import NamedTuple

from brcp.assumptions.procedures import CONVENTION
from brcp.assumptions.year_file import Location, Plant, Provider
from brcp.graph.figure import Figure, choose, if_zero, position_of_least
from brcp.graph.units import Unit
from brcp.method.cost_items import Basis, Cost
from brcp.method.costs import CostBuilder, Site
from brcp.method.escalation import PriceIndex
from brcp.method.formulas import BuildUp, Terms, build_up
from brcp.method.ledger import Ledger
from brcp.method.unit_costs import Size, in_dollars


class Line(NamedTuple):
    """A cost with its amount per MW of credits and its share of the price. Capital has its share of all capital."""

    cost: Cost
    per_mw: Figure
    share: Figure
    share_of_capital: Figure | None


class PricedLocation(NamedTuple):
    label: str
    site: Site
    steps: BuildUp


class PricedPlant(NamedTuple):
    """A benchmark plant with its costs and its price.

    `lines` holds every group, item and total by its path from the plant. `amounts` are the items that are not rates.
    """

    technology: str
    size: Size
    terms: Terms
    steps: BuildUp
    groups: dict[str, Cost]
    lines: dict[str, Line]
    margin_share: Figure
    amounts: list[Cost]
    locations: tuple[PricedLocation, ...]
    cheapest: Figure | None

    @property
    def dated_costs(self) -> list[Cost]:
        return [cost for cost in self.amounts if cost.escalation]

    @property
    def has_one_amount_of_capital(self) -> bool:
        return not self.groups["capital.margin"].is_given

    def item_lines(self, stage: str) -> list[Line]:
        """The items of capital or of fixed_om. A group that is one amount is its own item."""
        groups = [group for path, group in self.groups.items() if group.is_given and path.startswith(stage)]
        return [self.lines[cost.path] for group in groups for cost in group.items or [group]]

    @property
    def location(self) -> str | None:
        return self.locations[int(self.cheapest.value) - 1].label if self.cheapest else None


def price_plant(
    ledger: Ledger,
    plant: Plant,
    wacc: Figure,
    indices: dict[str, PriceIndex],
    locations: dict[str, Location] | None = None,
) -> PricedPlant:
    """A plant's price before rounding. With locations, the lowest wins (v5-draft clause 1.14.1)."""
    prefix = f"{plant.node.path}." if plant.node.path else ""
    annuity = ledger.assumptions.inputs.annuity
    size = _size(ledger, plant.provider, prefix)
    years = ledger.parameter(annuity, "annuity.years", "Annuity period", "years")
    tilt = ledger.parameter(annuity, "annuity.tilt", "Annuity tilt", "tilt")
    path = f"{prefix}capital.financing_years"
    financing_years = ledger.parameter(plant.capital, path, "Financing period", "capital")
    basis = Basis(size, wacc, years, indices)
    builder = CostBuilder(ledger, plant, basis)
    earnings = _market_earnings(ledger, plant, size, prefix)

    def priced(prefix: str, site: Site | None) -> tuple[dict[str, Cost], Terms, BuildUp]:
        groups = builder.groups(prefix, site)
        terms = Terms(
            **{path.removeprefix("capital."): cost.figure for path, cost in groups.items()},
            wacc=wacc,
            capacity_credits=size.credits,
            annuity_years=years,
            tilt=tilt,
            financing_years=financing_years,
            market_earnings=earnings,
        )
        return groups, terms, build_up(terms, ledger.procedure, prefix)

    options = []
    for location in (locations or {}).values():
        option = _site(ledger, builder, location)
        steps = priced(f"{location.node.path}.", option)[2]
        options.append(PricedLocation(location.label or location.node.label, option, steps))
    cheapest, site = _cheapest(ledger, options) if options else (None, None)
    groups, terms, steps = priced(prefix, site)
    margin_share = if_zero(terms.plant, 0, terms.margin / terms.plant).named(
        f"{prefix}capital.margin.share_of_plant", "Margin M, share of plant", Unit.RATE, ledger.cite("margin")
    )
    lines = _lines(groups, terms, steps, prefix)
    technology = plant.provider.technology
    return PricedPlant(
        technology, size, terms, steps, groups, lines, margin_share, builder.amounts, tuple(options), cheapest
    )


def _size(ledger: Ledger, provider: Provider, prefix: str) -> Size:
    power = ledger.read(provider.power_mw, "Power")
    energy = ledger.read(provider.energy_mwh, "Storage") if provider.energy_mwh else None
    if provider.capacity_credits:
        return Size(provider, power, energy, ledger.read(provider.capacity_credits, "Capacity credits"))
    assert provider.summer_derating
    credits = power / ledger.read(provider.summer_derating, "Summer derating factor")
    name = f"{prefix}provider.capacity_credits"
    return Size(provider, power, energy, credits.named(name, "Capacity credits", Unit.MW, ledger.cite("price")))


def _market_earnings(ledger: Ledger, plant: Plant, size: Size, prefix: str) -> Figure | None:
    if not plant.market_earnings:
        return None
    written = ledger.read(plant.market_earnings, "Expected market earnings", yearly=True)
    return in_dollars(ledger, size, written, plant.market_earnings).named(
        f"{prefix}capital.market_earnings", "Market earnings", Unit.PER_YEAR, ledger.cite("market_earnings")
    )


def _site(ledger: Ledger, builder: CostBuilder, location: Location) -> Site:
    label = f"Plant uplift at {location.label or location.node.label}"
    if location.plant_uplift:
        uplift = ledger.read(location.plant_uplift, label)
    else:
        uplift = ledger.default(f"{location.node.path}.plant_uplift", 1, label, CONVENTION)
    costs = []
    for key in ("transmission", "land"):
        item = getattr(location, key)
        label = item.label or f"{key.title()} at {location.label or location.node.label}"
        costs.append(builder.amount(item.model_copy(update={"label": label}), f"capital.{key}").figure)
    return Site(uplift, *costs)


def _cheapest(ledger: Ledger, options: list[PricedLocation]) -> tuple[Figure, Site]:
    """Chooses the cheapest location.

    The choice is a step of the graph, so it changes with the inputs in a sweep or a workbook.
    """
    clause = ledger.cite("price")
    position = position_of_least(option.steps.unrounded for option in options)
    position = position.named("location.cheapest", "Cheapest location, by its number in the list", Unit.NUMBER, clause)
    uplift, transmission, land = (
        choose(position, candidates) for candidates in zip(*(option.site for option in options), strict=True)
    )
    return position, Site(
        uplift.named("location.plant_uplift", "Plant uplift", Unit.NUMBER, clause), transmission, land
    )


def _lines(groups: dict[str, Cost], terms: Terms, steps: BuildUp, prefix: str) -> dict[str, Line]:
    """Gives each cost its amount per MW and its share of the price.

    A capital cost's share is its part of the annualised capital, as in the 2025 determination's Table 7.
    """
    costs = [Cost(path, figure) for path, figure in _totals(terms, steps).items()]
    costs += [cost for group in groups.values() if group.is_given for cost in (group, *group.items)]
    lines: dict[str, Line] = {}
    for cost in costs:
        figure = cost.figure
        name = prefix + cost.path
        is_yearly = figure.unit is Unit.PER_YEAR
        per_mw = (figure / terms.capacity_credits).named(
            f"{name}.per_mw", f"{figure.label} per MW", Unit.PER_MW_YEAR if is_yearly else Unit.PER_MW
        )
        of_capital = None
        if is_yearly:
            share = if_zero(steps.unrounded, 0, per_mw / steps.unrounded)
        else:
            share = if_zero(steps.capital, 0, figure / steps.capital * lines["capital.annualised"].share)
            of_capital = if_zero(steps.capital, 0, figure / steps.capital)
            of_capital = of_capital.named(f"{name}.share_of_capital", f"{figure.label}, share of capital", Unit.RATE)
        lines[cost.path] = Line(
            cost, per_mw, share.named(f"{name}.share", f"{figure.label}, share", Unit.RATE), of_capital
        )
    return lines


def _totals(terms: Terms, steps: BuildUp) -> dict[str, Figure]:
    totals = {
        "capital.annualised": steps.annualised,  # first, as the other shares are parts of its share
        "capital.financing": steps.financing,
        "capital.total": steps.capital,
    }
    if terms.market_earnings:
        totals["capital.market_earnings"] = terms.market_earnings
        totals["capital.net_annualised"] = steps.net_annualised
    return totals
