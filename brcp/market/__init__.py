"""RBA and ABS tables, the risk-free rate and the cost of debt."""
