"""Step 1: a file of any format, as rows of text or as blocks of columns."""
