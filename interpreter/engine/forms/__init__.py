"""How each form of expression is computed, on whole columns."""
