"""Finds the warnings about contracts, a column at a time. Start at `doubts.py`."""
