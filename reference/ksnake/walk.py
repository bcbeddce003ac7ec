"""The form in which a long sequence of pushes passes between builders, writers and the auditor."""

from collections.abc import Iterator
from typing import Protocol

from ksnake.core.permutations import Word


class Walk(Protocol):
    """A first codeword of at most 255 symbols and the pushes that follow it, the closing one included."""

    @property
    def first(self) -> Word:
        """The codeword at position 0."""

    @property
    def size(self) -> int:
        """The number of pushes that the maker promises. The auditor counts for itself."""

    def blocks(self) -> Iterator[bytes]:
        """Yield the push indices, one a byte, in blocks of any length. Each call starts afresh."""
