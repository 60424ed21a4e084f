"""From lines of text to articles, paragraphs and items."""
