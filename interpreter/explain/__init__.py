"""Jobs built on the evaluator: worked examples, readings, revisions and portfolios."""
