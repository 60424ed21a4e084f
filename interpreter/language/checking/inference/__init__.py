"""Resolves the names in a formula and works out its type."""
