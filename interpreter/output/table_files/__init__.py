"""Arrow tables with exact numbers, as CSV and xlsx."""
