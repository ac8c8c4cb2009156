import ast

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


def test_a_folder_imports_only_from_those_above_it():
    upward = []
    for position, layer in enumerate(LAYERS):
        for path in (ROOT / "brcp" / layer).rglob("*.py"):
            imports = [
                node.module for node in ast.walk(ast.parse(path.read_text())) if isinstance(node, ast.ImportFrom)
            ]
            upward += [
                (path.name, name)
                for name in imports
                if name.startswith("brcp.") and name.split(".")[1] not in LAYERS[: position + 1]
            ]
    assert upward == []
