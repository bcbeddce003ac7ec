"""How a long file is to be read.

The general reader reads a sample from the top of the file, and so makes every guess. A strict parser takes
over only if it finds the same codewords in the sample, and only for as long as the file keeps that form.
"""

import codecs
import io
import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from math import factorial
from typing import Any, NamedTuple

from ksnake.core.errors import InputError
from ksnake.core.permutations import identity
from ksnake.fast import MAX_N
from ksnake.fast.bits import pack
from ksnake.fast.cells import MAX_MARK
from ksnake.fast.files import Chunked, FramedText, Irregular, Pieces, PushText, WordArray, WordText
from ksnake.formats.cells import Reading
from ksnake.formats.limits import MAX_BYTES
from ksnake.formats.options import Options
from ksnake.formats.reader import Document, interpret, load_file
from ksnake.formats.writer import TABLES

from .content import Content

SAMPLE_BYTES = 1 << 14

_NPY = re.compile(
    rb"(\x93NUMPY\x01\x00(?s:..)\{'descr': '[|<][iu]([1248])', 'fortran_order': False, 'shape': \()"
    rb"(\d+)(, ([2-9]|1[0-6])\), \} *\n)"
)
_PREAMBLE = re.compile(rb"(?:\xef\xbb\xbf)?(?:(?:#.*|\r)?\n)*+")
_ROW = re.compile(rb" *\d+([,;\t]?)( *)\d.*?( *\r?\n)")


class Unread(Exception):
    """The file is not plainly in a form that the strict parsers take."""


class Plan(NamedTuple):
    """A parser, the reading of the sample that it agrees with, and the lines or rows before its data."""

    parser: Chunked[Any]
    reading: Reading
    skipped: int


