"""Where each figure lives in the workbook, and its formula in terms of those cells."""

from collections.abc import Sequence
from typing import NamedTuple

from xlsxwriter.utility import quote_sheetname, xl_rowcol_to_cell

from brcp.graph.figure import Figure
from brcp.graph.notation import ExcelNotation
from brcp.spreadsheets.report_layout import NO_SINGLE_RATE

PART_LABEL = "Part of a long formula"

# Excel allows 255 arguments, and 8,192 characters in a formula.
_MOST_ARGUMENTS = 100
_LONGEST_SUM = 4000
_LONGEST_CHAIN = 8


class Address(NamedTuple):
    sheet: str
    row: int
    column: int

    def seen_from(self, sheet: str, absolute: bool = False) -> str:
        cell: str = xl_rowcol_to_cell(self.row, self.column, absolute, absolute)
        return cell if sheet == self.sheet else f"{quote_sheetname(self.sheet)}!{cell}"


class RateSearch(NamedTuple):
    """What the search for a rate of return gives: how many rates there are, and the rate that it finds."""

    crossings: Figure
    rate: Figure


class Cells:
    """Knows the cell of each figure.

    A figure's formula stands in its home cell. Any other cell that shows the figure refers to that one.
    """

    def __init__(self, spare: Address, inputs: dict[Figure, Address], search: RateSearch | None) -> None:
        self._search = search
        self.homes = dict(inputs)
        self.parts: list[tuple[Address, str, float]] = []
        self._shown: dict[tuple[str, Figure], Address] = {}
        self._spare = spare

    def place(self, figure: Figure, address: Address) -> None:
        self.homes.setdefault(figure, address)
        self._shown.setdefault((address.sheet, figure), address)

    def nearest(self, figure: Figure, sheet: str) -> Address | None:
        """Gives the best cell by which to refer to a figure.

        A cell on the same sheet is easier to follow, and lets a sum be one range.
        """
        return self._shown.get((sheet, figure)) or self.homes.get(figure)

    def formula(self, figure: Figure, address: Address) -> str:
        home = self.homes[figure]
        if home != address:
            return "=" + home.seen_from(address.sheet)
        notation = _SheetNotation(self, address.sheet)
        if not figure.may_be_missing:
            return "=" + notation.formula(figure)
        if not self._search:
            return f'="{NO_SINGLE_RATE}"'
        count, rate = map(notation.operand, self._search)
        return f'=IF({count}=1,{rate},"{NO_SINGLE_RATE}")'

    def add_parts(self, groups: Sequence[Sequence[Figure]]) -> tuple[Address, Address]:
        """Puts the sum of each group in a spare cell, one under another. It gives the first cell and the last."""
        notation = _SheetNotation(self, self._spare.sheet)
        formulas = [f"={notation.sum(group)}" for group in groups]
        for formula, group in zip(formulas, groups, strict=True):
            address = self._spare._replace(row=self._spare.row + len(self.parts))
            self.parts.append((address, formula, sum(figure.value for figure in group)))
        return self.parts[-len(groups)][0], self.parts[-1][0]


class _SheetNotation(ExcelNotation):
    def __init__(self, cells: Cells, sheet: str) -> None:
        super().__init__(lambda figure: address.seen_from(sheet) if (address := cells.nearest(figure, sheet)) else None)
        self._cells = cells
        self._sheet = sheet

    def sum(self, operands: Sequence[Figure]) -> str:
        arguments = self.ranges(operands)
        if len(arguments) == len(operands) <= _LONGEST_CHAIN or len(operands) == 2:
            return super().sum(operands)
        if len(arguments) > _MOST_ARGUMENTS or sum(map(len, arguments)) > _LONGEST_SUM:
            size = min(_MOST_ARGUMENTS, len(operands) // 2)
            parts = [operands[start : start + size] for start in range(0, len(operands), size)]
            arguments = [self._range(*self._cells.add_parts(parts))]
        return f"SUM({','.join(arguments)})"

    def column(self, operands: Sequence[Figure]) -> str:
        """Gives a range that holds some figures in order.

        Figures that do not already stand one under another are copied to spare cells that do.
        """
        ranges = self.ranges(operands) if all(self._cells.nearest(figure, self._sheet) for figure in operands) else []
        return ranges[0] if len(ranges) == 1 else self._range(*self._cells.add_parts([[figure] for figure in operands]))

    def ranges(self, operands: Sequence[Figure]) -> list[str]:
        runs: list[list[Address] | str] = []
        for operand in operands:
            address = self._cells.nearest(operand, self._sheet)
            last = runs[-1] if runs else ""
            if address and isinstance(last, list) and last[-1]._replace(row=last[-1].row + 1) == address:
                last.append(address)
            else:
                runs.append([address] if address else self.operand(operand))
        return [run if isinstance(run, str) else self._range(run[0], run[-1]) for run in runs]

    def _range(self, first: Address, last: Address) -> str:
        return first.seen_from(self._sheet) + (f":{last.seen_from(last.sheet)}" if last != first else "")
