"""Step 4: the cells, a column at a time."""
