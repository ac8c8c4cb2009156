"""Lays one made-up estimate out in many ways, as consultants do."""

import random
from typing import NamedTuple

import openpyxl

# Each row has its quantity, its unit and its rate in dollars. A rate of None is the direct costs.
CAPITAL = {
    "Equipment supply": [
        ("Battery enclosures", 240, "ea", 951_300),
        ("Inverter skids", 60, "ea", 573_900),
        ("Controls", 1, "LS", 3_817_000),
        ("Less: volume rebate", 1, "LS", -2_460_000),
    ],
    "Civil and electrical works": [
        ("Earthworks", 72_400, "m2", 187),
        ("Cabling", 88_300, "m", 213),
        ("Fencing", 1_430, "m", 615),
        ("O&M building", 1, "LS", 1_936_000),
        ("Installation labour", 165_000, "hr", 177),
    ],
    "Grid connection": [("Substation", 1, "LS", 26_530_000), ("Overhead line", 2.5, "km", 3_170_000)],
    "Site": [("Freehold purchase", 7.5, "ha", 563_000)],
    "Indirect costs": [("Owner's engineer", 3.5, "%", None), ("Contingency", 7.5, "%", None)],
}
YEARLY = [
    ("Service agreement", 1200, "MWh", 3_615),
    ("Technicians", 4, "FTE", 196_300),
    ("Insurance", 1, "LS", 1_762_000),
    ("Network charges", 200, "MW", 6_435),
]
DIRECT = sum(count * rate for rows in CAPITAL.values() for _, count, _, rate in rows if rate)
UNITS = {1: ["$", "AUD"], 1e3: ["$'000", "A$000"], 1e6: ["$m", "A$ million"]}


class Layout(NamedTuple):
    """A workbook, the dollars that its costs come to as they are shown, and the cells that hold those costs."""

    book: openpyxl.Workbook
    capital: float
    fixed_om: float | None
    cells: list
    step: float
    totals: list
    scale: float


def dollars_of(row):
    _, count, unit, rate = row
    return count / 100 * DIRECT if unit == "%" else count * rate


class Writer:
    def __init__(self, choose):
        self.choose = choose
        self.scale = choose.choice(list(UNITS))
        self.step = choose.choice([0, 1e3, 1e4, 1e5])
        self.has_quantities = self.scale == 1 and not self.step and choose.random() < 0.8
        self.has_references = choose.random() < 0.5
        self.subtotals = choose.choice(["none", "below", "below", "above"])
        self.has_the_word = choose.random() < 0.5
        self.is_total_on_top = choose.random() < 0.25
        self.cells = []
        self.totals = []

    def shown(self, dollars):
        return round(dollars / self.step) * self.step if self.step else dollars

    def block(self, page, line, left, headings, sections, total_name):
        """Writes a table, and gives its next free line and what its costs come to as they are shown."""
        choose = self.choose
        names = left + self.has_references
        amounts = names + 1 + 3 * self.has_quantities

        def add(name, dollars=None, reference=None, working=()):
            nonlocal line
            line += 1
            page.cell(line, names, name)
            if self.has_references:
                page.cell(line, left, reference)
            for at, content in enumerate(working if self.has_quantities else (), names + 1):
                page.cell(line, at, content)
            return page.cell(line, amounts, None if dollars is None else self.shown(dollars) / self.scale)

        add(headings[0], None, "Ref", ["Qty", "Unit", "Rate"]).value = headings[1]
        total = sum(dollars_of(row) for rows in sections.values() for row in rows)
        if self.is_total_on_top:
            self.totals.append(add(total_name, total))
        for number, (section, rows) in enumerate(sections.items(), 1):
            subtotal = sum(map(dollars_of, rows))
            worded = choose.choice(["Subtotal", f"Total {section.lower()}"])
            if section and self.subtotals == "above":
                add(f"{section} total" if self.has_the_word else section, subtotal, choose.choice([None, str(number)]))
            elif section:
                add(section, None, str(number))
            for place, row in enumerate(choose.sample(rows, len(rows)), 1):
                name, count, unit, rate = row
                self.cells.append(add(name, dollars_of(row), f"{number}.{place}", [count, unit, rate or DIRECT]))
            if section and self.subtotals == "below":
                add(worded if self.has_the_word else f"{section}, all", subtotal)
            line += choose.random() < 0.3
        if not self.is_total_on_top:
            self.totals.append(add(total_name, total))
            if len(sections) > 1 and choose.random() < 0.4:
                add(choose.choice(["Cost per kWh", "Specific cost ($/kWh)"]), total / 1.2e6 * self.scale)
        return line + 1, sum(self.shown(dollars_of(row)) for rows in sections.values() for row in rows)


