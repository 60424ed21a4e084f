"""The one printer of rules: in a file's layout, on one line, or with the numbers put in."""
