"""Finds the articles, paragraphs and items in lines of text. `assembly.assemble` takes the steps in order."""
