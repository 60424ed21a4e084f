"""A contract's events and inputs, read as `Facts` and folded into a table of rows for each grain.

`loading.py` reads a timeline file, and `grain_tables.py` holds the result.
"""
