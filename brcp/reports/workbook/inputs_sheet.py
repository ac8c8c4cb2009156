"""The sheet of inputs. Formulas read each input through a check, so that a cleared or mistyped one gives an error."""

from collections.abc import Sequence
from typing import Any

from brcp.analysis.explanation import provenance
from brcp.errors import harmless
from brcp.graph.figure import Figure, walk
from brcp.graph.notation import ExcelNotation
from brcp.graph.units import Bounds, Unit
from brcp.modelling.model import LARGEST_FIGURE, Model
from brcp.reports.views.description import describe
from brcp.reports.views.determination_tables import figure_cell
from brcp.reports.views.input_tables import input_label, inputs_by_section, why_fixed
from brcp.reports.workbook.cell_formulas import Address
from brcp.reports.workbook.checks_sheet import MOVED_INPUTS
from brcp.reports.workbook.page_setup import row_height, set_up, write_notes
from brcp.reports.workbook.styles import Styles, number_format
from brcp.reports.workbook.workbook_plan import INPUTS
from brcp.spreadsheets.report_layout import TITLE_ROW

_COLUMNS = {"Input": 38, "Value": 15, "Original": 15, "Unit": 11, "Source": 72, "Path": 40, "State": 10, "Used": 15}
_LEAD = (
    "Shaded cells are inputs. Each is named after its path, with _ for each dot. "
    "A changed one turns orange. One that is "
    "cleared, mistyped or out of range turns red, and whatever rests on it shows #N/A. Do not sort these rows."
)
_HEADER = 2
_VALUE, _STATE, _USED = 1, 6, 7


class InputsSheet:
    """The Inputs sheet.

    `typed` has the cell that each input is typed in, and `used` the one that formulas refer to.
    """

    def __init__(self, model: Model, market: Sequence[Figure]) -> None:
        self._model = model
        sections = list(inputs_by_section(model).items())
        if market:
            sections.append(("The market's target and credits", [("", figure) for figure in market]))
        self.paths = {figure: path for _, group in sections for path, figure in group}
        self._rows: list[str | tuple[str, Figure]] = []
        for title, group in sections:
            self._rows += [title, *group]
        self.typed = {
            entry[1]: Address(INPUTS, row, _VALUE)
            for row, entry in enumerate(self._rows, _HEADER + 1)
            if not isinstance(entry, str)
        }
        self.used = {figure: address._replace(column=_USED) for figure, address in self.typed.items()}
        self._end = _HEADER + len(self._rows) + 1
        self._states = f"{INPUTS}!$G${_HEADER + 2}:$G${self._end}"

    def until_changed(self, before: str, after: str) -> str:
        """A formula that gives one thing while the inputs are as they were written, and another once they are not."""
        counts = [f'COUNTIF({self._states},"{state}")' for state in ("changed", "invalid")]
        return f"=IF({'+'.join(counts)}+{MOVED_INPUTS}=0,{before},{after})"

    def title_formula(self, title: str | None) -> str:
        """A formula for a sheet's title, marked as a scenario once an input changes. None means the model's title."""
        states = self._states
        text = f"{INPUTS}!$B${self._end + 2}" if title is None else '"' + title.replace('"', '""') + '"'
        lead = "Scenario, changed from: " if title is None else "Scenario: "
        changed = f'IF(COUNTIF({states},"changed")>0,"{lead}","")'
        in_order = f'IF(COUNTIF({states},"invalid")>0,"An input is not valid: ",{changed})&{text}'
        return f'=IF({MOVED_INPUTS}>0,"The Inputs sheet has been sorted. Undo the sort to see results.",{in_order})'

    def write(self, page: Any, styles: Styles) -> None:
        widths = list(_COLUMNS.values())
        about = describe(self._model)
        set_up(page, widths, about.mark)
        page.write_formula(0, 0, self.title_formula("Inputs"), styles.get("title"), "Inputs")
        write_notes(page, styles, 1, [_LEAD], widths[:5])
        page.print_area(0, 0, self._end - 1, 4)
        for column, heading in enumerate(_COLUMNS):
            page.write_string(
                _HEADER, column, heading, styles.get("header", "right" if column in (1, 2, _USED) else "item")
            )
        page.freeze_panes(_HEADER + 1, 0)
        page.repeat_rows(_HEADER)
        for row, entry in enumerate(self._rows, _HEADER + 1):
            if isinstance(entry, str):
                page.write_string(row, 0, entry, styles.get("total"))
                page.write_row(row, 1, [None] * (len(widths) - 1), styles.get("total"))
                page.write_formula(row, _USED, _unless_sorted('""'), styles.get("total"), "")
            else:
                self._write_input(page, styles, row, *entry)
        page.write_string(self._end + 1, 0, TITLE_ROW, styles.get("note"))
        page.write_string(self._end + 1, 1, harmless(about.heading), styles.get("quiet"))
        for state, style in (("changed", "changed"), ("invalid", "invalid"), ("no effect", "invalid")):
            rule = {"type": "formula", "criteria": f'=$G{_HEADER + 2}="{state}"', "format": styles.conditional(style)}
            for column in (_VALUE, _STATE):
                page.conditional_format(_HEADER + 1, column, self._end - 1, column, rule)

    def _write_input(self, page: Any, styles: Styles, row: int, path: str, figure: Figure) -> None:
        number = figure_cell(figure)
        assert number and figure.origin
        pattern = number_format(number)
        bounds = figure.origin.bounds
        reason = why_fixed(self._model, figure) if path else ""
        texts = {
            0: input_label(figure),
            3: "%" if figure.unit is Unit.RATE else number.symbol,
            4: f"{reason} {provenance(figure, with_folder=False)}".strip(),
            5: path,
        }
        for column, text in texts.items():
            page.write_string(row, column, harmless(text), styles.get("text", "item"))
        page.set_row(row, row_height([(text, [*_COLUMNS.values()][column] - 3) for column, text in texts.items()]))
        page.write_number(row, 2, figure.value, styles.get("quiet", number=pattern))
        if reason:
            _write_fact(page, styles, row, figure.value, pattern)
            return
        page.write_number(row, _VALUE, figure.value, styles.get("input", number=pattern))
        page.data_validation(row, _VALUE, row, _VALUE, _legal_values(bounds, figure.unit))
        value, original, state = (f"{letter}{row + 1}" for letter in "BCG")
        tests = [f"{value}{test}" for test in _tests(bounds)]
        notation = ExcelNotation(
            lambda operand: self.typed[operand].seen_from(INPUTS) if operand in self.typed else None
        )
        for low, high, _ in self._model.limits:
            if figure in walk([low]) and all(operand in self.typed for operand in walk([high]) if operand.origin):
                tests.append(f"{notation.operand(low)}<={notation.operand(high)}")
        formula = (
            f'=IF(ISNUMBER({value}),IF(AND({",".join(tests)}),IF({value}={original},"","changed"),"invalid"),"invalid")'
        )
        page.write_formula(row, _STATE, formula, styles.get("item"), "")
        checked = f'=IF(OR({state}="invalid",{MOVED_INPUTS}>0),NA(),{value})'
        page.write_formula(row, _USED, checked, styles.get("quiet", number=pattern), figure.value)


