"""What a search returns."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from os import PathLike
from typing import BinaryIO, Literal

from ksnake import formats
from ksnake.arguments import Metric
from ksnake.errors import KsnakeError
from ksnake.spec.permutations import Word
from ksnake.words import walk


class NoSnakeFound(KsnakeError):
    """A search ended with no snake. The message says whether none exists or the time ran out."""


@dataclass(frozen=True)
class SearchResult:
    """A snake that has passed the audit, and what the search established. Iterating gives the codewords.

    No snake in S_n has more than `bound` codewords. None has more than `restricted_bound` if it uses only
    `allowed_pushes` and the relabelling `symmetry` maps it to itself.
    """

    first: Word
    skeleton: tuple[int, ...] = field(repr=False)
    metric: Metric
    bound: int
    restricted_bound: int
    allowed_pushes: tuple[int, ...]
    symmetry: str
    strategy: str
    interrupted: bool = False

    @property
    def n(self) -> int:
        """The number of cells."""
        return len(self.first)

    @property
    def size(self) -> int:
        """The number of codewords."""
        return len(self.skeleton)

    @property
    def status(self) -> Literal["optimal", "restricted-optimal", "found"]:
        """Whether the size meets `bound`, only `restricted_bound`, or neither."""
        if self.size == self.bound:
            return "optimal"
        return "restricted-optimal" if self.size == self.restricted_bound else "found"

    def __iter__(self) -> Iterator[Word]:
        return walk(self.first, self.skeleton)

    def blocks(self) -> Iterator[bytes]:
        """Yield the pushes, one a byte."""
        yield bytes(self.skeleton)

    def write(self, output: str | PathLike[str] | BinaryIO, format: str = "words") -> None:
        """Write the snake to a binary stream, or atomically to a file."""
        formats.write(self, output, format)


def restrictions(n: int, allowed_pushes: tuple[int, ...], symmetry: str) -> str:
    """Name what narrowed a search, or nothing.

    >>> restrictions(5, (3, 5), "(1 2 3)")
    ' under the symmetry (1 2 3) with the pushes 3,5'
    """
    return (f" under the symmetry {symmetry}" if symmetry != "none" else "") + (
        f" with the pushes {','.join(map(str, allowed_pushes))}" if len(allowed_pushes) < n - 1 else ""
    )
