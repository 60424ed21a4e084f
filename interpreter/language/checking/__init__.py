"""The parts of checker.py: the checks of names, units, grains and precedence that every command makes."""
