"""Looks along the edges of the changed rules for small timelines on which two editions differ."""
