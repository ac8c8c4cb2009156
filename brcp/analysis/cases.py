"""Works out a figure in each of many cases.

Cases whose values have the same form share one graph, which is built as --set would build it and run on arrays.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from brcp.analysis.cases_file import CasesFile
from brcp.analysis.reach import out_of_reach, still_true
from brcp.analysis.variation import illegal_rows, is_sound, no_such_input
from brcp.assumptions.advice import A_CASE
from brcp.assumptions.loading import with_settings
from brcp.errors import Fault, InputError, Refusal, bad_input, error_in, note_in, raise_any, shorten, warning_in
from brcp.graph.arrays import Array, Program
from brcp.graph.figure import Figure, walk
from brcp.graph.traits import Role
from brcp.modelling.building import build
from brcp.modelling.model import Model, different_dates, sunk_capital_in
from brcp.reading.currencies import HOME
from brcp.reading.files import short_name
from brcp.reading.numbers import LARGEST_BARE_RATE, read_number
from brcp.reading.tree import normal_path, shown_path
from brcp.reading.written import as_written, bare_size
from brcp.spreadsheets.sheet import Column

MOST_FORMS = 2_000

_ONCE_A_COLUMN = ("threefold", "no-effect", "overridden", "free-size")
_ABOUT_A_HEADING = ("unknown-name", "unknown-key", "misplaced-key", "missing-key", "item-added", "near-name")
_DEFAULT = re.compile(r"(?:defaults?|base(?:line)?|reference)(?:[ _-]*(?:case|scenario|values?))?", re.IGNORECASE)
_JUDGED_ONE_BY_ONE = 50
_MOST_FAILURES = 100
_MOST_CELLS_LISTED = 20


class Values(NamedTuple):
    """What the cases give one input: a number with the input that it sets, a text, or None for a blank."""

    given: list[float | str | None]
    figures: list[Figure | None]


class CaseRun(NamedTuple):
    """The headline in each case, and any `figures` that were asked for, by name."""

    model: Model
    file: CasesFile
    values: dict[str, Values]
    unrounded: Array
    rounded: Array
    figures: dict[str, Array]


def run_cases(model: Model, file: CasesFile, figures: Sequence[str] = ()) -> CaseRun:
    size = len(file.rows)
    values = {path: Values([None] * size, [None] * size) for path in file.settings}
    cases = CaseRun(model, file, values, np.zeros(size), np.zeros(size), {name: np.zeros(size) for name in figures})
    run = _Run(cases)
    for group in run.groups(range(size), fills_blanks=True):
        if not run.takes(group, fills_blanks=True):
            for part in run.groups(group, fills_blanks=False):
                run.takes(part, fills_blanks=False)
    run.judge()
    file.findings.extend(_default_cases(cases))
    file.findings.extend(_sunk_capital(cases, run.with_sunk_capital))
    if any(map(model.is_present_value, (model.headline, *map(model.figure, figures)))):
        dates = different_dates([model, *run.models])
        file.findings.extend([warning_in(file.sheet.file.name, "dates-differ", dates)] if dates else [])
    results = {model.headline: cases.unrounded} | {model.figure(name): array for name, array in cases.figures.items()}
    for case in np.flatnonzero(~np.all([is_sound(*result) for result in results.items()], axis=0))[:_MOST_FAILURES]:
        message = "this case makes the result overflow: it is too large to calculate. Check its digits."
        file.findings.append(file.about(int(case), error_in("", "overflow", message)))
    file.findings.sort(key=lambda finding: finding.line or 0)
    file.findings[:] = _without_repeats(_once_a_column(file.findings), file.filled)
    raise_any(finding for finding in file.findings if finding.severity == "error")
    return cases._replace(model=still_true(model, run.models))


def _sunk_capital(cases: CaseRun, sunk: list[int]) -> Iterator[Fault]:
    """Names the cases whose capital is sunk. The base case counts as one, since each change is from it."""
    file = cases.file
    names = ["Base case"] if cases.model.has_sunk_capital else []
    names += [file.names[case] for case in sorted(sunk)]
    if names:
        yield note_in(file.sheet.file.name, "sunk-capital", sunk_capital_in(names, len(file.rows) + 1))


def _default_cases(cases: CaseRun) -> Iterator[Fault]:
    """Warns of a case that is named as the default for the others, as their blanks do not take its values."""
    model, file = cases.model, cases.file
    for case in (at for at, name in enumerate(file.names) if _DEFAULT.fullmatch(name)):
        for path, values in cases.values.items():
            own = model.input_at(path)
            given = values.given[case]
            if given is not None and given != (own and own.value) and None in values.given:
                message = (
                    f'"{shorten(file.names[case])}" is run as a case of its own. A blank in another case takes the '
                    f"value in {short_name(model.files[0].name)}, not this one. To use this one, fill in the blanks."
                )
                yield file.at(case, path, warning_in("", "default-case", message))
                return


def _once_a_column(findings: list[Fault]) -> list[Fault]:
    """Keeps only the first of the findings that would be the same all down a column."""
    kept: dict[object, Fault] = {}
    for finding in findings:
        if finding.code in _ONCE_A_COLUMN:
            kept.setdefault((finding.key, finding.code), finding)
        elif finding.code in _ABOUT_A_HEADING:
            kept.setdefault((finding.key, finding.code, finding.problem), finding)
        else:
            kept.setdefault(finding, finding)
    return list(kept.values())


def _without_repeats(findings: list[Fault], filled: Counter[str]) -> list[Fault]:
    """Reports a fault once if all of a column's cells have it, or very many do, since the column is then to blame."""
    cells_by_fault: dict[tuple[str, str], dict[str, None]] = defaultdict(dict)
    for finding in findings:
        if finding.cell:
            cells_by_fault[finding.key, finding.code][finding.cell] = None
    kept = []
    for finding in findings:
        cells = cells_by_fault[finding.key, finding.code] if finding.cell else {}
        if len(cells) < 2 or len(cells) < min(filled[finding.key], _MOST_CELLS_LISTED):
            kept.append(finding)
        elif finding.cell == next(iter(cells)):
            which = "every cell" if len(cells) >= filled[finding.key] else "many other cells"
            kept.append(finding._replace(message=f"{finding.message} The same holds for {which} of this column."))
    return kept


