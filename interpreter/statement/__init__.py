"""The page for one contract."""
