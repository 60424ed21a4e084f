"""What a revision changes: in words, in rules and in yen. `revision.diff` does all of it."""
