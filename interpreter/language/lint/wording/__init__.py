"""The check of each article's Japanese wording against its rules."""
