"""The worked examples and the recipes. They ship as `yakkan.samples`, for the workbench to copy."""
