"""The pages of the workbench. Each journey has a folder, and `static/pages/` has its script."""
