"""The kinds of table that the four steps are put together for."""
