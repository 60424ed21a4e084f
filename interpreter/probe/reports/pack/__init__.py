"""The acceptance pack: a probe's contracts as tables for another billing system, with the bills expected."""
