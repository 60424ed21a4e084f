"""What a run for one month adds: which bills of other months count, and which contracts have no bill."""
