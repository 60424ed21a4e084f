"""The files that `{file: …}` names: half-hourly values, and rates by month, date or year."""
