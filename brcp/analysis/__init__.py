"""Questions asked of a determination. Each walks the graph, and none knows a formula."""
