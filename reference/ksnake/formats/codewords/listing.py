"""The codewords that a source stands for, as blocks in the paper's convention.

Every command reads through this. A block is a list of words or, for a long snake of at most 16 cells, an
array of packed ones. The `kit` knows which.
"""

from collections import deque
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from copy import copy
from typing import TYPE_CHECKING, Any

from ksnake import fast
from ksnake.errors import InputError
from ksnake.formats import limits
from ksnake.formats.findings import Claim
from ksnake.formats.options import Options
from ksnake.progress import Progress, Status
from ksnake.spec.permutations import Word, Words, push
from ksnake.walk import Given, Walk, is_walk
from ksnake.words import push_between

from .plain_blocks import Plain

if TYPE_CHECKING:
    from ksnake.formats.attempt import Doubt
    from ksnake.formats.streaming.reading import Reading

CONVENTIONS = {
    "reversed": "last to first",
    "inverted": "each codeword inverted (a rank for each cell)",
    "mirrored": "each codeword mirrored (the lowest cell first)",
}

# Up to so many codewords or pushes stay in memory, so that a further pass need not read them again.
HELD = 1 << 21


@contextmanager
def listed(source: Any, options: Options, progress: Progress | None = None) -> Iterator["Listing"]:
    """Give the listing of a walk, a file or a Python object."""
    if is_walk(source):
        yield of_walk(source, options, progress, fast.MIN_SIZE)
        return
    from ksnake.formats.streaming.reading import opened

    with opened(source, options) as reading:
        yield _of_reading(reading, options, progress)


def of_walk(walk: Walk, options: Options, progress: Progress | None, least: int) -> "Listing":
    """Return the listing of a walk, packed if it promises `least` codewords or more."""
    return Listing(Given(walk.first, "pushes", walk.blocks), options, progress, walk.size, walk.size >= least)


def _of_reading(reading: "Reading", options: Options, progress: Progress | None) -> "Listing":
    size = 0 if reading.large else sum(map(len, reading.blocks()))
    return Listing(reading, options, progress, size, reading.large or size >= fast.MIN_SIZE)


