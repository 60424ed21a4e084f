"""Clause files: parsed into a syntax tree, checked into terms that can run, and printed again."""
