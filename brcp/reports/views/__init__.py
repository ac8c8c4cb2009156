"""Each result as a document of tables, and as JSON. No view formats a number."""
