"""Events and inputs, folded into grains."""
