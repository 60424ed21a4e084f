"""Files as people save them, into typed values and tables."""
