"""Units, exact columns, rounding, civil dates, and the problems that every layer reports."""
