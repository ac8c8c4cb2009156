"""Words a piece of advice for the place where a value was typed: a file, an option, a case or an imported table."""

from brcp.reading.tree import Place

A_CASE = "a case"  # stands for the option, where the settings are the cells of a case
AN_IMPORT = "\0import"  # stands for the file, while a scenario is made from a spreadsheet


def to_set(place: Place, path: str, text: str) -> str:
    """How to give another input a value, from where the user is."""
    if place.file == A_CASE:
        return f"add a column headed {path}, with {text} in it"
    if place.file == AN_IMPORT:
        return f"give {path} as {text}"
    return f"add --set {path}={text}" if place.is_option else f"write {path}: {text}"


def to_confirm(place: Place, path: str) -> str:
    """Tells the user how to confirm that an item is meant. It is empty for a spreadsheet, which cannot do that."""
    if place.file in (A_CASE, AN_IMPORT):
        return ""
    return to_set(place, f"{path}.new", "yes") if place.is_option else "give it new: yes"


def to_change(place: Place, path: str, sign: str, size: str) -> str:
    """How to add an amount to a value or take it off. It is empty where only whole values can be given."""
    if place.file == A_CASE:
        return f"write {sign}={size}"
    return f"use --set {path}{sign}={size}" if place.file == "--set" else ""
