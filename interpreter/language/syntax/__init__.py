"""A clause file's text to its syntax tree."""
