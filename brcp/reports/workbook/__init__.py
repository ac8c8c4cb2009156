"""The determination as an Excel workbook whose formulas are written from the Figure graph."""
