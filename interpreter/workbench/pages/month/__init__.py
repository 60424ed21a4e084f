"""Billing a month: the run, and looking through what came of it."""
