"""Long files, cut into chunks for the strict parsers. What they cannot read is raised as `Irregular`."""

import re
from collections.abc import Callable, Iterable, Iterator, Sized
from dataclasses import dataclass
from itertools import islice
from typing import Generic, TypeVar

from .blocks import ahead
from .native import Longs
from .parsing import parse_array, parse_pushes, parse_words

# A file's content from the first byte of its data, in pieces. The argument names the pass.
Pieces = Callable[[str], Iterable[bytes]]

_Block = TypeVar("_Block", bound=Sized)

# A comment, unless it may mean more to the general reader, as a spreadsheet's #N/A does.
_COMMENT = re.compile(rb"(?m)^([^#\n]*+)#(?!N/A|[A-Z/0]{3,6}[!?]|#{2,}[,;\t])[\t -~\x80-\xff]*+(?=\r?\n)")
_LONGEST_RECORD = 1 << 22


@dataclass
class Irregular(Exception):
    """A record that is not in the file's form: the lines or rows before it, and the bytes from it on."""

    skipped: int
    excerpt: bytes


class Chunked(Generic[_Block]):
    """A file whose chunks can be parsed apart from each other."""

    def __init__(self, pieces: Pieces) -> None:
        self._pieces = pieces
        self._counts: list[int] = []

    def cut(self, data: bytes) -> int:
        """Return how many of the bytes are whole records."""
        raise NotImplementedError

    def parse(self, chunk: bytes) -> _Block | None:
        """Return what whole records hold, or None if one is irregular."""
        raise NotImplementedError

    def records(self, chunk: bytes) -> list[bytes]:
        """Split a chunk."""
        return chunk.splitlines(keepends=True)

    def lines(self, chunk: bytes) -> int:
        """Count the lines, or the rows, that end in the chunk."""
        return chunk.count(b"\n") + (b"\r" in chunk and chunk.count(b"\r") - chunk.count(b"\r\n"))

    def finish(self, rest: bytes) -> bytes:
        """Turn the end of the file into whole records."""
        return rest + b"\n"

    def _chunks(self, stage: str) -> Iterator[bytes]:
        rest = b""
        for piece in self._pieces(stage):
            data = rest + piece
            end = self.cut(data)
            if not end and len(data) > _LONGEST_RECORD:
                yield data + b"\0"  # No parser takes this.
            yield data[:end]
            rest = data[end:]
        yield self.finish(rest)

    def blocks(self, stage: str) -> Iterator[_Block]:
        """Yield what each chunk holds."""
        counts: list[int] = []
        for block in ahead(self.parse, self._chunks(stage)):
            if block is None:
                raise self._irregular(len(counts))
            counts.append(len(block))
            yield block
        self._counts = counts

    def _irregular(self, index: int) -> Irregular:
        chunks = self._chunks("finding the line")
        skipped = sum(map(self.lines, islice(chunks, index)))
        records = self.records(next(chunks, b""))
        good = next((k for k, record in enumerate(records) if self.parse(record) is None), 0)
        return Irregular(skipped + self.lines(b"".join(records[:good])), b"".join(records[good : good + 50]))

    def skipped_before(self, positions: Iterable[int]) -> dict[int, int]:
        """After a full pass, return how many lines or rows precede each of these codewords."""
        wanted, found, done, skipped = set(positions), dict[int, int](), 0, 0
        for count, chunk in zip(self._counts, self._chunks("finding lines")):
            if len(found) == len(wanted):
                break
            lines = self.lines(chunk)
            if here := [j for j in wanted if done <= j < done + count]:
                filled = range(lines) if lines == count else self._filled(chunk)
                found |= {j: skipped + filled[j - done] for j in here}
            done, skipped = done + count, skipped + lines
        return found

    def _filled(self, chunk: bytes) -> list[int]:
        return [k for k, line in enumerate(_uncommented(chunk).split(b"\n")) if line.strip()]


def _uncommented(chunk: bytes) -> bytes:
    if b"#" not in chunk or b"# name: " in chunk:  # Octave starts a variable so.
        return chunk
    try:
        chunk.decode()
    except UnicodeDecodeError:
        return chunk
    return _COMMENT.sub(rb"\1", chunk)


class PushText(Chunked[bytearray]):
    """Pushes of S_n in decimal, between spaces, line ends and `separator`."""

    def __init__(self, pieces: Pieces, n: int, separator: bytes) -> None:
        super().__init__(pieces)
        self._n, self._separator = n, separator

    def cut(self, data: bytes) -> int:
        if (end := data.rfind(b"\n") + 1) or b"#" in data:
            return end
        return max(data.rfind(b" "), data.rfind(self._separator)) + 1

    def parse(self, chunk: bytes) -> bytearray | None:
        pushes = parse_pushes(chunk, self._n, self._separator[0])
        return parse_pushes(_uncommented(chunk), self._n, self._separator[0]) if pushes is None else pushes


class WordText(Chunked[Longs]):
    """One codeword a line. Comments, empty lines and spaces to spare are tidied away where they occur."""

    def __init__(self, pieces: Pieces, n: int, base: int, separator: bytes, ending: bytes) -> None:
        super().__init__(pieces)
        self._n, self._base, self._separator, self._ending = n, base, separator, ending

    def cut(self, data: bytes) -> int:
        return data.rfind(b"\n") + 1

    def parse(self, chunk: bytes) -> Longs | None:
        words = parse_words(chunk, self._n, self._base, self._separator, self._ending)
        if words is not None:
            return words
        text = _uncommented(chunk).replace(b"\r\n", b"\n")
        if b" " * 32 in text:  # So wide a gap may part two columns of codewords.
            return None
        while b"  " in text:
            text = text.replace(b"  ", b" ")
        text = text.replace(b" \n", b"\n").replace(b"\n ", b"\n")
        while b"\n\n" in text:
            text = text.replace(b"\n\n", b"\n")
        return parse_words(text.lstrip(b" \n"), self._n, self._base, self._separator, b"\n")


class FramedText(WordText):
    """Codewords with `ending` between them and `closing` after the last, as in JSON."""

    def __init__(
        self, pieces: Pieces, n: int, base: int, separator: bytes, ending: bytes, closing: bytes
    ) -> None:
        super().__init__(pieces, n, base, separator, ending)
        self._closing = closing

    def cut(self, data: bytes) -> int:
        end = data.rfind(self._ending)
        return end + len(self._ending) if end >= 0 else 0

    def parse(self, chunk: bytes) -> Longs | None:
        return parse_words(chunk, self._n, self._base, self._separator, self._ending)

    def records(self, chunk: bytes) -> list[bytes]:
        *whole, rest = chunk.split(self._ending)
        return [record + self._ending for record in whole] + [rest]

    def finish(self, rest: bytes) -> bytes:
        return (
            rest.removesuffix(self._closing) + self._ending if rest.endswith(self._closing) else rest or b"\0"
        )


class WordArray(Chunked[Longs]):
    """`size` codewords as binary integers of `width` bytes."""

    def __init__(self, pieces: Pieces, n: int, base: int, width: int) -> None:
        super().__init__(pieces)
        self._n, self._base, self._width, self._row = n, base, width, n * width

    def cut(self, data: bytes) -> int:
        return len(data) - len(data) % self._row

    def parse(self, chunk: bytes) -> Longs | None:
        return parse_array(chunk, self._n, self._base, self._width)

    def records(self, chunk: bytes) -> list[bytes]:
        return [chunk[k : k + self._row] for k in range(0, len(chunk), self._row)]

    def lines(self, chunk: bytes) -> int:
        return len(chunk) // self._row

    def finish(self, rest: bytes) -> bytes:
        return rest
