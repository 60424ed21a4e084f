"""Applies terms to facts, a column at a time. Start at `computation.py`.

`forms/` computes each form of expression, `warnings/` finds what is doubtful in the facts, and `month/`
decides which other bills count in a run for one month.
"""
