"""The check of each article's Japanese wording against its rules. Start at `review.py`.

`quantities.py` and `provisos.py` read the wording, and `holdings.py` the rules. `scopes.py` says which rules
answer for which wording, and `comparison.py` sets the two side by side.
"""
