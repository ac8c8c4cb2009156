"""Many cases, a row for each."""

from typing import Any, NamedTuple

from brcp.analysis.cases import CaseRun, Values
from brcp.graph.units import Unit
from brcp.reading.tree import Scalar, normal_path, shown_path
from brcp.reports.document import Cell, Document, Number, Row, Table
from brcp.reports.views import studied
from brcp.reports.views.description import describe
from brcp.reports.wording import as_given, changes_as_shown, decimals, in_prose

_SAMPLE = 200
_CAUTIONS = ("default-case", "dates-differ", "sunk-capital")


class _CaseFields(NamedTuple):
    case: str
    values: dict[str, float | str]
    price: float
    rounded_price: float


class Case(_CaseFields):
    """One case and its results.

    `values` has the inputs that the case sets, by path. `price` is the figure that is studied. It unpacks into those
    four. It also has the `figures` that were asked for, and its `comments` by heading.
    """

    figures: dict[str, float]
    comments: dict[str, str]


def _input_column(path: str, values: Values) -> tuple[str, list[Cell]]:
    figures = [figure for figure in dict.fromkeys(values.figures) if figure]
    numbers = [
        as_given(number, figure.unit)
        for number, figure in zip(values.given[:_SAMPLE], values.figures, strict=False)
        if figure and isinstance(number, float)
    ]
    digits = max(map(decimals, numbers), default=None)
    is_one_unit = len({(figure.unit, figure.currency) for figure in figures}) == 1
    unit, currency = (figures[0].unit, figures[0].currency) if figures else (Unit.NUMBER, "")
    cells: list[Cell] = []
    for given, figure in zip(*values, strict=True):
        if not (figure and isinstance(given, float)):
            cells.append(str(given or ""))
        elif is_one_unit:
            cells.append(Number(given, unit, digits, currency=currency))
        else:
            cells.append(in_prose(given, figure.unit, as_given(given, figure.unit).digits, figure.currency))
    return figures[0].label if figures else path, cells


def _with_the_bases_values(cases: CaseRun) -> dict[str, Values]:
    """What the cases give each input, with the file's own value in each case that changes nothing."""
    model = cases.model
    columns = [values.given for values in cases.values.values()]
    unchanged = [case for case, row in enumerate(zip(*columns, strict=True)) if row.count(None) == len(row)]
    filled = {}
    for path, values in cases.values.items():
        given, figures = list(values.given), list(values.figures)
        own = model.input_at(path) or model.figures.get(shown_path(path))
        word = model.layer.tree.descend(normal_path(path))
        typed = str(word) if isinstance(word, Scalar) else None
        for case in unchanged:
            given[case] = own.value if own else typed
            figures[case] = own
        filled[path] = Values(given, figures)
    return filled


def _result_columns(cases: CaseRun, for_programs: bool) -> list[tuple[str, list[Cell]]]:
    """The columns of the studied figures. For readers, the change is between the prices as shown, so it adds up."""
    model = cases.model
    exact, change = studied.cell(model, 0, is_exact=True), studied.cell(model, 0, signed=True)
    unrounded, rounded = cases.unrounded.tolist(), cases.rounded.tolist()
    columns: list[tuple[str, list[Cell]]] = []
    if studied.is_before_rounding(model):
        columns.append((studied.name_of(model), [Number(number, change.unit, change.digits) for number in rounded]))
    heading = "Before rounding" if columns else studied.name_of(model)
    if for_programs:
        changes = [number - model.headline.value for number in unrounded]
    else:
        change = change if columns else exact
        changes = changes_as_shown(rounded, model.rounded_headline.value, change)
    columns += [
        (heading, [Number(number, exact.unit, exact.digits) for number in unrounded]),
        ("Change", [Number(difference, change.unit, change.digits, True) for difference in changes]),
    ]
    for name, numbers in list(cases.figures.items())[1:]:
        other = model.studying(name)
        cell = studied.cell(other, 0, is_exact=other.headline in other.rounded)
        taken = any(heading == other.headline.label for heading, _ in columns)
        columns.append(
            (name if taken else other.headline.label, [cell._replace(value=number) for number in numbers.tolist()])
        )
    return columns


def _cases_table(cases: CaseRun, for_programs: bool) -> Table:
    model = cases.model
    columns = _result_columns(cases, for_programs)
    values = cases.values if for_programs else _with_the_bases_values(cases)
    inputs = {path: _input_column(path, input_values) for path, input_values in values.items()}
    labels = [label for label, _ in inputs.values()]
    headings = {label if labels.count(label) == 1 else path: path for path, (label, _) in inputs.items()}
    cells = zip(*(column for _, column in (*columns, *inputs.values())), *cases.file.comments.values(), strict=True)
    rows = [Row(name, row, name) for name, row in zip(cases.file.names, cells, strict=True)]
    notes = ["Each case is a scenario. A blank leaves the input as it is in the file."]
    if studied.is_before_rounding(model) and not for_programs:
        notes.append(f"Each change is from the base's {studied.in_words(model, model.rounded_headline.value)}.")
    title = f"{len(rows):,} {'case' if len(rows) == 1 else 'cases'} from {cases.file.sheet.file.name}"
    every_heading = [*(heading for heading, _ in columns), *headings, *cases.file.comments]
    table = Table("cases", title, every_heading, rows, notes, "Case", headings)
    return studied.without_missing(table) if _may_lack_a_rate(cases) else table


def cases_document(cases: CaseRun, for_programs: bool = False) -> Document:
    model = cases.model
    about = describe(model)
    cautions = [finding.problem for finding in cases.file.findings if finding.code in _CAUTIONS]
    lead = [*studied.starting_point(model), *cautions, *about.standing]
    return Document(about.heading, lead, [_cases_table(cases, for_programs)], about.footnotes)


def _may_lack_a_rate(cases: CaseRun) -> bool:
    return any(figure.may_be_missing for figure in (cases.model.headline, *map(cases.model.figure, cases.figures)))


def _head(cases: CaseRun) -> dict[str, Any]:
    file = cases.file.sheet.file
    return {
        **describe(cases.model).identity,
        **studied.studied_json(cases.model),
        "unrounded": cases.model.headline.value,
        "cases_file": {"name": file.name, "sha256": file.sha256},
    }


def typed_cases(run: CaseRun) -> list[Case]:
    figures = {name: column.tolist() for name, column in run.figures.items()}
    cases = []
    for place, (price, rounded_price) in enumerate(zip(run.unrounded.tolist(), run.rounded.tolist(), strict=True)):
        values = {
            path: given for path, input_values in run.values.items() if (given := input_values.given[place]) is not None
        }
        case = Case(run.file.names[place], values, price, rounded_price)
        case.figures = {name: column[place] for name, column in figures.items()}
        case.comments = {heading: column[place] for heading, column in run.file.comments.items()}
        cases.append(case)
    return cases


def _case_json(case: Case) -> dict[str, Any]:
    further = {"figures": case.figures, "comments": case.comments}
    return case._asdict() | {key: block for key, block in further.items() if block}


def cases_json(run: CaseRun) -> dict[str, Any]:
    data = {**_head(run), "cases": [*map(_case_json, typed_cases(run))]}
    return studied.with_nulls(data) if _may_lack_a_rate(run) else data
