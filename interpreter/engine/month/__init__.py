"""What a run for one month adds: the bills of other months, and contracts that have no bill."""
