"""Western Australia's Benchmark Reserve Capacity Price.

The names in `__all__` are the public interface, and all else is private. Bad input raises `InputError`.
"""

from typing import TYPE_CHECKING

from brcp.errors import InputError, InputWarning

if TYPE_CHECKING:
    from brcp.api import (
        Alternatives,
        Assumptions,
        CapacityPrice,
        Cases,
        Comparison,
        CurvePrices,
        DebtFloor,
        DebtPremium,
        Determination,
        Explanation,
        Facility,
        Figures,
        Forecast,
        History,
        Imported,
        Ranking,
        Result,
        RiskFreeRate,
        Simulation,
        Solution,
        Submission,
        Sweep,
        Validation,
        Written,
        calculator,
        capacity_price,
        cases,
        compare,
        curve,
        debt_floor,
        debt_premium,
        determine,
        explain,
        facility,
        figures,
        forecast,
        history,
        import_scenario,
        load,
        report,
        risk_free_rate,
        sensitivity,
        simulate,
        solve,
        validate,
    )

__version__ = "1.3.0"
__all__ = [
    "Alternatives",
    "Assumptions",
    "CapacityPrice",
    "Cases",
    "Comparison",
    "CurvePrices",
    "DebtFloor",
    "DebtPremium",
    "Determination",
    "Explanation",
    "Facility",
    "Figures",
    "Forecast",
    "History",
    "Imported",
    "InputError",
    "InputWarning",
    "Ranking",
    "Result",
    "RiskFreeRate",
    "Simulation",
    "Solution",
    "Submission",
    "Sweep",
    "Validation",
    "Written",
    "calculator",
    "capacity_price",
    "cases",
    "compare",
    "curve",
    "debt_floor",
    "debt_premium",
    "determine",
    "explain",
    "facility",
    "figures",
    "forecast",
    "history",
    "import_scenario",
    "load",
    "report",
    "risk_free_rate",
    "sensitivity",
    "simulate",
    "solve",
    "validate",
]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        # Loaded on first use, so that the command line does not pay for it.
        if name not in __all__:
            raise AttributeError(f"module 'brcp' has no attribute {name!r}")
        from brcp import api

        return getattr(api, name)

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
