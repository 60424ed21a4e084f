"""The checks that every command makes, of names, units, grains and precedence."""
