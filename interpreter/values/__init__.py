"""Exact numbers, units, civil dates, bilingual text, and the problems that every layer reports."""