def _form(text: str, is_a_rate: bool) -> Hashable:
    """Gives a value's form, which is its unit without its size. A text that is no plain number is a form of its own."""
    written = as_written(text)
    if not written or written.suffix is None:
        return text
    # A small number with no unit is refused in the place of a rate.
    if is_a_rate and written.is_bare and bare_size(text) <= LARGEST_BARE_RATE:
        return text
    unit, to_unit, _, currency, yearly = written.suffix
    return unit, to_unit, yearly, currency if currency != HOME else ""


def _shape(model: Model, names: Iterable[str]) -> list[object]:
    studied = [model.rounded_headline, *map(model.figure, names)]
    return [(figure.operator, figure.name, figure.unit, figure.currency) for figure in walk(studied)]


class _Run:
    def __init__(self, cases: CaseRun) -> None:
        self._cases = cases
        self._model = cases.model
        self._file = cases.file
        self._texts = {path: setting.texts for path, setting in cases.file.settings.items()}
        self.models: list[Model] = []
        self.with_sunk_capital: list[int] = []
        self._built = self._failures = 0
        self._suspects: list[int] = []  # cases that must be judged, however many there are
        self._judged: dict[int, list[Fault]] = {}
        self._forms: dict[str, list[Hashable]] = {}
        for path, texts in self._texts.items():
            is_a_rate = bool((figure := self._model.input_at(path)) and figure.role is Role.RATE_ON_COSTS)
            forms = {text: _form(text, is_a_rate) for text in set(texts)}
            self._forms[path] = [forms[text] for text in texts]

    def groups(self, cases: Iterable[int], fills_blanks: bool) -> list[list[int]]:
        """Groups the cases whose values have the same forms.

        With `fills_blanks`, a blank joins its column's usual form, and keeps the file's value there.
        """
        columns = []
        for path, forms in self._forms.items():
            usual = Counter(filter(None, forms)).most_common(1) if fills_blanks and self._model.input_at(path) else []
            columns.append([form or usual[0][0] for form in forms] if usual else forms)
        keys = list(zip(*columns, strict=True))
        groups = defaultdict(list)
        for case in cases:
            groups[keys[case] if keys else ()].append(case)
        self._count(len(groups))
        return list(groups.values())

    def _count(self, forms: int) -> None:
        self._built += forms
        if self._built > MOST_FORMS:
            message = (
                f"is past the limit of {MOST_FORMS:,} different mixes of units, words and blanks in its rows. "
                f"Give each column plain numbers in one unit."
            )
            raise bad_input(self._file.sheet.file.name, "past-limit", message)

    def takes(self, group: list[int], fills_blanks: bool) -> bool:
        """Works out a group of cases. With blanks filled, it declines if the values would change the graph itself."""
        names = self._cases.figures
        while group and self._failures < _MOST_FAILURES:
            firsts = {path: next((case for case in group if texts[case]), None) for path, texts in self._texts.items()}
            sources = {path: case for path, case in firsts.items() if case is not None}
            has_blanks = not all(all(map(self._texts[path].__getitem__, group)) for path in sources)
            varied, findings = self._build(sources)
            if fills_blanks and has_blanks and (not varied or _shape(varied, names) != _shape(self._model, names)):
                return False
            if varied:
                self._evaluate(varied, list(sources), group)
                break
            self._failures += 1
            self._file.findings.extend(findings)
            self._read_with(self._model, [path for path in sources if self._model.input_at(path)], group[:1], findings)
            group = group[1:]
        return True

    def _build(self, sources: dict[str, int]) -> tuple[Model | None, list[Fault]]:
        """Builds the model with each path set from a case, and gives each finding its cell."""
        model = self._model
        if not sources:
            return model, []
        settings = [f"{path}={self._texts[path][case]}" for path, case in sources.items()]
        try:
            layer = with_settings(model.layer, settings, A_CASE)
            changes = frozenset(path for path, case in sources.items() if case in self._file.settings[path].changes)
            varied = build(model.builder, layer._replace(worked_out=changes), model)
            # An added item with a name like an old one is more likely a mistyped heading.
            near = [
                shown_path(finding.key)
                for finding in varied.findings
                if finding.code == "near-name" and not finding.line
            ]
            if unknown := [path for path in sources if path in near]:
                raise no_such_input(model, unknown[0], A_CASE)
            for name in (model.headline.name, *self._cases.figures):
                if model.figure(name).name not in varied.figures:
                    raise bad_input(
                        A_CASE, "unknown-name", f"takes away the figure {name}. Choose another with --figure."
                    )
        except InputError as error:
            return None, [self._placed(fault, sources) for fault in error.faults]
        known = {(finding.file, finding.key, finding.code) for finding in model.findings if finding.line}
        doubts = [
            finding for finding in varied.findings if finding.severity == "warning" or finding.code == "item-added"
        ]
        new = [
            finding
            for finding in doubts
            if finding not in model.findings and (finding.file, finding.key, finding.code) not in known
        ]
        return varied.studying(model.headline.name), [self._placed(finding, sources) for finding in new]

    def _placed(self, found: Fault, sources: dict[str, int]) -> Fault:
        key = f"{normal_path(found.key)}."
        for path, case in sources.items():
            if key.startswith(f"{normal_path(path)}."):
                return self._file.at(case, path, found)
        if len(sources) == 1:  # its one cell is the cause, though the fault shows in another input
            ((path, case),) = sources.items()
            return self._file.at(case, path, found._replace(message=f"{found.key}: {found.message}".removeprefix(": ")))
        return self._file.about(min(sources.values()), found)

    def _read_with(self, model: Model, paths: list[str], group: list[int], known: list[Fault]) -> None:
        """Reads the other cells of a case that has failed, to report them all at once.

        Where a case fails, its other cells may be bad too.
        """
        for path in paths:
            figure = model.input_at(path)
            text = self._texts[path][group[0]]
            key = self._file.at(group[0], path, error_in("", "bad-number", "")).key
            if (
                figure
                and figure.role is not Role.RATE_ON_COSTS
                and text[0] not in "r{["
                and all(finding.key != key for finding in known)
            ):
                self._numbers(model, path, figure, group)

    def _numbers(self, model: Model, path: str, figure: Figure, group: list[int]) -> Array:
        kind = model.kind_of(figure)
        read = cache(lambda text: read_number(text, kind).number)
        texts = self._texts[path]
        values = self._cases.values[path]
        blank = (self._model.input_at(path) or figure).value
        numbers = [blank] * len(group)
        for place, case in enumerate(group):
            if texts[case]:
                try:
                    values.given[case] = numbers[place] = read(texts[case])
                    values.figures[case] = figure
                except Refusal as refusal:
                    self._file.findings.append(self._file.at(case, path, error_in("", refusal.code, str(refusal))))
        return np.array(numbers)

    def _evaluate(self, varied: Model, paths: list[str], group: list[int]) -> None:
        inputs = {}
        columns = []
        for path in paths:
            figure = varied.input_at(path)
            texts = self._texts[path]
            first = next(texts[case] for case in group if texts[case])
            if figure and first.lower() != "remove" and first[0] not in "{[":
                inputs[path] = figure
                columns.append(self._numbers(varied, path, figure, group))
            elif any(texts[case] != first for case in group):  # such as a year, which shapes the graph
                self._forms[path] = list(texts)
                for part in self.groups(group, fills_blanks=False):
                    self.takes(part, fills_blanks=False)
                return
            else:
                for case in group:
                    self._cases.values[path].given[case] = first
        self.models.append(varied)
        if varied.has_sunk_capital:
            self.with_sunk_capital += group
        self._suspects.append(group[0])
        figures = list(inputs.values())
        studied = [varied.headline, varied.rounded_headline, *map(varied.figure, self._cases.figures)]
        results: Sequence[Array | float] = (
            Program(figures, studied).run(columns) if inputs else [output.value for output in studied]
        )
        arrays = [self._cases.unrounded, self._cases.rounded, *self._cases.figures.values()]
        for array, result in zip(arrays, results, strict=True):
            array[group] = result
        if not inputs:
            return
        self._suspects += [group[row] for row in illegal_rows(varied, figures, columns)[:_MOST_FAILURES]]
        self._check_reach(varied, inputs, group, [varied.headline, *studied[2:]])

    def _check_reach(self, varied: Model, inputs: dict[str, Figure], group: list[int], studied: list[Figure]) -> None:
        """Warns of a column that changes some result, but none that is studied."""
        by_column: dict[Column, list[str]] = defaultdict(list)
        for path, figure in inputs.items():
            if figure in varied.reached:
                by_column[self._file.settings[path].columns[0]].append(path)
        for paths in by_column.values():
            case = next(case for case in group if self._texts[paths[0]][case])
            for finding in out_of_reach(varied, [inputs[path] for path in paths], studied, "", ""):
                self._file.findings.append(self._file.at(case, paths[0], finding))

    def judge(self) -> None:
        """Judges cases as --set would. Among many, it judges those that are likeliest to be at fault."""
        size = len(self._file.rows)
        failed = {finding.line for finding in self._file.findings if finding.severity == "error"}
        sound = [case for case in range(size) if self._file.rows[case].line not in failed]
        if size <= _JUDGED_ONE_BY_ONE:
            for case in sound:
                self._judge(case)
            return
        for case in {*self._suspects, *self._first_of_each_pattern(sound)}.intersection(sound):
            self._judge(case)
        for values in self._cases.values.values():
            sizes = {case: abs(given) for case in sound if isinstance(given := values.given[case], float) and given}
            ordered = sorted(sizes, key=sizes.__getitem__)
            self._judge_inwards(ordered[:_JUDGED_ONE_BY_ONE])
            self._judge_inwards(ordered[::-1][:_JUDGED_ONE_BY_ONE])

    def _first_of_each_pattern(self, cases: list[int]) -> list[int]:
        """A case for each pattern of blank cells, as a size may be given with its costs in some rows only."""
        with_blanks = [texts for texts in self._texts.values() if not all(texts)]
        firsts: dict[tuple[bool, ...], int] = {}
        for case in cases if with_blanks else ():
            firsts.setdefault(tuple(bool(texts[case]) for texts in with_blanks), case)
        return list(firsts.values())[:_JUDGED_ONE_BY_ONE]

    def _judge_inwards(self, cases: list[int]) -> None:
        """Judges cases from a column's extreme inwards, until one has only findings that are given once a column."""
        for case in cases:
            if all(finding.code in _ONCE_A_COLUMN for finding in self._judge(case)):
                return

    def _judge(self, case: int) -> list[Fault]:
        if case not in self._judged:
            _, self._judged[case] = self._build({path: case for path, texts in self._texts.items() if texts[case]})
            self._file.findings.extend(self._judged[case])
        return self._judged[case]
