"""Bytes to text and trees: encodings, YAML and JSON, names, numbers and dates, limits, safe writing."""
