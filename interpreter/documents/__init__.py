"""A retailer's own document, read into articles. `reading.read_source` does all of it."""
