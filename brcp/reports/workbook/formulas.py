"""Where each figure lives in the workbook, and its formula in terms of those cells."""

from collections.abc import Sequence
from typing import NamedTuple

from xlsxwriter.utility import quote_sheetname, xl_rowcol_to_cell

from brcp.figures.figure import Figure
from brcp.figures.notation import ExcelNotation

# Excel allows 255 arguments, and 8,192 characters in a formula.
_MOST_ARGUMENTS = 100
_LONGEST_CHAIN = 8


class Address(NamedTuple):
    sheet: str
    row: int
    column: int

    def seen_from(self, sheet: str, absolute: bool = False) -> str:
        cell: str = xl_rowcol_to_cell(self.row, self.column, absolute, absolute)
        return cell if sheet == self.sheet else f"{quote_sheetname(self.sheet)}!{cell}"


class Cells:
    """A figure's formula stands in its home cell. Wherever else it is shown refers to that cell."""

    def __init__(self, spare: Address) -> None:
        self.homes: dict[Figure, Address] = {}
        self.subtotals: list[tuple[Address, str, float]] = []
        self._shown: dict[tuple[str, Figure], Address] = {}
        self._spare = spare

    def place(self, figure: Figure, address: Address) -> None:
        self.homes.setdefault(figure, address)
        self._shown.setdefault((address.sheet, figure), address)

    def nearest(self, figure: Figure, sheet: str) -> Address | None:
        """A cell on the same sheet is easier to follow, and lets a sum be one range."""
        return self._shown.get((sheet, figure)) or self.homes.get(figure)

    def formula(self, figure: Figure, address: Address) -> str:
        home = self.homes[figure]
        if home != address:
            return "=" + home.seen_from(address.sheet)
        return "=" + _SheetNotation(self, address.sheet).formula(figure)

    def add_subtotal(self, figures: Sequence[Figure]) -> Address:
        sheet = self._spare.sheet
        formula = "=" + _SheetNotation(self, sheet).sum(figures)
        address = self._spare._replace(row=self._spare.row + len(self.subtotals))
        self.subtotals.append((address, formula, sum(figure.value for figure in figures)))
        return address


class _SheetNotation(ExcelNotation):
    def __init__(self, cells: Cells, sheet: str) -> None:
        super().__init__(lambda figure: address.seen_from(sheet) if (address := cells.nearest(figure, sheet)) else None)
        self._cells = cells
        self._sheet = sheet

    def sum(self, operands: Sequence[Figure]) -> str:
        arguments = self._ranges(operands)
        if len(arguments) == len(operands) <= _LONGEST_CHAIN or len(operands) == 2:
            return super().sum(operands)
        if len(arguments) > _MOST_ARGUMENTS:
            starts = range(0, len(operands), _MOST_ARGUMENTS)
            parts = [self._cells.add_subtotal(operands[start : start + _MOST_ARGUMENTS]) for start in starts]
            arguments = [self._range(parts[0], parts[-1])]
        return f"SUM({','.join(arguments)})"

    def _ranges(self, operands: Sequence[Figure]) -> list[str]:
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
