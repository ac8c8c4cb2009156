"""Finds an investment's internal rate of return."""

import numpy as np

from brcp.graph.arrays import Program
from brcp.graph.figure import constant, present_value
from brcp.pricing.investment import Investment, financed

_LOWEST = -0.9
_HIGHEST = 10.0
_POINTS = 4001


def rates_of_return(investment: Investment) -> list[float]:
    """Each discount rate from -90% to 1,000% at which the best arrangement's cash flows have no net present value."""
    from scipy.optimize import brentq

    rate = constant(0)
    capital = financed(investment.capital, rate, investment.financing_years)
    program = Program([rate], [present_value(rate, [year.net for year in investment.cash_flows]) - capital])

    def value_at(number: float) -> float:
        return float(program.run([np.array([number])])[0][0])

    rates = np.geomspace(1 + _LOWEST, 1 + _HIGHEST, _POINTS) - 1
    is_positive = program.run([rates])[0] > 0
    crossings = np.flatnonzero(is_positive[:-1] != is_positive[1:])
    return [brentq(value_at, rates[place], rates[place + 1], xtol=1e-14) for place in crossings]
