"""One reading of a source: what its head decides, its blocks, and the places of what they hold."""

import os
from array import array
from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, BinaryIO

from ksnake.errors import InputError
from ksnake.formats import limits
from ksnake.formats.attempt import Doubt
from ksnake.formats.findings import Skipped, statements_in
from ksnake.formats.options import Options
from ksnake.formats.runs.finding import Found
from ksnake.formats.runs.lookalikes import Likeness
from ksnake.formats.unwrapping import parts
from ksnake.formats.unwrapping.containers import Cursor, is_file, seekable, stored, unwrapped
from ksnake.formats.unwrapping.encodings import narrowed

from .forms import Form
from .stretches import Head, Text, find_head

MAX_DOUBTS = 8  # Each costs a pass.

# A quick tokenizer. It takes records of the form while they fit, and gives back the bytes after them.
# It yields each block with its number of records and, for pushes, of line ends.
Take = Callable[[Form, Cursor], Iterator[tuple[Any, int, int]]]


@contextmanager
def opened(source: Any, options: Options) -> Iterator["Reading"]:
    """Give the reading of a file or a Python object."""
    with seekable(source) as stream:
        yield Reading(stream, not is_file(source), options)


class Reading:
    """A sequence as the input states it: all its codewords, or the first and the pushes.

    It streams if it is `large`. `notes`, `doubts`, `skipped` and `place` are whole once `blocks` has ended.
    """

    def __init__(self, stream: BinaryIO, is_object: bool, options: Options) -> None:
        self._stream, self._is_object, self._options = stream, is_object, options
        self._length = stream.seek(0, os.SEEK_END)
        if is_object and not self._length:
            raise InputError("found no codewords and no pushes")
        content = stored(stream)._replace(unit="row" if is_object else "line", bare=is_object)
        self._content = content = narrowed(unwrapped(content, options), options)
        try:
            text, data = Text(content, options), content.start().read(limits.HEAD + 1)
            self._head = find_head(text, data) if len(data) > limits.HEAD else None
            self._found = self._head.found if self._head else text.advised(content.start().rest())
            run = self._found.run
            like = Likeness("pushes" if run.pushes else "words", run.words[0], len(run.data))
            self._others = [entry for part in content.others for entry in parts.skipped(part, like.resembles)]
        except InputError as error:
            raise InputError(f"{error}{content.advice}") from None
        self.large, self.anchored = self._head is not None, bool(run.lines)
        self.first, self.n = run.words[0], len(run.words[0])
        self.holds = "words" if run.pushes is None else "pushes"
        self._restart()

    def blocks(self, take: Take | None = None) -> Iterator[Any]:
        """Yield lists of codewords or of pushes, and between them what `take` makes of regular stretches."""
        self._restart()
        yield self._found.run.data
        yield from self._rest(self._head, take) if self._head else ()
        self._check_statements()

    def _rest(self, head: Head, take: Take | None) -> Iterator[Any]:
        cursor, data, found, length, is_last = self._content.start(), head.data, head.found, 0, False
        self._line = head.text.top + head.text.breaks(cursor.read(len(data)))
        while not is_last:
            before = self._size
            if take and (learnt := head.form(data, found.run)):
                yield from self._taken(take, cursor, found, *learnt)
            # The less that `take` finds, the longer the plain stretches grow.
            length = min(4 * length * (self._size - before < 100) or 1 << 10, limits.HEAD)
            data, found, is_last = head.stretch(cursor, self._line, length)
            self._enter(found)
            self._line += head.text.breaks(data)
            yield found.run.data

    def _check_statements(self) -> None:
        """Refuse a field or a header line that differs from the data. A closing step may count or not."""
        size = self._size - self._is_closed + (self.holds == "pushes" and "open" in self._options)
        for said in self.statements[::-1] * ("ignore_claims" not in self._options):
            is_overruled = not said.firm or (said.what == "n" and "n" in self._options)
            if not (is_overruled or any(said.claim(self.n, each).agrees for each in (size, self._size))):
                raise InputError(f"{self._content.unit} {said.line}: {said.objection(self.n, size)}")

    def place(self, position: int) -> str | None:
        """Name the place of a codeword, if the input spells it out."""
        start, lines = self._places[bisect_right(self._places, position, key=lambda pair: pair[0]) - 1]
        if isinstance(lines, int):
            return f"{self._content.unit} {lines}"
        unit = self._found.run.unit or self._content.unit
        return f"{unit} {lines[position - start]}" if position - start < len(lines) else None

    @property
    def skipped(self) -> tuple[Skipped, ...]:
        """The text that is no data, in runs of lines."""
        return (*self._skipped, *self._others)

    def fraction(self) -> float:
        """Return the share of the stored bytes that has been read."""
        return self._stream.tell() / max(self._length, 1)

    def rival(self, doubt: Doubt) -> "Reading":
        """Return the other reading of the same source."""
        return Reading(self._stream, self._is_object, self._options | doubt.rival)

    def _restart(self) -> None:
        self.notes: tuple[str, ...] = self._content.notes
        self.doubts: tuple[Doubt, ...] = ()
        self.statements = tuple(
            said for part in self._others for said in statements_in(part.first, part.text)
        )
        self._skipped: list[Skipped] = []
        self._latest: dict[str, int] = {}  # the index of each role's last run
        self._places: list[tuple[int, Sequence[int] | int]] = []  # from which position on, which lines
        self._size = self._line = 0
        self._enter(self._found)

    def _enter(self, found: Found) -> None:
        self.notes = tuple(dict.fromkeys([*self.notes, *found.attempt.notes]))
        new = (doubt for doubt in found.attempt.doubts if doubt not in self.doubts)
        self.doubts = (*self.doubts, *new)[:MAX_DOUBTS]
        self.statements += tuple(said for said in found.attempt.statements if said.line >= self._line)
        if self.holds == "words" or not self._places:
            self._places.append((self._size, array("q", found.run.lines)))
        for piece in found.skipped:
            self._skip(piece)
        self._count(len(found.run.data))
        self._is_closed = self.holds == "words" and self._size > 1 and found.run.words[-1:] == [self.first]

    def _skip(self, piece: Skipped) -> None:
        k = self._latest.get(piece.role)
        if k is not None and piece.first <= self._skipped[k].last + 1:
            self._skipped[k] = self._skipped[k]._replace(last=max(piece.last, self._skipped[k].last))
        else:
            self._latest[piece.role] = len(self._skipped)
            self._skipped.append(piece)

    def _count(self, count: int) -> None:
        self._size += count
        limits.check_size(self.n, self._size, streaming=True)

    def _taken(
        self, take: Take, cursor: Cursor, last: Found, lead: bytes, form: Form, step: int
    ) -> Iterator[Any]:
        """Yield the blocks that `take` makes of the records after the last stretch, each of `step` lines."""
        start, lines, are_words = self._line, last.run.lines, self.holds == "words"
        if are_words:
            self._places.append((self._size, range(lines[-1] + step, 1 << 62, step) if step else start))
        found = cursor.read(len(lead))
        for block, count, line_ends in take(form, cursor) if found == lead else ():
            self._line += count * step if are_words else line_ends
            self._count(count)
            yield block
        cursor.unread(found)
        for piece in last.skipped:  # What stood beside that record stands beside each of these.
            if self._line > start > piece.last >= start - step:
                self._skip(piece._replace(first=start, last=self._line - 1))
