"""Writing terms: starting them, the editor, and what a save moved."""
