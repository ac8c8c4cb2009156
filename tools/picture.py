"""Takes the README's picture of the calculator."""

from pathlib import Path

from tools.browser import calculator_page

if __name__ == "__main__":
    with calculator_page("2026") as page:
        page.locator('[name="wacc.nominal"]').fill("10")
        page.evaluate("scrollTo(0, 0)")
        page.screenshot(path=Path(__file__).resolve().parent.parent / "docs" / "calculator.png")
