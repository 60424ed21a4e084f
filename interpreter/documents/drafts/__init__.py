"""Clause files made from a document: a first draft, or the next edition of terms."""
