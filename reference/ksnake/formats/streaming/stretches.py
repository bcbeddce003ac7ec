"""A long file is read as a head, and then each later stretch as if it followed the head directly.

So the head decides once, and one plain tokenizer and the one rule hold for all of the file.
"""

import re
from contextlib import suppress
from functools import partial
from itertools import islice, pairwise, product
from typing import NamedTuple

from ksnake.errors import InputError
from ksnake.formats import limits
from ksnake.formats.attempt import WHOLE, Attempt, Refusal
from ksnake.formats.options import Options, line_range, symbols_of
from ksnake.formats.runs.advice import advised
from ksnake.formats.runs.finding import Found, find_run
from ksnake.formats.runs.run import Run
from ksnake.formats.unwrapping.containers import Content, Cursor
from ksnake.formats.unwrapping.encodings import decoded

from .forms import Form, Rows, pushes_form, rows_form

# What may stand between two records, in the order in which they are tried.
_SEAMS = (rb"[\])}]\s*,\s*(?=\S)", rb"(?<![\r\n])[\r\n]++(?=.)", rb"(?<![,\t ])[,\t ]++(?=\S)")


class Text(NamedTuple):
    """The content of a file, and how to read it."""

    content: Content
    options: Options

    def breaks(self, data: bytes) -> int:
        """Count the lines or rows that end in the bytes."""
        if self.content.array:
            return len(data) // self.content.array.row_length
        return data.count(b"\n") + data.count(b"\r") - data.count(b"\r\n")

    @property
    def top(self) -> int:
        """The number of the first line."""
        return line_range(self.options)[0] or 1

    def read(self, data: bytes, gap: tuple[int, int] = WHOLE, closers: str | None = None) -> Found:
        """Read bytes from the top, which lack gap[1] lines after the first gap[0]."""
        attempt = Attempt(self.options, self.content.unit, self.content.bare, gap, closers)
        return find_run(decoded(data, self.content, attempt.notes), attempt)

    def advised(self, data: bytes, gap: tuple[int, int] = WHOLE) -> Found:
        """Read them, and give a refusal its way out."""
        try:
            return self.read(data, gap)
        except Refusal as error:
            fresh = partial(Attempt, self.options, self.content.unit, self.content.bare, gap)
            raise advised(error, decoded(data, self.content, []), fresh) from None


class Head(NamedTuple):
    """The top of a long file. Its `last` bytes, those after its last seam but one, hold `step` records."""

    text: Text
    data: bytes
    found: Found
    seam: re.Pattern[bytes]
    last: bytes
    step: int
    closers: bytes  # of the brackets that it leaves open

    def stretch(self, cursor: Cursor, line: int, size: int) -> tuple[bytes, Found, bool]:
        """Read on to a seam after which the head's last record reads as before.

        Return the bytes, what they alone hold, and whether the file ends with them.
        """
        text, old, data = self.text, self.found.run.data, b""
        gap = (text.breaks(self.data), line - text.top - text.breaks(self.data))
        while len(data := data + cursor.read(size - len(data))) == size:
            if size > limits.MAX_BYTES:
                raise limits.too_long(f"{limits.MAX_BYTES >> 20} MiB between two records")
            size *= 4
            if end := max((match.end() for match in self.seam.finditer(data)), default=0):
                whole = self.data + data[:end] + self.last + self.closers
                stop = line + text.breaks(data[:end])
                try:
                    found = text.read(whole, gap)
                except Refusal as error:  # The stretch may end inside something, or be the start of a footer.
                    if size <= limits.CHUNK // 4 or error.line >= stop:
                        continue
                    found = text.advised(whole, gap)
                new = found.run.data[len(old) :]
                if new[-self.step :] == old[-self.step :] and self._goes_on(data[:end], found, gap):
                    cursor.unread(data[end:])
                    found = found._replace(skipped=[piece for piece in found.skipped if piece.first < stop])
                    return data[:end], self._own(found, line, self.step), False
        return data, self._own(text.advised(self.data + data, gap), line, 0), True

    def _goes_on(self, data: bytes, found: Found, gap: tuple[int, int]) -> bool:
        """Say whether a record after the data counts. Inside a line it may be part of a comment."""
        if data.endswith((b"\n", b"\r")):
            return True
        with suppress(Refusal):
            longer = self.text.read(self.data + data + 2 * self.last + self.closers, gap)
            return len(longer.run.data) == len(found.run.data) + self.step
        return False

    def _own(self, found: Found, line: int, spare: int) -> Found:
        """Take away what the head holds, and the `spare` records at the end."""
        old, new = self.found.run, found.run
        if new.words[0] != old.words[0] or new.data[: len(old.data)] != old.data or new.unit:
            raise InputError(f"{found.attempt.unit} {line}: the data below has another form; keep to one")
        own = slice(len(old.data), len(new.data) - spare)
        if new.pushes is None:
            new = new._replace(words=new.words[own], lines=new.lines[own])
        else:
            new = new._replace(pushes=new.pushes[own])
        return found._replace(run=new, skipped=[piece for piece in found.skipped if piece.last >= line])

    def form(self, data: bytes, run: Run) -> tuple[bytes, Form, int] | None:
        """Return what each of a stretch's last records has before its first slot, their form and lines."""
        n = len(self.found.run.words[0])
        if array := self.text.content.array:
            base = int("symbols from 0" not in self.found.attempt.notes)
            fits = array.shape[1] == n and run.pushes is None and "symbols" not in self.text.options
            spellings = tuple(array.spelling(base + k) for k in range(n))
            return (b"", Rows(spellings, "s" * n, (b"",) * n), 1) if fits else None
        data = data[-12 * len(self.last) - 200 :]
        texts = [data[a:b] for a, b in pairwise([m.end() for m in self.seam.finditer(data + b"0")][-9:])]
        if len(texts) < 2 or not run.data:
            return None
        if run.pushes is not None:
            pushes = None if "pushes_from_0" in self.text.options else pushes_form(texts, run.pushes, n)
            return pushes and (b"", pushes, 0)
        rows = rows_form(texts, run.words, symbols_of(self.text.options)) if self.step == 1 else None
        return rows and (*rows, self.text.breaks(texts[-1]))


