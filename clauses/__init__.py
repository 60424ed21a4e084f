"""The shipped terms: a folder for each retailer, and the modules that they share."""
