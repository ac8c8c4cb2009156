"""The reports, as sections for HTML and Markdown. Paths, codes and fine detail stay in the appendices."""
