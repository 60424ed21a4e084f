"""A revision in the terminal, as JSON, and as the 新旧対照表 in HTML and Word."""
