"""Rules read back in plain Japanese and English. Start at `reading_back.py` and `passages.py`."""
