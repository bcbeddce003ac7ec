"""The compiled tokenizer. It takes records while they have exactly a given form, and hands the rest back."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import chain
from typing import Any, Protocol

from ksnake.spec.permutations import Word

from .blocks import ahead
from .intrinsics import Bytes, Longs, longs
from .native import kernel
from .rows import Layout, layout_of, read_rows, spellings_of

# The first read is short, so that little is read in vain where odd lines are frequent.
FIRST_READ, LONGEST_READ = 1 << 14, 1 << 21

# Only a line of pushes that is longer than this is cut in two.
LONG_LINE = 1 << 12

_FAULT, _LINE_END = 1, -128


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
    if (found := _tokenizer(form)) is None:
        return
    tokenizer = found

    def chunks(size: int) -> Iterator[bytes]:
        while not tokenizer.stopped and (data := text.read(size)):
            yield data
            size = min(4 * size, LONGEST_READ)

    def feed(data: bytes) -> tuple[Any, int]:
        if not tokenizer.stopped:
            return tokenizer.feed(data)
        tokenizer.rest += data
        return b"", 0

    for block, line_ends in ahead(feed, chunks(FIRST_READ), threads=1):
        if len(block):
            yield block, len(block), line_ends
    text.unread(tokenizer.rest)


def _tokenizer(form: Any) -> _Tokenizer | None:
    if hasattr(form, "separator"):
        return _Pushes(*form)
    layout = _array_layout(*form) if hasattr(form, "dtype") else layout_of(*form)
    return _Rows(layout) if layout else None


@lru_cache
def _array_layout(n: int, base: int, dtype: str) -> Layout | None:
    """An array is rows whose symbols are spelled in binary, with nothing between them."""
    return layout_of(spellings_of(n, base, dtype), "s" * n, (b"",) * n)


def packed(words: Sequence[Word], n: int) -> Longs:
    """Return the packed form of permutations of 1..n."""
    layout = _array_layout(n, 1, "|u1")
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
    def __init__(self, n: int, separator: int, wrap: int) -> None:
        self._separator, self._wrap, self.rest, self.stopped = separator, wrap, b"", False
        self._rules = bytes([separator, 48 + min(n, 9), 38 + n])

    def feed(self, data: bytes) -> tuple[bytearray, int]:
        """Take whole lines. The last number stays, since what follows may change it, as a power does."""
        text = b"".join((b"  ", self.rest, data))
        marks = bytearray(len(text) - 3)
        mark_numbers(text, len(marks), self._rules, marks)
        if self._wrap:
            mark_short_line(marks, len(marks), self._wrap)
        fault = marks.find(_FAULT)
        sound = len(marks) if fault < 0 else fault
        near = max(sound - 64, 0)
        last = 2 + near + len(marks[near:sound].rstrip(b"\0\x80"))
        end = text.rfind(b"\n", 2, last) + 1
        if not end and last > LONG_LINE:
            end = max(text.rfind(b" ", 2, last), text.rfind(self._separator, 2, last)) + 1
        line_ends, size = divmod(drop_gaps(marks, max(end - 2, 0)), 1 << 32)
        self.rest = text[end if size else 2 :]
        self.stopped = fault >= 0 or (not size and len(text) > 4 * LONG_LINE)
        del marks[size:]
        return marks, line_ends


@kernel
def mark_numbers(text: Bytes, count: int, rules: Bytes, marks: bytearray) -> int:
    """Write each number at the place of its last digit, and mark line ends and faults. The rest is 0.

    The text has two bytes before it and one after. `rules` has the separator, the greatest digit that may
    stand alone, and the greatest after a 1. Among commas, a space after a number is a fault. All are bytes
    and no place depends on another, so the loop runs on wide vectors.
    """
    separator, alone, second = rules[0], rules[1], rules[2]
    for j in range(count):
        before, tens, byte, after = text[j], text[j + 1], text[j + 2], text[j + 3]
        last = _is_digit(byte) & (not _is_digit(after))
        gap = (
            (byte == 32) & ((separator != 44) | (not _is_digit(tens)))
            | (byte == separator)
            | (byte == 10)
            | (byte == 13) & (after == 10)
        )
        short = (not _is_digit(tens)) & (byte >= 50) & (byte <= alone)
        long = (tens == 49) & (not _is_digit(before)) & (byte <= second)
        amiss = (not (gap | _is_digit(byte))) | last & (not (short | long))
        marks[j] = (
            amiss * _FAULT + (last & (short | long)) * ((byte & 15) + 10 * long) + (byte == 10) * _LINE_END
        )
    return count


def _is_digit(byte: int) -> bool:
    return (byte >= 48) & (byte <= 57)


@kernel
def mark_short_line(marks: bytearray, count: int, wrap: int) -> int:
    """Mark as a fault the end of the first line that has numbers, but fewer than `wrap`."""
    numbers = 0
    for j in range(count):
        if marks[j] < 0 and 0 < numbers < wrap:
            marks[j] = _FAULT
            return j
        numbers = (numbers + (marks[j] > 0)) * (marks[j] >= 0)
    return count


@kernel
def drop_gaps(marks: bytearray, count: int) -> int:
    """Move the numbers to the front. Return how many they are, plus 2^32 for each line end."""
    size, line_ends = 0, 0
    for j in range(count):
        marks[size] = mark = marks[j]
        size += mark > 0
        line_ends -= mark >> 7
    return line_ends << 32 | size
