"""Converts a cost per MW or per MWh to dollars."""

from typing import NamedTuple

from brcp.assumptions.items import PLANT
from brcp.assumptions.year_file import Provider
from brcp.errors import Fault, InputError
from brcp.graph.figure import Figure
from brcp.graph.units import Unit
from brcp.method.ledger import Ledger
from brcp.reading.fields import Value

_WORDS = {"credit": "capacity credits", "nameplate": "nameplate"}


class Size(NamedTuple):
    """A plant's nameplate power and credits in MW, and its storage in MWh."""

    provider: Provider
    power: Figure
    energy: Figure | None
    credits: Figure

    def roughly(self, unit: Unit) -> float:
        """What $1 in `unit` comes to for the whole plant, for judging a number. It is 0 per MWh with no storage."""
        if unit is Unit.PER_MWH:
            return self.energy.value if self.energy else 0
        return self.credits.value if unit is Unit.PER_MW else 1


def in_dollars(ledger: Ledger, size: Size, amount: Figure, written: Value, per: str | None = None) -> Figure:
    """Converts an amount, which may be per MW or MWh, to $ or $/year. `per` is the item's own basis, if it has one."""
    if written.unit is Unit.PER_MWH:
        assert size.energy
        return amount * size.energy
    return amount * megawatts(ledger, size, written, per) if written.unit is Unit.PER_MW else amount


def megawatts(ledger: Ledger, size: Size, written: Value, per: str | None = None) -> Figure:
    """What a cost per MW is multiplied by. Unless a basis is stated, that is the procedure's."""
    stated = size.provider.node.child("unit_costs_per")
    is_derated_plant = ledger.procedure.has_summer_derating and ledger.declared(written.path).cost_group is PLANT
    basis = per or size.provider.unit_costs_per or ("nameplate" if is_derated_plant else "credit")
    if not per and stated is None and written.is_per_kilowatt:
        ledger.tied[size.power] = size.credits
    if not per and size.power.value != size.credits.value:
        if stated is None and written.is_per_kilowatt:
            message = (
                f"{written.node} could be per kW of the {size.power.value:,g} MW nameplate, or of the "
                f"{size.credits.value:,g} MW of credits. "
                f"Give {size.provider.node.path}.unit_costs_per as nameplate or credit."
            )
            raise InputError(written.node.fault("unit-cost-basis", message))
        # Whoever writes a cost in a scenario may not have seen the basis in its base.
        if (not is_derated_plant) if stated is None else _is_beneath(ledger, stated.place.file, written):
            ledger.assumed_bases.append((written, basis, size.provider))
            if ledger.takes_other_basis:
                basis = _other(basis)
    return size.power if basis == "nameplate" else size.credits


def _other(basis: str) -> str:
    return "credit" if basis == "nameplate" else "nameplate"


def _is_beneath(ledger: Ledger, file: str, written: Value) -> bool:
    sources = ledger.assumptions.layer.sources
    return sources.index(file) > sources.index(written.node.place.file)


def basis_finding(ledger: Ledger, other_peak: Figure, other_flexible: Figure | None) -> Fault:
    """Says which basis was assumed for unit costs, and what the price would be on the other."""
    written, basis, provider = ledger.assumed_bases[0]
    other = other_flexible if other_flexible and ledger.declared(written.path).of_flexible_plant else other_peak
    message = (
        f"Unit costs such as {written.path} are taken per MW of {_WORDS[basis]}. Per MW of {_WORDS[_other(basis)]} "
        f"the price would be {other.value:,.0f} dollars. Say which with {provider.node.path}.unit_costs_per."
    )
    # Costs per kW on a plant of new sizes have probably not been weighed against the basis that they inherit.
    nodes = [size.node for size in (provider.power_mw, provider.capacity_credits) if size]
    places = {node.place.file for node in (*nodes, provider.node.child("unit_costs_per")) if node}
    is_doubtful = (
        len(places) > 1
        and basis == "credit"
        and any(unit_cost.is_per_kilowatt for unit_cost, _, _ in ledger.assumed_bases)
    )
    return written.node.fault("unit-cost-basis", message, "warning" if is_doubtful else "note")
