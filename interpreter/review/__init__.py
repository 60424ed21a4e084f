"""The review book: each article's wording beside its rules in words. Start at `book.py`."""
