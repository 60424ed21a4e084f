"""A batch's tables as files, and its progress and summary in the terminal."""