def find_head(text: Text, data: bytes) -> Head | None:
    """Return a head in the first bytes, after which a record only adds to the end, if there is one."""
    seams = [b"(?s).{%d}" % text.content.array.row_length] if text.content.array else _SEAMS
    faulty = b""
    sizes = sorted({min(limits.HEAD, size) for size in (1 << 10, 1 << 12, 1 << 15, limits.HEAD)})
    for size, seam in product(sizes, map(re.compile, seams)):
        ends = [match.end() for match in seam.finditer(data, 0, size)]
        if len(ends) < 4 or 2 * ends[-1] < size:
            continue
        head, last = data[: ends[-1]], data[ends[-2] : ends[-1]]
        try:
            found = text.read(head, closers="")
        except InputError as error:
            if head.endswith(b"\n") and 0 <= getattr(error, "line", 0) - text.top < text.breaks(head) // 2:
                faulty = head
            continue
        if size < limits.HEAD and len(found.run.data) < len(found.run.words[0]) + 5:
            continue
        if not found.run.streams:
            return None
        if not found.run.lines and "n" not in text.options:
            shift = "pushes_from_0" in text.options
            n = _largest_push(text.content.start(), len(found.run.words[0]) - shift) + shift
            return find_head(text._replace(options=text.options | {"n": n}), data)
        with suppress(InputError):
            closers = (found.attempt.closers or "").encode()
            old, new = found.run.data, text.read(head + last + closers).run.data
            if (count := len(new) - len(old)) > 0 and list(new) == [*old, *old[-count:]]:
                return Head(text, head, found, seam, last, count, closers)
    # No later line mends an early fault in plain rows of numbers, so a long file need not be read for it.
    is_plain = re.fullmatch(rb"(?!(?s:.*)Columns)(?:#.*\n|[^][(){}\\\n]{8,}\n|\s*\n)++", faulty)
    if is_plain and len(text.content.start().read(4 * limits.CHUNK + 1)) > 4 * limits.CHUNK:
        text.advised(faulty)
    return None


def _largest_push(cursor: Cursor, n: int) -> int:
    """Look through bare pushes for n. If this misses a larger one, the reading refuses it."""
    while n < 16 and (chunk := cursor.read(limits.CHUNK)):
        if chunk.translate(None, b"0123456789t_, \t\r\n"):
            chunk = b" ".join(re.findall(rb"(?m)^[0-9t_, \t\r]*(?=#|$)", chunk))
        for i in (i for i in range(n + 1, 17) if b"%d" % i in chunk):
            found = re.finditer(rb"%d(?<![0-9]%d)(?![0-9])" % (i, i), chunk)
            n = i if next(islice(found, i > n + 2, None), None) else n  # Far above the rest, once is no push.
    return n
