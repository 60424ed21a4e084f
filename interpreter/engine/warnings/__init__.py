"""The warnings about contracts, found a column at a time. Start at `doubts.py`."""
