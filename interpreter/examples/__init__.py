"""Worked examples, their snapshots and their coverage."""
