"""The names in a workbook that `report` writes and `import` reads back."""

NO_SINGLE_RATE = "no single rate"  # stands in the place of a rate of return that is missing
CHECKS = "Checks"  # the sheet that holds the order of the inputs, and the settings
SETTING = "Setting"  # labels a row on that sheet, whose next cell is a --set as a JSON string
MOVED_ROW = "Inputs that have moved"
TITLE_ROW = "Title as written"

_LONGEST_NAME = 240


def defined_name(path: str) -> str:
    """A path with _ for each dot, and for any other character that Excel refuses in a name."""
    return "".join(symbol if symbol.isalpha() or symbol in "0123456789" else "_" for symbol in path)[:_LONGEST_NAME]
