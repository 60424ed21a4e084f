"""Tables as people save them, into typed columns."""
