"""CSV files and workbooks, read as Excel shows them."""