class Sample:
    """The top of a file, made into a whole file of its own. `reading` is what the general reader finds in it.

    `stated` is the number of rows that the long file promises, if it is an array.
    """

    def __init__(self, content: Content, options: Options) -> None:
        self._content, start = content, content.start
        self.options: Options = options | {"keep_last": True}
        self._array = _NPY.match(start)
        self._frame = _frame_of(start)
        self.stated = int(self._array[3]) if self._array else None
        self._head = start[: self._head_length(start)]
        try:
            self.document = self._load(self._head)
            self.reading = interpret(self.document, self.options)
        except InputError as error:
            # No later line can mend an error among bare numbers. It is of more use than "too long".
            bare = re.fullmatch(rb"(?:[ ,\t\r0-9]*+(?:#.*)?\n){100,}", self._head)
            if bare and content.length > MAX_BYTES and str(error).startswith("line "):
                raise
            raise Unread from None
        self._count = len(self.reading.skeleton or self.reading.words)

    @property
    def expected(self) -> int:
        """A guess at the number of codewords in the long file."""
        top = self._array.end() if self._array else _preamble(self._head)
        return self._count * (self._content.length - top) // (len(self._head) - top)

    def _head_length(self, start: bytes) -> int:
        if self._array:
            row = int(self._array[2]) * int(self._array[5])
            return self._array.end() + min(400, (len(start) - self._array.end()) // row) * row
        first = _preamble(start)
        for mark in (self._frame[2],) if self._frame else (b"\n", b" ", b",", b"\t"):
            if (end := start.rfind(mark, first + SAMPLE_BYTES // 2, first + SAMPLE_BYTES)) >= 0:
                return end + len(mark)
        raise Unread

    def _load(self, data: bytes) -> Document:
        if array := self._array:
            rows = (len(data) - array.end()) // (int(array[2]) * int(array[5]))
            data = array[1] + b"%*d" % (len(array[3]), rows) + array[4] + data[array.end() :]
        elif self._frame and data.endswith(self._frame[2]):
            data = data.removesuffix(self._frame[2]) + self._frame[3]
        document = load_file(io.BytesIO(data), self.options)
        packing = [self._content.compression] if self._content.compression else []
        return document._replace(notes=(*packing, *document.notes))

    def plan(self, reading: Reading) -> Plan:
        """Return a parser that finds in the sample just what the reading has."""
        if len(reading.words[0]) > MAX_N:
            raise Unread
        if reading.skeleton is not None:
            return self._plan_pushes(reading, reading.skeleton)
        n, skipped = len(reading.words[0]), reading.lines[0] - 1
        offset, make = self._word_parser(n, skipped)
        for base in (1, 0):
            parser = make(self._pieces(offset, n), n, base)
            words = parser.parse(self._head[offset:])
            if words is not None and words.tolist() == list(map(pack, reading.words)):
                return Plan(parser, reading, skipped)
        raise Unread

    def _word_parser(self, n: int, skipped: int) -> tuple[int, Callable[[Pieces, int, int], Chunked[Any]]]:
        """Return where the data starts, and the kind of parser that it calls for."""
        if self._array:
            width = int(self._array[2])
            return self._array.end() + skipped * n * width, partial(WordArray, width=width)
        if self._frame:
            opening, separator, ending, closing = self._frame
            offset = len(opening) + sum(
                len(row + ending) for row in self._rows_before(skipped, opening, ending)
            )
            return offset, partial(FramedText, separator=separator, ending=ending, closing=closing)
        offset = self._line_start(skipped)
        if not (row := _ROW.match(self._head, offset)):
            raise Unread
        ending = row[3] if len(row[3]) <= MAX_MARK else b"\n"
        return offset, partial(WordText, separator=row[1] + row[2][:1] or b" ", ending=ending)

    def _rows_before(self, skipped: int, opening: bytes, ending: bytes) -> list[bytes]:
        return self._head[len(opening) :].split(ending)[: max(skipped - opening.count(b"\n"), 0)]

    def _plan_pushes(self, reading: Reading, skeleton: Sequence[int]) -> Plan:
        n = len(reading.words[0])
        skipped = reading.lines[0] if reading.anchored else 0
        offset = self._line_start(skipped)
        separator = b"," if b"," in re.sub(rb"#.*", b"", self._head[offset:]) else b"\t"
        parser = PushText(self._pieces(offset, MAX_N), MAX_N, separator)
        if self._array or parser.parse(self._head[offset:]) != bytearray(skeleton):
            raise Unread
        if not reading.anchored:  # Then n is the largest push of the whole file.
            old, n = n, _largest_push(parser, n)
            notes = tuple(note.replace(f"S_{old}", f"S_{n}") for note in reading.notes)
            reading = reading._replace(words=[identity(n)], notes=notes)
        return Plan(PushText(self._pieces(offset, n), n, separator), reading, skipped)

    def _line_start(self, skipped: int) -> int:
        if not skipped:
            return len(codecs.BOM_UTF8) if self._head.startswith(codecs.BOM_UTF8) else 0
        return len(self._head) - len(self._head.split(b"\n", skipped)[-1])

    def _pieces(self, offset: int, n: int) -> Callable[[str], Iterator[bytes]]:
        width = len(self._head) // self._count + 1
        return partial(self._content.pieces, offset, max(MAX_BYTES, 2 * width * factorial(n)))

    def stands_alone(self, excerpt: bytes) -> bool:
        """Say whether the first record means the same wherever it stands. A power, say, does not."""
        return bool(self._array or self._frame or re.match(rb"[0-9 ,;\t]*(?:[#\r\n]|\Z)", excerpt))

    def fault(self, excerpt: bytes) -> str | None:
        """Return the general reader's objection to the excerpt's first record, put after the sample."""
        head = self._head if self._array or self._frame else self._head.removesuffix(b"\n") + b"\n"
        line = len(self.reading.words) + self.reading.lines[0] if self._array else head.count(b"\n") + 1
        try:
            interpret(self._load(head + excerpt), self.options)
        except InputError as error:
            place, _, cause = str(error).partition(": ")
            if place == f"{self.reading.unit} {line}":
                return cause
        return None


def _largest_push(parser: PushText, n: int) -> int:
    try:
        for pushes in parser.blocks("finding n"):
            n = next((i for i in range(MAX_N, n, -1) if i in pushes), n)
    except Irregular:
        raise Unread from None
    return n


def _preamble(start: bytes) -> int:
    """Return the length of the comments and empty lines at the top."""
    match = _PREAMBLE.match(start)
    return match.end() if match else 0


def _frame_of(start: bytes) -> tuple[bytes, ...] | None:
    """Return the opening, separator, ending and closing of JSON, GAP or LaTeX as ksnake writes them."""
    for opening, *marks in TABLES.values():
        if opening and (match := re.match(re.escape(opening).replace("<n>", r"\d+").encode(), start)):
            return (match[0], *map(str.encode, marks))
    return None
