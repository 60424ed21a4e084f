"""Each kind of file as lines of text, in reading order."""
