"""Many contracts at once: their tables are read into sorted blocks, which are cut into chunks and billed."""
