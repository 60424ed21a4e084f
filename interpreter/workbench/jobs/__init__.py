"""Long jobs, of the pages and of the API. Each has a process, so it can be cancelled and holds up nothing.

`runner.py` is the server's side, `worker.py` is the program that it starts, and `tasks.py` is what the
function that does the work is given.
"""
