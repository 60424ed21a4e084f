"""How each form of expression is computed, on whole columns.

`engine/evaluator.py` picks the function for each node. What that may ask in return is in
`engine/interfaces.py`.
"""
