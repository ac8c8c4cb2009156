"""Which columns of an RBA table are nominal Commonwealth bonds."""

import re
from datetime import date
from typing import NamedTuple

from brcp.errors import Fault, bad_input, shorten, warning_in
from brcp.market.dated_tables import SeriesTable
from brcp.reading.dates import short_date
from brcp.spreadsheets.sheet import LAST_MATURITY_YEAR, Column

# The states' and territories' borrowing authorities, and other issuers' words.
OTHER_ISSUER = re.compile(
    r"\b(?:watc|nswtc|tcorp|t-corp|qtc|tcv|safa|tascorp|nttc|nsw|new south wales|victorian?|queensland|tasmanian?|"
    r"(?:western|south) australian?|territory|state|semi-?gov\w*|semis|corporat\w+|us treasury|swap)\b",
    re.IGNORECASE,
)
_COMMONWEALTH = re.compile(r"^\W*bond|treasury|commonwealth|australian government|\b(?:acgb|agb|cgs|ags)\b")
_MATURITY_IN_DESCRIPTION = re.compile(r"[0-9]{1,2}[-/ ]\w{2,9}[-/ ][0-9]{2,4}$|[0-9]{4}-[0-9]{2}-[0-9]{2}$")


class ListedBond(NamedTuple):
    maturity: date
    name: str


def nominal_bonds(table: SeriesTable, findings: list[Fault]) -> dict[int, ListedBond]:
    """Each bond by its column. Indexed bonds yield a real rate, and other issuers' are not free of risk."""
    bonds = {}
    others = []
    sheet = table.sheet
    title = " ".join(row.cell(0) for row in sheet.rows[: table.position] if len(row.cells) == 1)
    for column, identifier in table.identifiers.items():
        described = table.about(column, "title", "description")
        issue = table.about(column, "issue id")
        if "indexed" in described.lower() or issue.upper().startswith("TI") or identifier.startswith("FCMIY"):
            continue
        if written := table.about(column, "maturity"):
            row = table.header["maturity"]
        elif found := _MATURITY_IN_DESCRIPTION.search(table.about(column, "description")):
            row, written = table.header["description"], found[0]
            if "bond" not in described.lower() and not OTHER_ISSUER.search(described):
                continue
        else:
            continue
        maturity = sheet.read_date(written, row, Column(column, identifier), LAST_MATURITY_YEAR)
        name = table.about(column, "description") or f"{issue} {short_date(maturity)}".strip()
        is_own = _COMMONWEALTH.search(described.lower())
        if OTHER_ISSUER.search(f"{described} {table.about(column, 'issuer')} {issue} {'' if is_own else title}"):
            others.append(name)
            continue
        if described and not is_own:
            message = f'"{shorten(name)}" is not named as a Treasury Bond. Check that it is the Commonwealth\'s.'
            findings.append(warning_in(sheet.file.name, "wrong-series", message, row.line, identifier))
        bonds[column] = ListedBond(maturity, name)
    if others and not bonds:
        message = (
            f'holds bonds such as "{shorten(others[0])}", which are not Commonwealth bonds. Give RBA table F2 or F16.'
        )
        raise bad_input(sheet.file.name, "wrong-series", message)
    return bonds