class Listing:
    """Codewords that can be gone through any number of times.

    `size`, `first`, `last`, `closing` and all that the reader says hold once `blocks` has run to its end.
    """

    def __init__(
        self,
        reading: "Reading | Given",
        options: Options,
        progress: Progress | None,
        promised: int,
        long: bool,
    ) -> None:
        self.reading, self.options, self._progress, self.expected = reading, options, progress, promised
        self._source, self._is_counted, self._repeated = reading, promised > 0, False
        self._kept: Any = None
        self.n, self.of_pushes, self.size = reading.n, reading.holds == "pushes", 0
        self.first = self.last = _reworded(reading.first, options)
        self.closing: int | None = None  # the push after the last codeword: as stated, or one that closes
        self.used = 0  # bit i says that t_i is among the other stated pushes
        self.packed = long and self.n <= fast.MAX_N
        self.kit: Any = Plain
        if self.packed:
            from ksnake.fast.packed import Packed

            self.kit = Packed(self.n)

    @property
    def closed(self) -> bool:
        """Whether the cycle closes. A stated last push must itself do that, even if another push would."""
        return self.closing is not None and push(self.last, self.closing) == self.first

    @property
    def ends_as_asked(self) -> bool:
        """Whether it closes, or is read as an open path."""
        return self.closed or bool(self.options.get("open"))

    @property
    def notes(self) -> tuple[str, ...]:
        """How the source was read."""
        repeated = ("the first codeword repeated at the end",) * self._repeated
        return (*self.reading.notes, *repeated, *(v for k, v in CONVENTIONS.items() if self.options.get(k)))

    @property
    def claims(self) -> tuple[Claim, ...]:
        """What the source says of n and the size, compared with the data."""
        return tuple(said.claim(self.n, self.size) for said in getattr(self.reading, "statements", ()))

    def place(self, position: int) -> str | None:
        """Name the place of a codeword, if the input spells it out."""
        turned = self.options.get("reversed") and not self.of_pushes
        return self.reading.place(self.size - 1 - position if turned else position)

    def under(self, conventions: Options) -> "Listing":
        """Return the same source in further conventions."""
        other = copy(self)
        other.options, other.size = self.options | conventions, 0
        other.first = _reworded(self.reading.first, other.options)
        return other

    def opening(self, count: int) -> "Listing":
        """Return the first few codewords or pushes that the source states."""
        head = next(filter(None, self._source.blocks()))[:count]
        given = Given(self.reading.first, self.reading.holds, lambda: [head])
        return Listing(given, self.options, None, 1, False)

    def rival(self, doubt: "Doubt") -> "Listing":
        """Return the other reading of the same source."""
        assert not isinstance(self._source, Given)
        return _of_reading(self._source.rival(doubt), self.options, self._progress)

    def blocks(self, stage: str) -> Iterator[Any]:
        """Yield the codewords, in blocks that are not empty. `stage` names the pass, for progress."""
        size, block = 0, None
        for block in self._walked(stage) if self.of_pushes else self._spelled(stage):
            self.first = self.first if size else self.kit.word(block, 0)
            size += len(block)
            yield block
        if not size:
            raise InputError("found no codewords and no pushes")
        self.size, self.last = size, self.kit.word(block, -1)
        if not self.of_pushes or self.closing is None:
            self.closing = push_between(self.last, self.first)

    def scan(self) -> None:
        """Go through all of it, unless that has been done."""
        if not self.size:
            deque(self.blocks("reading"), 0)

    def words(self, start: int = 0, stop: int | None = None) -> Words:
        """Return the codewords at a range of positions, or all within the limits."""
        words, done = list[Word](), 0
        for block in self.blocks("reading"):
            part = block[max(start - done, 0) : None if stop is None else stop - done]
            limits.check_size(self.n, len(words) + len(part))
            words += (self.kit.word(part, j) for j in range(len(part))) if self.packed else part
            done += len(block)
            if stop is not None and done >= stop:
                break
        return tuple(words)

    def pushes(self, stage: str) -> Iterator[Any]:
        """Yield blocks of the push after each codeword, or 0 where none leads on. An open end has none."""
        if self.of_pushes:
            yield from self._records(stage)
            return
        previous = None
        for block in self.blocks(stage):
            yield self.kit.steps(previous or self.first, block)[previous is None :]
            previous = self.kit.word(block, -1)
        if self.closing or self.size == 1 or not self.options.get("open"):
            yield from self.kit.pushes([[self.closing or 0]])

    def _walked(self, stage: str) -> Iterator[Any]:
        """An open path ends on the word that its last push leads to, unless that is the first again."""
        word, done, last, used = self.first, 0, 0, 0
        for pushes in self._records(stage):
            words, inner = self.kit.walked(word, pushes)
            used, last = used | inner | 1 << last, pushes[-1]
            if inner < 0 or not 2 <= last <= self.n:
                k, i = next((k, i) for k, i in enumerate(pushes, done + 1) if not 2 <= i <= self.n)
                raise InputError(f"push {k:,} is t_{i}, but S_{self.n} has t_2 to t_{self.n}")
            word, done = push(self.kit.word(words, -1), last), done + len(words)
            yield words
        if goes_on := self.options.get("open") and word != self.first:
            yield self.kit.words([word])
        self.closing, self.used = (None, used | 1 << last) if goes_on else (last, used)

    def _spelled(self, stage: str) -> Iterator[Any]:
        changes = [bool(self.options.get(name)) for name in ("inverted", "mirrored")]
        for block in self._records(stage):
            yield self.kit.reworded(block, *changes) if any(changes) else block

    def _records(self, stage: str) -> Iterator[Any]:
        """Yield the stated words or pushes, turned round if they are listed last to first."""
        if not self.options.get("reversed"):
            return self._counted(stage, self._kept) if self._kept else self._read(stage)
        self._kept = self._kept or self.kit.kept(self._read("reading"))
        return self._counted(stage, map(self.kit.backwards, reversed(self._kept)))

    def _read(self, stage: str) -> Iterator[Any]:
        blocks: Iterator[Any] = filter(len, self._source.blocks(self.kit.take))
        blocks = self.kit.pushes(blocks) if self.of_pushes else self._unclosed(map(self.kit.words, blocks))
        held, done = list[Any](), 0
        for block in self._counted(stage, blocks):
            done += len(block)
            held = [*held, block] if done <= HELD else []
            yield block
        self.reading = copy(self._source)  # The next pass may stop early, and then knows fewer lines.
        self._kept, self.expected, self._is_counted = held or self._kept, done, True

    def _unclosed(self, blocks: Iterator[Any]) -> Iterator[Any]:
        """Drop a last word that repeats the first, since it only closes the cycle."""
        held = next(blocks)
        size = len(held)
        for block in blocks:
            yield held
            held, size = block, size + len(block)
        is_first = size > 1 and self.kit.word(held, -1) == self._source.first
        self._repeated = is_first and not self.options.get("keep_last")
        yield from filter(len, [held[:-1] if self._repeated else held])

    def _counted(self, stage: str, blocks: Iterable[Any]) -> Iterator[Any]:
        done = 0
        for block in blocks:
            done += len(block)
            if not (self._is_counted or isinstance(self._source, Given)):
                self.expected = round(done / max(self._source.fraction(), 1e-9))
            yield block
            if self._progress:
                self._progress(Status(stage, done, self.expected))


def _reworded(word: Word, options: Options) -> Word:
    return Plain.reworded([word], bool(options.get("inverted")), bool(options.get("mirrored")))[0]
