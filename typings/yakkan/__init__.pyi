# mypy knows the package by its folder, `interpreter`. These stubs give the benchmarks its types as `yakkan`.
from interpreter import *  # noqa: F403
