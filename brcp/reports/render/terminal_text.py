"""Wraps text for the terminal."""

import textwrap

from brcp.errors import harmless

# A line of text, and its style for Rich.
StyledLine = tuple[str, str]

WIDEST_PROSE = 100


def wrap(text: str, width: int, first: str = "", rest: str = "") -> list[str]:
    """Lines that fit a width, with their indents. A long word, such as a file's path, is never broken."""
    wrapped = textwrap.wrap(
        text,
        max(width, len(rest) + 1),
        initial_indent=first,
        subsequent_indent=rest,
        break_long_words=False,
        break_on_hyphens=False,
    )
    return wrapped or [""]


def prose(text: str, width: int, style: str = "") -> list[StyledLine]:
    hanging = "    " if text.startswith("  ") else ""  # an indented line is an entry of a list
    return [(line, style) for line in wrap(harmless(text), min(width, WIDEST_PROSE), rest=hanging)]
