"""Compiled kernels, for long snakes of at most 16 cells. Those of the scan are proved. Each of the
others has a plain twin that it is tested against.

Importing this package is cheap. Compiled code is loaded when a kernel is first called.
"""

from typing import NamedTuple

from ksnake.spec.permutations import Word
from ksnake.spec.violations import Violations

# The most symbols that fit a 64-bit word.
MAX_N = 16

# Below this many codewords, plain Python has its verdict before the kernels have loaded.
MIN_SIZE = 10_000


class Verdict(NamedTuple):
    """What either judge finds in a cycle. `pushes` leaves out the step from the last word to the first."""

    violations: Violations
    words: dict[int, Word]  # at each position that a violation names
    pushes: set[int]
    parities: set[int]


class Proved(NamedTuple):
    """The answer of proved code. The theorems are about the first three fields; the rest is for a report."""

    n: int
    size: int
    is_snake: bool
    pushes: set[int]
    first: Word = ()
    of_pushes: bool = False
    repeated: bool = False  # the first word stands again at the end
    commented: float = float("inf")  # no comment starts past so many bytes
