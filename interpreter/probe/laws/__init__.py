"""The laws that any terms should keep, and the search for timelines that break them."""
