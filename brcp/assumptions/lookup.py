"""Finds a file by its path, or by a name such as 2025."""

import os
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from brcp.errors import Refusal, bad_input, shorten
from brcp.reading.dates import CYCLE_TO_CAPACITY_YEAR, capacity_year, read_year_span
from brcp.reading.files import SHIPPED, is_file

DEFAULT_OUTLOOK = "examples/forecast-with-entry"
LATEST = "latest"
INPUTS = Path("inputs")
ENDINGS = (".yaml", ".yml")


def look_up(name: str, folders: Iterable[Path]) -> Path | None:
    endings = ("",) if name.lower().endswith(ENDINGS) else ENDINGS
    candidates = (folder / f"{name}{ending}" for folder in folders for ending in endings)
    return next(filter(is_file, candidates), None)


def cycle_of(name: str) -> int | None:
    """The cycle that sets the price of a capacity year such as 2028/29, if the name is one."""
    with suppress(Refusal):
        return read_year_span(name) - CYCLE_TO_CAPACITY_YEAR
    return None


def _by_capacity_year(name: str, folders: Iterable[Path]) -> Path | None:
    cycle = cycle_of(name)
    return look_up(str(cycle), folders) if cycle else None


def find_file(name: str | Path) -> Path:
    """Finds a file by its path, or by its name under inputs/, among the shipped files, or in this folder."""
    text = str(name).strip()
    if is_file(Path(text)):
        return Path(text)
    # A path with an ending means that very file, so a missing one is never swapped for a shipped one.
    found = None if text.lower().endswith(ENDINGS) else look_up(text, (INPUTS, SHIPPED, Path()))
    found = found or _by_capacity_year(text, (INPUTS, SHIPPED, Path()))
    if found:
        return found
    if os.path.exists(text):  # noqa: PTH110 - Path.exists raises on a name that is too long
        return Path(text)
    years = ", ".join(f"{year} (for {capacity_year(year + CYCLE_TO_CAPACITY_YEAR)})" for year in sorted(known_years()))
    raise bad_input(
        shorten(text, 200),
        "file-not-found",
        f"no such file or year. Give the path of a file, latest, or one of {years}.",
    )


def find_base(name: str, folder: Path) -> Path:
    """The file that `extends` or `benchmark` names: a path from a folder, or a name, looked up nearest first."""
    name = name.replace("\\", "/")
    above = [folder.parent] if folder.parent.name == INPUTS.name else []
    elsewhere = [] if name.lower().endswith(ENDINGS) else [*above, INPUTS, SHIPPED]
    found = look_up(name, [folder, *elsewhere]) or _by_capacity_year(name, [folder, *elsewhere])
    if not found:
        raise Refusal(
            "file-not-found", f'"{shorten(name)}" is not found. Give a year such as 2025, or a path from this file.'
        )
    tidied = Path(os.path.normpath(found))
    return tidied if tidied.resolve() == found.resolve() else found


def find_year(year: int, beside: Path) -> Path | None:
    """Another cycle's file, looked for first beside a file in hand."""
    return look_up(str(year), (beside.parent, INPUTS, SHIPPED))


def known_years() -> dict[int, Path]:
    """Finds the file for each year. One under inputs/ is preferred to a shipped one."""
    names = {path.stem for folder in (INPUTS, SHIPPED) for path in folder.glob("[0-9]" * 4 + ".y*ml")}
    return {int(name): path for name in names if name.isdigit() and (path := look_up(name, (INPUTS, SHIPPED)))}


def shipped_name(path: Path) -> str:
    """The name that finds a file on any machine, if it is a shipped one or a copy of one."""
    path, shipped = path.resolve(), SHIPPED.resolve()
    for candidate in (path, shipped / path.name, shipped / path.parent.name / path.name):
        if candidate.is_relative_to(shipped) and is_file(candidate) and candidate.read_bytes() == path.read_bytes():
            return candidate.relative_to(shipped).with_suffix("").as_posix()
    return ""
