"""Turns PATH=VALUE into the tree of a scenario that would say the same."""

import re

from brcp.errors import Fault, bad_input, shorten
from brcp.reading.composer import MOST_LEVELS, compose
from brcp.reading.files import tidy
from brcp.reading.tree import Mapping, Node, Place, Scalar, normal_path, stamp_paths

_TEXT_KEYS = ("label", "source", "title", "technology", "standing", "name")
_OF_A_BENCHMARK = re.compile(r"((?:years\.[^.]+\.)?benchmark)\.(?!(?:file|set)(?:\.|$))(.+)")
# Under these a key is itself a path, dots and all. A trend may have a year after it.
_KEYED_BY_PATH = re.compile(
    r"(uncertainty|correlations|published|(?:years\.[^.]+\.)?(?:benchmark\.)?set)\.(.+)|"
    r"(trends)\.(.+?)(?:\.([0-9]{4}-[0-9]{2}))?"
)


def split_setting(setting: str, option: str) -> tuple[str, str]:
    """The path and the value of PATH=VALUE."""
    path, equals, text = tidy(setting).partition("=")
    path = normal_path(path)
    if not equals or "" in path.split(".") or path.count(".") > MOST_LEVELS:
        raise bad_input(
            option, "bad-setting", f'"{shorten(setting)}" is not PATH=VALUE, such as wacc.risk_free_rate=4.2%.'
        )
    return path, text.strip()


def setting_tree(setting: str, option: str) -> tuple[Mapping, list[Fault]]:
    path, text = split_setting(setting, option)
    if path == "extends":
        raise bad_input(option, "bad-setting", "cannot be set. Name the other year in the command.", key=path)
    place = Place(option)
    node: Node = Scalar(text)
    faults: list[Fault] = []
    if text.startswith(("[", "{")) and not path.endswith(_TEXT_KEYS):
        node, faults = compose(text, place)
    return nested(keys_of(path), node.at(place)), faults


def keys_of(path: str) -> list[str]:
    """The keys that lead to a path in a file. A benchmark's own inputs go under its `set`."""
    if match := _OF_A_BENCHMARK.fullmatch(path):
        path = f"{match[1]}.set.{match[2]}"
    if match := _KEYED_BY_PATH.fullmatch(path):
        block, *keys = filter(None, match.groups())
        return [*block.split("."), *keys]
    return path.split(".")


def nested(keys: list[str], node: Node) -> Mapping:
    """A node under some keys, all at the node's own place."""
    place = node.place
    for key in reversed(keys):
        tree = node = Mapping({key: node.at(place, key)}).at(place)
    stamp_paths(tree)
    return tree
