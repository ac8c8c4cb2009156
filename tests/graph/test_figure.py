import math

import numpy as np
import pytest
from hypothesis import given as for_all
from hypothesis import strategies as st
from pytest import approx

from brcp.graph.arrays import Program
from brcp.graph.figure import (
    Origin,
    between,
    choose,
    constant,
    given,
    if_zero,
    position_of_least,
    rounded,
    total,
    walk,
)
from brcp.graph.notation import ExcelNotation, Notation
from brcp.graph.units import Unit


def named(name, number):
    return given(number, name, name, Unit.NUMBER, "", Origin("file", name))


@pytest.mark.parametrize(
    ("number", "step", "expected"),
    [
        (1.15 * 3000, 100, 3500),
        (250, 100, 300),
        (-250, 100, -300),
        (3449.999, 100, 3400),
        (0.10105, 0.0001, 0.1011),
        (0.10103976, 0.0001, 0.101),
        (2.675, 0.01, 2.68),
    ],
)
def test_rounding_is_excels(number, step, expected):
    figure = named("x", number)
    result = rounded(figure, constant(step))
    assert result.value == expected
    assert Program([figure], [result]).run([np.array([number])])[0][0] == expected


@for_all(st.floats(-3, 3), st.floats(0.1, 3))
def test_arrays_agree_with_single_numbers_on_every_operator(x, y):
    def build(a, b):
        options = [a * b, a + b + 1, -a]
        picked = choose(position_of_least(options), [b, a - b, b**a])
        return total([picked, if_zero(a, 7, b / a), between(a, 0, b), rounded(b, constant(0.25))])

    a, b = named("a", 1), named("b", 2)
    (result,) = Program([a, b], [build(a, b)]).run([np.array([x]), np.array([y])])
    assert result[0] == approx(build(named("a", x), named("b", y)).value, rel=1e-12, abs=1e-12)


def test_an_impossible_step_gives_nan_and_spares_the_branch_that_is_taken():
    zero = named("rate", 0)
    assert math.isnan((1 / zero).value)
    assert if_zero(zero, 15, 1 / zero).value == 15


def test_a_long_chain_needs_no_recursion():
    figure = named("x", 1)
    for _ in range(5000):
        figure = figure * 1
    assert len(list(walk([figure]))) == 10_001


@pytest.mark.parametrize(
    ("build", "plain", "excel"),
    [
        (lambda a, b: a - (b - a), "a - (b - a)", "a-(b-a)"),
        (lambda a, b: a / (b * a), "a / (b * a)", "a/(b*a)"),
        (lambda a, b: (1 + a) ** -b, "(1 + a)^(-b)", "(1+a)^(-b)"),
        (lambda a, b: -(a**b), "-(a^b)", "-(a^b)"),
        (lambda a, b: if_zero(a, b, b / a), "b / a", "IF(ABS(a)<0.000000001,b,b/a)"),
        (lambda a, b: 1 / rounded(a + b, b), "1 / round_to_nearest(a + b; b)", "1/(ROUND((a+b)/b,0)*b)"),
    ],
)
def test_formulas_are_written_with_the_brackets_that_they_need(build, plain, excel):
    figure = build(named("a", 2), named("b", 3))
    assert [
        notation(lambda operand: operand.name or None).formula(figure) for notation in (Notation, ExcelNotation)
    ] == [
        plain,
        excel,
    ]
