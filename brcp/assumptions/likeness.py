"""Measures how alike two names are, to find one that is misspelt, shortened or given as initials."""

import re
from difflib import SequenceMatcher
from typing import NamedTuple

_SMALL_WORDS = frozenset(("of", "and", "the", "for", "to", "in"))
# These say nothing of what a cost is for.
_FILLER = _SMALL_WORDS | {"cost", "costs", "total", "capex", "opex", "price", "quote", "new", "revised", "updated"}
_LONGEST_NAME = 100
_SHORTEST_STEM = 3


class Name(NamedTuple):
    """A key or a label, as its words."""

    words: tuple[str, ...]
    joined: str
    initials: frozenset[str]


def name_of(text: str) -> Name:
    every = re.findall(r"[^\W\d_]+|\d+", text[:_LONGEST_NAME].casefold().replace("&", " and "))
    every = [re.sub("ies$", "y", word) for word in every]  # other plurals are close enough as they stand
    words = tuple([word for word in every if word not in _FILLER] or every)
    forms = (every, [word for word in every if word not in _SMALL_WORDS], words)
    initials = frozenset("".join(word[0] for word in form) for form in forms if len(form) > 1)
    return Name(words, "".join(words), initials)


def likeness(added: Name, inherited: Name) -> float:
    """How much the first resembles the second, from 1 for the same name. It is 0 for unlike names."""
    if added.joined == inherited.joined:
        return 1.0 if added.joined else 0.0
    if not added.joined or _are_numbered(added, inherited):
        return 0.0
    if ratio := _closeness(added.joined, inherited.joined):
        return ratio
    if added.joined in inherited.initials or inherited.joined in added.initials:
        return 0.7
    is_part = all(any(_is_same_word(word, other) for other in inherited.words) for word in added.words)
    return 0.6 if is_part else 0.0


def _are_numbered(first: Name, second: Name) -> bool:
    """Whether two names differ only in a number or a letter, as stage_1 and stage_2 do."""
    tags = first.words[-1:] + second.words[-1:]
    return first.words[:-1] == second.words[:-1] and all(tag.isdigit() or len(tag) == 1 for tag in tags)


def _closeness(first: str, second: str) -> float:
    """Measures how close two words are. One slip changes more of a short word."""
    least = 0.75 if max(len(first), len(second)) <= 4 else 0.8
    matcher = SequenceMatcher(None, first, second)
    is_close = matcher.real_quick_ratio() >= least and matcher.quick_ratio() >= least and matcher.ratio() >= least
    return matcher.ratio() if is_close else 0.0


def _is_same_word(word: str, other: str) -> bool:
    return word == other or (len(word) >= _SHORTEST_STEM and (other.startswith(word) or bool(_closeness(word, other))))
