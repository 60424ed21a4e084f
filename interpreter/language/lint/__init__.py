"""The further checks of `yakkan check` and the editor: faults that a run meets only on some bills."""
