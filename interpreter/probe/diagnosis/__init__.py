"""Finds the one mistake that would explain what another system billed. Start at `diagnosing.py`."""
