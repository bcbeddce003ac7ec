"""Asides: empty lines and comments that recur among the records, and are kept from the compiled tokenizer.

Only what the plain tokenizer has passed over in the same file counts: a comment may differ in its numbers.
"""

import re
from collections.abc import Iterable

from ksnake.formats.findings import statements_in
from ksnake.formats.unwrapping.containers import Cursor

from .stretches import Stretch

MAX_SHAPES = 20


def shapes_in(stretch: Stretch) -> set[bytes]:
    """Return patterns for the comments of a stretch, and the empty one if it has an empty line."""
    texts = {piece.text for piece in stretch.found.skipped if piece.role == "comment"}
    comments = [text.encode() for text in texts if not statements_in(0, text)]
    shapes = {re.sub(rb"[0-9]+", b"[0-9]+", re.escape(text)) for text in comments if text.startswith(b"# ")}
    return shapes | {b""} if re.search(rb"\n\r?\n", stretch.data) else shapes


def pattern_of(shapes: Iterable[bytes], holds: str) -> re.Pattern[bytes] | None:
    """Among pushes a comment may follow others and leaves its line end. Among rows it is a line, and goes."""
    if not (known := sorted(shape for shape in shapes if shape or holds == "words")[:MAX_SHAPES]):
        return None
    return re.compile((rb"\n(?:%b)\r?(?=\n)" if holds == "words" else rb"(?:%b)(?=\r?\n)") % b"|".join(known))


class Sifted(Cursor):
    """A cursor without its asides. Those that stand in what is given back are put back with it."""

    def __init__(self, cursor: Cursor, pattern: re.Pattern[bytes]) -> None:
        self._cursor, self._pattern = cursor, re.compile(b"(%b)" % pattern.pattern)
        self._offset = self._line_ends = 0
        self.asides: list[tuple[int, int, bytes]] = []  # each after so many other bytes and line ends

    def read(self, size: int) -> bytes:
        parts = self._pattern.split(self._cursor.read(size))
        for kept, aside in zip(parts[::2], [*parts[1::2], b""]):
            self._offset, self._line_ends = self._offset + len(kept), self._line_ends + kept.count(b"\n")
            self.asides += [(self._offset, self._line_ends, aside)] * bool(aside)
        return b"".join(parts[::2])

    def unread(self, data: bytes) -> None:
        start, stop, parts = self._offset - len(data), len(data), list[bytes]()
        while self.asides and self.asides[-1][0] >= start:
            offset, _, aside = self.asides.pop()
            parts += data[offset - start : stop], aside
            stop = offset - start
        self._cursor.unread(b"".join([data[:stop], *reversed(parts)]))
        self._offset, self._line_ends = start, self._line_ends - data.count(b"\n")
