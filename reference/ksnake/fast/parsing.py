"""The quick tokenizer. It takes records while they have exactly a given form, and hands the rest back."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain
from typing import Any, Protocol

from ksnake.spec.permutations import Word

from .intrinsics import Longs, longs
from .rows import Layout, layout_of, read_rows

# The first read is short, so that little is read in vain where odd lines are frequent.
FIRST_READ, LONGEST_READ = 1 << 14, 1 << 21

# Only a line of pushes that is longer than this is cut in two.
LONG_LINE = 1 << 12


class _Text(Protocol):
    def read(self, size: int) -> bytes: ...

    def unread(self, data: bytes) -> None: ...


class _Tokenizer(Protocol):
    rest: bytes  # what it was fed and has not taken
    stopped: bool

    def feed(self, data: bytes) -> tuple[Any, int]:
        """Return a block and its number of line ends."""


def take(form: Any, text: _Text) -> Iterator[tuple[Any, int, int]]:
    """Yield blocks, each with its records and line ends, for a form of formats/streaming/forms.py."""
    if (tokenizer := _tokenizer(form)) is None:
        return
    size = FIRST_READ
    while not tokenizer.stopped and (data := text.read(size)):
        block, line_ends = tokenizer.feed(data)  # On this thread, whose cache still has the bytes.
        size = min(4 * size, LONGEST_READ)
        if len(block):
            yield block, len(block), line_ends
    text.unread(tokenizer.rest)


def _tokenizer(form: Any) -> _Tokenizer | None:
    if hasattr(form, "separator"):
        return _Pushes(*form)
    return _Rows(layout) if (layout := layout_of(*form)) else None


def packed(words: Sequence[Word], n: int) -> Longs:
    """Return the packed form of permutations of 1..n."""
    layout = layout_of(tuple(bytes([x]) for x in range(1, n + 1)), "s" * n, (b"",) * n)
    assert layout
    return _Rows(layout).feed(bytes(chain.from_iterable(words)) + bytes(layout.reach))[0]


class _Rows:
    def __init__(self, layout: Layout) -> None:
        self._layout, self.rest, self.stopped = layout, b"", False

    def feed(self, data: bytes) -> tuple[Longs, int]:
        """Read the rows that start in the rest from a short copy, and the others where they are."""
        rest, layout = self.rest, self._layout
        words = longs((len(rest) + len(data)) // layout.shortest + 1)
        at, size, self.stopped = read_rows(layout, rest + data[: layout.reach], 0, words, 0)
        if at < len(rest):
            self.rest = rest[at:] + data
        else:
            at, size, self.stopped = read_rows(layout, data, at - len(rest), words, size)
            self.rest = data[at:]
        return words[:size], 0


class _Pushes:
    """Pushes need no kernel. With an x for each, the lines have few shapes, and each is checked once."""

    def __init__(self, n: int, prefix: bytes, separator: bytes, wrap: int) -> None:
        self._n, self._separator, self.rest, self.stopped = n, separator or b" ", b"", False
        # A number of two digits first becomes one byte past ASCII.
        codes = bytes(48 + i if i < 10 else 128 + i for i in range(2, n + 1))
        self._values = bytes.maketrans(codes, bytes(range(2, n + 1))), bytes({*range(256)} - {*codes})
        self._shapes = bytes.maketrans(codes + b"x", b"x" * len(codes) + b"?")
        gap, push = b", ?" if separator else rb"(?:\t| {1,2})", prefix + b"x"
        line = rb" *(?:%b(?:%b%b){%d,}+%b?)? *\r?" % (push, gap, push, max(wrap - 1, 0), separator or b" ")
        self._is_sound = re.compile(line).fullmatch

    def feed(self, data: bytes) -> tuple[bytes, int]:
        """Take whole lines. The last push stays, since what follows may change it, as a power does."""
        text = self.rest + data
        stop = text.rfind(b"\n") + 1
        stop = stop if len(text) - stop <= LONG_LINE else text.rfind(self._separator) + 1
        coded, whole = self._coded(text[:stop]), stop
        lines = coded.translate(self._shapes).split(b"\n")
        if odd := {line for line in set(lines) if not self._is_sound(line)}:
            count = next(k for k, line in enumerate(lines) if line in odd)
            stop = len(text) - len(text.split(b"\n", count)[-1])
        last = len(text[:stop].rstrip(b", \t\r\n"))
        end = text.rfind(b"\n", 0, last) + 1
        end = end if last - end <= LONG_LINE else text.rfind(self._separator, 0, last) + 1
        self.rest, self.stopped = text[end:], bool(odd) or len(text) - end > 4 * LONG_LINE
        taken = coded[: len(coded) - len(self._coded(text[end:whole]))]
        return taken.translate(*self._values), text.count(b"\n", 0, end)

    def _coded(self, text: bytes) -> bytes:
        text = text if text.isascii() else re.sub(rb"[\x80-\xff]", b"?", text)
        for i in range(10, self._n + 1):
            text = text.replace(b"%d" % i, bytes([128 + i]))
        return text
