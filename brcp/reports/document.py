"""What every result is shaped into: a title, some sentences, and tables of numbers with units."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import Literal, NamedTuple

from brcp.graph.figure import Figure
from brcp.graph.units import Unit


class Number(NamedTuple):
    """A number in a table.

    `digits` are decimals as shown, by default the unit's. With its `figure` it is live in a workbook. If it
    `is_published`, a workbook shows `value` until an input changes, and only then the figure.
    """

    value: float
    unit: Unit
    digits: int | None = None
    signed: bool = False
    second_hand: bool = False
    figure: Figure | None = None
    currency: str = ""
    is_published: bool = False

    @property
    def symbol(self) -> str:
        return self.unit.symbol and self.unit.in_currency(self.currency)


class Bar(NamedTuple):
    """A bar for the terminal. Its parts lie between 0 and 1, and each is light or dark."""

    parts: tuple[tuple[float, float, bool], ...]


class Within(NamedTuple):
    """Yes or no: whether a difference is within its tolerance."""

    agrees: bool
    difference: Figure
    tolerance: float


class Live(NamedTuple):
    """A date or a word that follows a figure in a workbook. In the `formula`, {} stands for that figure's cell."""

    value: date | str
    formula: str
    figure: Figure


# None is shown as n/a, and "" as a blank.
Cell = Number | Bar | Within | Live | date | str | None


class Row(NamedTuple):
    """A row of a table. `key` names the row in CSV, and does not change when a label does."""

    label: str
    cells: Sequence[Cell]
    key: str = ""
    style: Literal["", "item", "total"] = ""


class Table(NamedTuple):
    """A table of a result.

    `corner` heads the column of labels. `in_csv` gives any column whose name there is not its heading.
    """

    key: str
    title: str
    columns: Sequence[str]
    rows: Sequence[Row]
    notes: Sequence[str] = ()
    corner: str = ""
    in_csv: Mapping[str, str] = {}
    is_numeric: bool = False  # whether every column is aligned as numbers are, even where it holds words

    def with_only(self, positions: Sequence[int]) -> "Table":
        """The table with only some of its columns, counted from 0."""
        rows = [row._replace(cells=[row.cells[position] for position in positions]) for row in self.rows]
        return self._replace(columns=[self.columns[position] for position in positions], rows=rows)


class Branch(NamedTuple):
    """One entry of an outline."""

    heading: str
    details: list[str]
    branches: list["Branch"]


class Series(NamedTuple):
    """A line, and a point to mark on it. `colour` is a meaning in the palette. Lines with none are shades of one."""

    name: str
    points: list[tuple[float, float]]
    marked: tuple[float, float] | None = None
    colour: str = ""


class LineChart(NamedTuple):
    """A chart of lines.

    With `categories`, x counts them from 0 and each is a step. Those from `forecast_from` on are not on record.
    """

    title: str
    x_label: str
    y_label: str
    series: list[Series]
    categories: Sequence[str] = ()
    from_zero: bool = True
    forecast_from: int | None = None
    forecast_label: str = "Forecast"
    is_short: bool = False  # to leave room on a paper's first page


class Panels(NamedTuple):
    """A small chart for each series, all on one scale."""

    title: str
    x_label: str
    y_label: str
    series: list[Series]


class Span(NamedTuple):
    """A bar from one value to another, in the row of its label. `group` is its entry in the legend.

    `colour` is a meaning in the palette.
    """

    row: int
    start: float
    end: float
    group: str = ""
    colour: str = "brcp"


class BarChart(NamedTuple):
    """Horizontal bars. Each row has a label at its left and a note at its right.

    In a waterfall each bar starts where the last one ended, and a bar of no length is a level.
    """

    title: str
    x_label: str
    rows: list[tuple[str, str]]
    spans: list[Span]
    baseline: float | None = None
    is_waterfall: bool = False


class Histogram(NamedTuple):
    title: str
    x_label: str
    edges: list[float]
    shares: list[float]
    marks: dict[str, float]


class FanChart(NamedTuple):
    """A chart of percentiles by year. `levels` has each percentile's value in each year."""

    title: str
    y_label: str
    years: list[str]
    levels: dict[int, list[float]]


Chart = LineChart | Panels | BarChart | Histogram | FanChart


class Document(NamedTuple):
    """A whole result, ready for any format.

    An `outline` stands in for the tables where a format can nest. A terminal also draws the `plot`. A terminal shows
    the `brief` version if there is one. That leaves out what only a file needs to hold.
    """

    title: str
    lead: Sequence[str]
    tables: Sequence[Table]
    notes: Sequence[str] = ()
    outline: Branch | None = None
    plot: LineChart | None = None
    brief: "Document | None" = None


def shown(figure: Figure | None, digits: int | None = None) -> Number | None:
    return Number(figure.value, figure.unit, digits, figure=figure, currency=figure.currency) if figure else None
