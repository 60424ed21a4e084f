"""Revising: the next edition, and its comparison with the one before."""