def _write_fact(page: Any, styles: Styles, row: int, value: float, pattern: str) -> None:
    """Writes an input that reaches no result.

    An input that reaches no result is not shaded, and the other sheets keep its original value.
    """
    page.write_number(row, _VALUE, value, styles.get(number=pattern))
    refusal = "No result depends on this value. The reason is beside it, under Source."
    page.data_validation(
        row, _VALUE, row, _VALUE, {"validate": "decimal", "criteria": "==", "value": value, "error_message": refusal}
    )
    page.write_formula(row, _STATE, f'=IF(B{row + 1}=C{row + 1},"","no effect")', styles.get("item"), "")
    page.write_formula(row, _USED, _unless_sorted(f"C{row + 1}"), styles.get("quiet", number=pattern), value)


def _unless_sorted(value: str) -> str:
    """A formula for the Used column that gives #N/A after a sort, which can put any row in an input's place."""
    return f"=IF({MOVED_INPUTS}>0,NA(),{value})"


def _ends(bounds: Bounds) -> tuple[float, float]:
    return max(bounds.low, -LARGEST_FIGURE), min(bounds.high, LARGEST_FIGURE)


def _tests(bounds: Bounds) -> list[str]:
    low, high = _ends(bounds)
    return [f"{'>' if bounds.open_low else '>='}{low:.16g}", f"{'<' if bounds.open_high else '<='}{high:.16g}"]


def _legal_values(bounds: Bounds, unit: Unit) -> dict[str, Any]:
    """Excel's own check, which sees only what is typed, and not what is pasted or cleared."""
    low, high = _ends(bounds)
    return {
        "validate": "decimal",
        "criteria": "between",
        "minimum": low + 1e-9 * bounds.open_low,
        "maximum": high - 1e-9 * bounds.open_high,
        "error_message": f"This must be a number, {bounds.describe(unit)}.",
    }
