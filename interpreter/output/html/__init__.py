"""Pages that stand alone: one file each, with no script and nothing to fetch."""
