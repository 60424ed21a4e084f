"""What an analyst most likely meant: the causes and cures of common mistakes."""
