"""The workbench in the browser, and the HTTP API. `application.py` puts them together."""
