"""A snake as a sequence of codewords, and as a counter in a memory."""

import operator
import sys
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from decimal import Decimal
from functools import cached_property
from itertools import pairwise
from os import PathLike
from typing import TYPE_CHECKING, Any, BinaryIO

from ksnake.arguments import Metric
from ksnake.builder import bulk
from ksnake.collector import uncollected
from ksnake.errors import InputError, NotACodeword, PositionError
from ksnake.progress import Progress
from ksnake.spec.permutations import Word, push_index
from ksnake.spec.sizes import half_bound
from ksnake.tables.numbered import Numbered, Stretch
from ksnake.words import as_word, from_charges, walk

if TYPE_CHECKING:
    from ksnake.certificate_json import Certificate

MAX_STREAMED = half_bound(13)
SHOWN = 10  # codewords in a notebook
MAX_SHOWN = 40  # cells; past this, making the tables would hold a notebook up


class _Unstated(str):
    """A default argument that can be told from the same text given on purpose."""


_WORDS = _Unstated("words")


def count_text(count: int) -> str:
    """Return a count in full, or to four figures once it is too long to read."""
    return f"{count:,}" if abs(count) < 10**24 else f"about {Decimal(count):.3e}"


class Snake:
    """A snake of `size` codewords in S_n, made by `method`. Get one from `ksnake.build`.

    It acts like a tuple of codewords that is never listed: `snake[i]`, `word in snake`,
    `snake.index(word)` and iteration all use exact integers and the order that `ksnake build` prints.
    Use `size` rather than `len`, which Python cannot return past n = 20. It pickles as the arguments
    that built it.
    """

    metric: Metric = "kendall"
    certified = False  # whether it has a certificate
    _advice = "the format certificate, `build --audit`, rank and unrank need no list"
    _recipe: tuple[Callable[..., "Snake"], tuple[Any, ...]] | None = None  # a call that makes it again

    def __init__(self, n: int, size: int, method: str, make: Callable[[], Numbered]) -> None:
        self.n, self.size, self.method, self._make = n, size, method, make

    @cached_property
    def _tables(self) -> Numbered:
        with uncollected():
            return self._make()

    def _unrank(self, position: int) -> Word:
        return self._tables.unrank(position)

    def _rank(self, word: Word) -> int | None:
        return self._tables.rank(word)

    def __repr__(self) -> str:
        metric = "" if self.metric == "kendall" else f", metric {self.metric}"
        return f"<Snake of {count_text(self.size)} codewords in S_{self.n}, method {self.method}{metric}>"

    def _repr_html_(self) -> str:
        from ksnake.builder.display import as_html

        return as_html(repr(self)[1:-1], self._opening(), self.size > SHOWN)

    def _opening(self) -> list[tuple[Word, int]]:
        """Return the first codewords with their pushes, or none if they cannot be had at once."""
        if self.n > MAX_SHOWN:
            return []
        try:
            words = [self.first]
            while len(words) <= min(SHOWN, self.size):
                words.append(self.successor(words[-1]))
        except InputError:
            return []
        return [(word, push_index(word, following)) for word, following in pairwise(words)]

    def __reduce__(self) -> tuple[Callable[..., "Snake"], tuple[Any, ...]]:
        return self._recipe or (Snake, (self.n, self.size, self.method, self._make))

    def __len__(self) -> int:
        if self.size > sys.maxsize:
            raise OverflowError(f"len() cannot return {count_text(self.size)}; use the attribute `size`")
        return self.size

    def __bool__(self) -> bool:
        return True

    def __getitem__(self, position: int) -> Word:
        return self._unrank(self._position(position))

    def __iter__(self) -> Iterator[Word]:
        return self.words()

    def __contains__(self, word: Iterable[int]) -> bool:
        try:
            symbols = self._word(word)
        except InputError:
            return False
        return self._holds(symbols)

    def _holds(self, word: Word) -> bool:
        return self._rank(word) is not None

    @cached_property
    def first(self) -> Word:
        """The codeword at position 0."""
        return self._unrank(0)

    def index(self, word: Iterable[int]) -> int:
        """Return the position of a codeword. Raises NotACodeword for any other permutation of 1..n."""
        symbols = self._word(word)
        if (position := self._rank(symbols)) is None:
            raise self._outside(symbols)
        return position

    def _outside(self, word: Word) -> NotACodeword:
        shown = " ".join(map(str, word))
        return NotACodeword(f"{shown} is no codeword of the {self.method} snake in S_{self.n}")

    def pushes(self, start: int = 0) -> Iterator[int]:
        """Yield the push after each codeword from position `start` on. The last one closes the cycle."""
        start = self._position(start)
        return Stretch(self._tables, start, self.size - start).pushes()

    def words(self, start: int = 0) -> Iterator[Word]:
        """Yield the codewords from position `start` to the last."""
        start = self._position(start)
        return walk(self[start] if start else self.first, self.pushes(start))

    def successor(self, word: Iterable[int]) -> Word:
        """Return the codeword after this one. The first follows the last."""
        symbols = self._word(word)
        if (following := self._next(symbols)) is None:
            raise self._outside(symbols)
        return following

    def _next(self, word: Word) -> Word | None:
        position = self._rank(word)
        return None if position is None else self._unrank((position + 1) % self.size)

    def read(self, levels: Sequence[float]) -> int:
        """Return the value that cells 1..n store, given their charge levels.

        Raises NotACodeword when it detects an error, as it does after any one swap of two cells that
        are adjacent in charge. Equal levels have no order and raise InputError.
        """
        if len(levels) != self.n:
            raise InputError(f"expected the levels of {self.n} cells, got {len(levels)}")
        return self.index(from_charges(levels))

    def cell_to_push(self, value: int) -> int:
        """Return the cell to raise above all others so that `value` becomes the next one, cyclically."""
        return self[(self._position(value) + 1) % self.size][0]

    def blocks(self) -> Iterator[bytes]:
        """Yield all the pushes in blocks, one a byte. Refuses a snake that is too long to go through."""
        require_streamable(self)
        return bulk.blocks(self._tables)

    def write(
        self, output: str | PathLike[str] | BinaryIO, format: str = _WORDS, progress: Progress | None = None
    ) -> None:
        """Write the snake to a binary stream, or atomically to a file. Its suffix chooses no format."""
        if format == "certificate":
            from ksnake.certificate_json import write

            return write(self.certificate(), output)
        from ksnake import formats
        from ksnake.formats.writing.suffixes import misleading

        require_streamable(self)
        if format is _WORDS and (warning := misleading(output, 'format="{}"')):
            warnings.warn(warning, stacklevel=2)
        formats.write(self, output, format, progress=progress)

    def certificate(self) -> "Certificate":
        """Return the structure that the tables hold, which is what the format `certificate` writes."""
        from ksnake.builder.certificate import export

        if not self.certified:
            raise InputError(
                f"the {self.method} snake in S_{self.n} has no certificate; "
                "the methods perfect, even and tight have one, and so has recursive, with --from up to 9"
            )
        return export(self._tables, self.size)

    def _position(self, position: int) -> int:
        position = operator.index(position)
        if not 0 <= position < self.size:
            raise PositionError(
                f"position {count_text(position)} is out of range: the {self.method} snake in S_{self.n} "
                f"has {count_text(self.size)} codewords, numbered from 0"
            )
        return position

    def _word(self, symbols: Iterable[int]) -> Word:
        try:
            if (images := getattr(symbols, "array_form", None)) is not None:  # SymPy counts from 0
                symbols = (image + 1 for image in images)
            word = as_word(map(operator.index, symbols))
        except TypeError:
            raise InputError("a codeword is a sequence of integers") from None
        if len(word) != self.n:
            raise InputError(f"a codeword of S_{self.n} has {self.n} symbols, not {len(word)}")
        return word


class Tabled(Snake):
    """A snake whose tables are made of stretches of smaller ones, which a certificate can describe."""

    certified = True


def uncertified(theorem: str, instead: str, uses: str) -> str:
    """Return the advice for a snake that is too long to list and has no certificate."""
    return (
        f"it has no certificate to audit, but the Lean theorem {theorem} covers it (see CHECKS.md); "
        f"{instead}; {uses} need no list"
    )


def require_streamable(snake: Snake) -> None:
    """Raise at once if the whole snake cannot sensibly be written or audited."""
    if snake.size > MAX_STREAMED:
        raise InputError(
            f"the {snake.method} snake in S_{snake.n} would have {count_text(snake.size)} codewords, and "
            f"at most {MAX_STREAMED:,} are listed; {snake._advice}"
        )
