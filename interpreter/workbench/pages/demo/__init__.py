"""A folder to try the workbench on: the examples, and made-up terms with something for each journey."""
