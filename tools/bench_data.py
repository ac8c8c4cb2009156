"""Made-up files of a chosen size, for the benchmarks."""

import math
import random
from datetime import date, timedelta
from pathlib import Path


def year_with_items(count: int) -> str:
    items = "".join(
        (f"    item_{number}: {{amount: {300_000_000 // count}, label: Item {number}}}\n") for number in range(count)
    )
    return (
        "format: 1\nyear: 2040\nstatus: scenario\nprocedure: v8\n"
        "provider: {technology: Made-up, power_mw: 200, capacity_credits: 200}\nwacc: {nominal: 10%}\n"
        f"capital:\n  plant:\n{items}  margin: 20%\n  transmission: 30m\n  land: 9m\nfixed_om: 8m\n"
    )


def table_of_costs(count: int) -> str:
    """An estimate of the plant whose first half is one long section, and whose others have 50 rows each."""
    draw = random.Random(1).randint
    lines, total = ["Item,Cost,Group"], 0
    for section, rows in enumerate([count // 2, *[50] * (count // 100)]):
        amounts = [draw(200_000_000, 800_000_000) // count for _ in range(rows - 2)]
        lines += [f"Area {section},,", *(f"Part {section}-{at},{amount},plant" for at, amount in enumerate(amounts))]
        lines.append(f"Subtotal,{sum(amounts)},")
        total += sum(amounts)
    return "\n".join([*lines[:-1], f"Total,{total},"])


def weekdays(last: date, count: int) -> list[date]:
    days = (last - timedelta(back) for back in range(2 * count))
    return [day for day in days if day.weekday() < 5][:count][::-1]


def bonds(count: int, days: int) -> str:
    generator, last = random.Random(1), date(2024, 9, 30)
    lines = ["bond,date,maturity,yield,amount"]
    for number in range(count):
        tenor = generator.uniform(2.1, 20)
        level = 6.6 - 2.1 * (1 - math.exp(-tenor / 3)) / (tenor / 3) + generator.gauss(0, 0.15)
        maturity = last + timedelta(tenor * 365.25)
        lines += [
            f"B{number},{day},{maturity},{level + generator.gauss(0, 0.02):.3f},500" for day in weekdays(last, days)
        ]
    return "\n".join(lines)


def cases(count: int) -> str:
    draw = random.Random(1).uniform
    rows = (f"Case {number},{draw(3, 5):.3f}%,{draw(150, 200):.3f}m,{draw(15, 30):.0f}" for number in range(count))
    return "\n".join(["case,risk_free_rate,battery_modules,annuity.years", *rows])


def table_f2() -> str:
    """As large as the RBA's: 13 years of days, and 61,000 blank lines."""
    rows = [f"{day:%d-%b-%Y},3.612,3.634,3.789,4.012,1.853" for day in weekdays(date(2026, 5, 13), 3300)]
    header = ["F2 made-up", "Series ID,FCMYGBAG2D,FCMYGBAG3D,FCMYGBAG5D,FCMYGBAG10D,FCMYGBAGID"]
    return "\n".join(header + rows) + "\n" * 61_000


def workbook_with_stray_cell(path: Path) -> None:
    """Forty days of yields, and one cell in the sheet's far corner."""
    import openpyxl

    book = openpyxl.Workbook()
    for row in [("date", "yield"), *((day, 4) for day in weekdays(date(2024, 9, 30), 40))]:
        book.active.append(row)
    book.active["XFD1048576"] = "x"
    book.save(path)
