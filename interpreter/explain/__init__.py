"""The working behind a figure, the parts of a total, and what each reading changes."""
