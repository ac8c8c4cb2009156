"""The code's folders stand in order, no modules import each other in a circle, and the tests mirror the code."""

import ast
from graphlib import TopologicalSorter

from tests.support import ROOT

LAYERS = [
    "codes",
    "errors",
    "graph",
    "reading",
    "spreadsheets",
    "assumptions",
    "modelling",
    "market",
    "method",
    "pricing",
    "analysis",
    "importing",
    "reports",
    "results",
    "cli",
]
MODULES = {".".join(path.relative_to(ROOT).with_suffix("").parts): path for path in (ROOT / "brcp").rglob("*.py")}


def imports_of(path):
    """The modules of brcp that a file imports, wherever in it."""
    names = set()
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom):
            names |= {node.module, *(f"{node.module}.{alias.name}" for alias in node.names)}
        elif isinstance(node, ast.Import):
            names |= {alias.name for alias in node.names}
    return names & MODULES.keys()


IMPORTS = {name: imports_of(path) for name, path in MODULES.items()}


def test_a_folder_imports_only_from_those_above_it():
    places = {name: LAYERS.index(name.split(".")[1]) for name in MODULES if name.split(".")[1] in LAYERS}
    assert [(name, imported) for name in places for imported in IMPORTS[name] if places[imported] > places[name]] == []


def test_no_modules_import_each_other_in_a_circle():
    assert len(list(TopologicalSorter(IMPORTS).static_order())) == len(MODULES)


def test_each_test_file_is_named_for_a_module_or_a_folder():
    """The files at the top of tests/ are about the whole product, and those under browser/ need Chromium."""
    tests = [path.relative_to(ROOT / "tests") for path in (ROOT / "tests").glob("*/**/test_*.py")]
    mirrored = [
        ROOT / "brcp" / path.parent / path.stem.removeprefix("test_") for path in tests if "browser" not in path.parts
    ]
    assert mirrored
    assert [
        counterpart for counterpart in mirrored if not (counterpart.is_dir() or counterpart.with_suffix(".py").exists())
    ] == []
