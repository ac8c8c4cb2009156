"""Writes a step of the graph as text for a reader, or as an Excel formula."""

from collections.abc import Callable, Sequence

from brcp.graph.figure import Figure
from brcp.graph.operators import NEGLIGIBLE, Operator

_ADDS, _MULTIPLIES, _NEGATES, _RAISES, _ATOM = range(5)
_FEW_OPTIONS = 4
_INFIX = {Operator.SUBTRACT: ("-", _ADDS), Operator.MULTIPLY: ("*", _MULTIPLIES), Operator.DIVIDE: ("/", _MULTIPLIES)}


class Notation:
    """Arithmetic as a reader would write it. `refer` names an operand, or gives None to write it out."""

    space = " "

    def __init__(self, refer: Callable[[Figure], str | None]) -> None:
        self.refer = refer

    def formula(self, figure: Figure) -> str:
        return self._write(figure)[0]

    def operand(self, figure: Figure, binding: int = _ADDS) -> str:
        """An operand, in brackets if it binds less tightly than its place needs."""
        text, strength = self._operand(figure)
        return f"({text})" if strength < binding else text

    def _operand(self, figure: Figure) -> tuple[str, int]:
        reference = self.refer(figure)
        if reference is None:
            return self._write(figure)
        return reference, _ADDS if reference.startswith("-") else _ATOM

    def _write(self, figure: Figure) -> tuple[str, int]:
        operator, operands = figure.operator, figure.operands
        if not operands:
            return f"{figure.value:.15g}", _ATOM if figure.value >= 0 else _ADDS
        if operator is Operator.SAME:
            return self._operand(operands[0])
        if operator is Operator.SUM:
            return self.sum(operands), _ADDS
        if operator is Operator.NEGATE:
            return "-" + self.operand(operands[0], _ATOM), _NEGATES
        if operator is Operator.POWER:
            return "^".join(self.operand(operand, _ATOM) for operand in operands), _RAISES
        if operator in _INFIX:
            sign, strength = _INFIX[operator]
            left, right = self.operand(operands[0], strength), self.operand(operands[1], strength + 1)
            return self.space.join((left, sign, right)), strength
        taken = self.branch_taken(figure)
        if taken:
            return self._operand(taken)
        return self.function(operator, operands), _ATOM

    def sum(self, operands: Sequence[Figure]) -> str:
        return f"{self.space}+{self.space}".join(map(self.operand, operands))

    def branch_taken(self, figure: Figure) -> Figure | None:
        """Gives the branch that applies, where a guard against dividing by zero offers two."""
        if figure.operator is not Operator.IF_ZERO:
            return None
        test, zero, otherwise = figure.operands
        return zero if abs(test.value) < NEGLIGIBLE else otherwise

    def function(self, operator: Operator, operands: Sequence[Figure]) -> str:
        name = {Operator.LEAST: "min", Operator.GREATEST: "max", Operator.ROUND: "round_to_nearest"}
        return f"{name.get(operator, operator.name.lower())}({'; '.join(map(self.operand, operands))})"


class ExcelNotation(Notation):
    """The same step as an Excel formula, with every branch live."""

    space = ""

    def branch_taken(self, figure: Figure) -> None:
        return None

    def column(self, operands: Sequence[Figure]) -> str:
        """A range that holds some figures in order. Only a workbook knows one."""
        raise NotImplementedError

    def ranges(self, operands: Sequence[Figure]) -> list[str]:
        """Writes some figures, in order, as a function's arguments. Only a workbook can join them into ranges."""
        return [*map(self.operand, operands)]

    def function(self, operator: Operator, operands: Sequence[Figure]) -> str:
        if operator is Operator.PRESENT_VALUE:
            return f"NPV({self.operand(operands[0])},{','.join(self.ranges(operands[1:]))})"
        if operator is Operator.CHOOSE and len(operands) <= _FEW_OPTIONS + 1:
            return f"CHOOSE({','.join(map(self.operand, operands))})"
        if operator is Operator.POSITION_OF_LEAST:
            options = self.column(operands)
            return f"MATCH(MIN({options}),{options},0)"
        if operator is Operator.CHOOSE:
            return f"INDEX({self.column(operands[1:])},{self.operand(operands[0])})"
        arguments = [*map(self.operand, operands)]
        if operator is Operator.ROUND:
            number, step = (argument if argument.isalnum() else f"({argument})" for argument in arguments)
            return f"(ROUND({number}/{step},0)*{step})"
        if operator is Operator.IF_ZERO:
            return f"IF(ABS({arguments[0]})<{NEGLIGIBLE:.9f},{arguments[1]},{arguments[2]})"
        if operator is Operator.AT_LEAST:
            return f"IF({arguments[0]}>={arguments[1]}-{NEGLIGIBLE:.9f},1,0)"
        return f"{'MIN' if operator is Operator.LEAST else 'MAX'}({','.join(arguments)})"
