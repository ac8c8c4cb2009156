"""Makes scenarios from returned workbooks and from tables of costs.

A "block" is a row of headings with the rows under it. An "account" is one table's capital, or its yearly costs, with
their total. `sums.py` has a worked table.
"""
