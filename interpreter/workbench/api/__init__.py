"""The HTTP API. `routes.py` lists it, and docs/api.md describes it."""
