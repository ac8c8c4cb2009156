"""How every workbook looks."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from typing import Any

import xlsxwriter

from brcp.errors import harmless
from brcp.graph.units import Unit
from brcp.reports.document import Number
from brcp.reports.wording import decimals

_STYLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 14, "font_color": "#14375A"},
    "caption": {"bold": True, "font_size": 12, "font_color": "#14375A"},
    "header": {"bold": True, "font_color": "#FFFFFF", "bg_color": "#14375A", "text_wrap": True, "valign": "bottom"},
    "note": {"font_color": "#55616D", "text_wrap": True},
    "quiet": {"font_color": "#55616D"},
    "changed": {"bold": True, "font_color": "#000000", "bg_color": "#F9B96A"},
    "invalid": {"bold": True, "font_color": "#FFFFFF", "bg_color": "#A4161A"},
    "input": {"font_color": "#0000FF", "bg_color": "#FFF9DB", "border": 1, "border_color": "#C8C8C8"},
    "total": {"bold": True, "bg_color": "#F1F4F7"},
    "item": {"align": "left", "indent": 1},
    "text": {"text_wrap": True},
    "right": {"align": "right"},
    "": {},
}


@contextmanager
def new_workbook(title: str) -> Iterator[tuple[Any, io.BytesIO]]:
    """A workbook, and the buffer that holds it once it is closed."""
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(
        buffer, {"in_memory": True, "default_format_properties": {"font_name": "Arial", "font_size": 10}}
    ) as book:
        # A fixed date keeps the bytes the same from run to run.
        book.set_properties({"title": harmless(title)[:255], "created": datetime(2000, 1, 1)})
        yield book, buffer


class Styles:
    def __init__(self, book: Any) -> None:
        self._book = book
        self._formats: dict[tuple[str, ...], Any] = {}

    def get(self, *styles: str, number: str = "General") -> Any:
        key = (*styles, number)
        if key not in self._formats:
            properties = {name: value for style in styles for name, value in _STYLES[style].items()}
            self._formats[key] = self._book.add_format({"valign": "top", "num_format": number, **properties})
        return self._formats[key]

    def conditional(self, style: str) -> Any:
        """Makes a conditional format. It holds only what it changes, so that a cell keeps its number format."""
        return self._book.add_format(_STYLES[style])


def number_format(number: Number) -> str:
    digits = decimals(number)
    if number.unit is Unit.NUMBER and number.digits is None:
        digits = max(digits, 2)
    is_small_size = number.unit in (Unit.MW, Unit.MWH, Unit.YEARS, Unit.HOURS, Unit.HECTARES) and number.value < 1000
    if is_small_size and not digits and not number.signed:
        return "General"  # so that a fraction typed in is not hidden
    suffix = {Unit.RATE: "%", Unit.BASIS_POINTS: '" bp"'}.get(number.unit, "")
    if number.second_hand:
        suffix += '"*"'
    pattern = "#,##0" + ("." + "0" * digits if digits else "") + suffix
    return f"+{pattern};-{pattern};{pattern}" if number.signed else pattern
