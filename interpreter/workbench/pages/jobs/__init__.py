"""Long jobs, each in a process of its own, so that it can be cancelled and holds up nothing."""
