"""Many contracts at once: their tables are read into sorted runs, which are cut into chunks and billed."""
