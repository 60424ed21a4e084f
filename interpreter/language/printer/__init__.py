"""Lays clause files out in one way."""
