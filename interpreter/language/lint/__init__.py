"""The checks that only `yakkan check` and the editor make. Start at `check.py` and `edition.py`.

Gaps and overlaps are found by logic, with no timeline. `bounds_finder.py` works out what is known of each
value, `conditions.py` turns conditions into the formulas of `logic.py`, `gaps.py` searches those for cases,
and `reach.py` drops the cases that cannot come about.
"""
