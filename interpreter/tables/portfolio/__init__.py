"""A portfolio's tables, read block by block into typed rows. A bad row is its own contract's fault."""
