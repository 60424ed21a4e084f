"""Makes small timelines for any terms, runs many at once, and shrinks them. Start at `exploring.py`."""
