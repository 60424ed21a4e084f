"""Tests terms by trying to break them: with slips in their rules, and against laws. Start at `probing.py`."""
