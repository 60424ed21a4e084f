"""What the jobs share to show a result: the terminal, JSON, the page frame, charts and table files."""
