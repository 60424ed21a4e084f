"""The evaluator, which works a column at a time, and its results."""
