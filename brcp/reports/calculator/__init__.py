"""The calculator: one page that holds a model's graph, and works it out again as its reader types."""
