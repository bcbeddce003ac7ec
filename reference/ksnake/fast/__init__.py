"""The tuned path, for long snakes of at most 16 cells. Each part has a plain twin that it is tested against.

Importing a module here is cheap. Compiled code is loaded when a kernel is first called.
"""

from ksnake.walk import Walk

# The most symbols that fit a 64-bit word.
MAX_N = 16

# Below this many codewords, plain Python is done before the kernels have loaded.
MIN_SIZE = 20_000


def serves(walk: Walk) -> bool:
    """Tell whether the tuned path can take the walk, and is worth loading for it."""
    return 2 <= len(walk.first) <= MAX_N and walk.size >= MIN_SIZE
