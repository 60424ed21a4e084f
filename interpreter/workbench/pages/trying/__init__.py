"""Trying a contract: its form, its bills, and saving it as a worked example."""