def laid_out(seed):
    choose = random.Random(seed)
    writer = Writer(choose)
    book = openpyxl.Workbook()
    if choose.random() < 0.3:
        for row in (["A made-up estimate"], ["Project", "Cost estimate"], ["Job number", 40712], ["Revision", 3]):
            book.active.append(row)
        book.active = book.create_sheet()
    page = book.active
    page.title = choose.choice(["Estimate", "Cost build-up"])
    unit = choose.choice(UNITS[writer.scale])
    is_in_title = choose.random() < 0.4
    page["A1"] = "A made-up battery of 200 MW / 1,200 MWh"
    page["A2"] = f"All amounts in {unit}, excluding GST" if is_in_title else None
    items = choose.choice(["Item", "Description", "Works", "Cost category"])
    amount = choose.choice(["Amount", "Cost", "Total", "Budget"]) + ("" if is_in_title else f" ({unit})")
    left = choose.choice([1, 2])
    sections = dict(choose.sample(list(CAPITAL.items()), len(CAPITAL)))
    total = choose.choice(["Total", "TOTAL CAPITAL COST", "Project cost", "Total installed cost"])
    line, capital = writer.block(page, 3, left, [items, amount], sections, total)

    place = choose.choice(["none", "below", "restated", "beside", "sheet"])
    if place == "none":
        return Layout(book, capital, None, writer.cells, writer.step / writer.scale, writer.totals, writer.scale)
    title = choose.choice(["Fixed O&M", "Annual operating costs", "Table 2: Running costs"])
    headings = [items, choose.choice([f"Cost ({unit} a year)", f"Amount ({unit})", f"Annual cost ({unit})"])]
    if place == "sheet":
        page, line = book.create_sheet(choose.choice(["OPEX", "Sheet 2"])), 0
    elif place == "beside":
        line, left = choose.choice([2, 5]), page.max_column + 2
    if place == "restated":
        headings = [title, f"{unit} p.a."]
    else:
        page.cell(line := line + 1, left, title)
    total = choose.choice(["Total", "Total fixed O&M", "Annual cost"])
    _, fixed_om = writer.block(page, line, left, headings, {"": YEARLY}, total)
    return Layout(book, capital, fixed_om, writer.cells, writer.step / writer.scale, writer.totals, writer.scale)


STRAY_TABS = {
    "Basis of Estimate": [["Item", "Basis"], ["Class", "Four"], ["AUD/USD", 0.66], ["Power", 200], ["Energy", 1200]],
    "Programme": [["Milestone", "Month", "Payment"], ["Order", 1, 0.1], ["Delivery", 14, 0.6], ["Total", None, 1]],
    "Staff": [["Role", "Number"], ["Engineers", 4], ["Fitters", 6], ["Total", 10]],
    "Workings": [[3, "#REF!", 12.5], ["x", 4], [None, None, 7]],
    "Benchmarks": [["Project", "Cost ($/kWh)"], ["East", 412], ["West", 530], ["Average", 471]],
    "Empty": [],
}


def clutter(layout, choose):
    """Adds what real files have besides their costs: other tabs, words in cells of amounts, and further columns."""
    for name in choose.sample(list(STRAY_TABS), choose.randint(1, 3)):
        page = layout.book.create_sheet(name, choose.choice([0, None]))
        for row in STRAY_TABS[name]:
            page.append(row)
    for cell in choose.sample(layout.cells, choose.choice([0, 0, 1, 2])):
        cell.value = choose.choice(["TBC", "By others", "see note 3", "#REF!", "Included"])
    page = layout.totals[0].parent
    for heading in choose.sample(["Comments", "Share", "Last year", "Date", "Risk"], choose.randint(0, 2)):
        column = page.max_column + 1
        page.cell(4, column, heading)
        for cell in (cell for cell in layout.cells if cell.parent is page and cell.row > 4):
            page.cell(cell.row, column, choose.choice(["Firm quote", 0.25, 1_250_000, None]))
