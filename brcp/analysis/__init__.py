"""The what-if questions, such as comparing, sweeping and simulating. Each walks the graph, and holds no formula."""
