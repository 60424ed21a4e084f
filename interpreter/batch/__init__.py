"""Many contracts at once. Start at `batches.py`.

A batch makes two passes. The first reads the tables in blocks, and plans where to cut the contracts into
chunks (`portfolio.py`, `planning.py`). The second turns each chunk into facts (`chunks.py`) and bills it
(`billing.py`). `schema.py` describes the tables that come out, and `reports/` writes and prints them.
"""
