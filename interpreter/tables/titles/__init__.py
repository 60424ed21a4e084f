"""Step 2: where the titles are, and what stands above and below the table."""
