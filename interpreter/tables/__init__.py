"""Tables as people save them, read into typed columns.

A table passes four steps: `opening/` gives its rows as text, `titles/` finds the row of titles, `columns/`
decides what each column holds, and `cells/` reads the values. `kinds/` puts the steps together for each
kind of table, and is the place to start reading.
"""
