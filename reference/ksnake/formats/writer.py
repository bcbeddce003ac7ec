"""Write a sequence of codewords so that the reader gives it back."""

import os
import struct
from collections.abc import Iterable, Iterator, Sequence
from contextlib import nullcontext
from itertools import chain, islice
from typing import BinaryIO, NamedTuple

from ksnake.core.errors import InputError
from ksnake.core.matching import walk as visit
from ksnake.core.permutations import Word
from ksnake.fast import MAX_N
from ksnake.files import atomic
from ksnake.progress import Progress, Status
from ksnake.walk import Walk

from .options import WRITABLE

Output = str | os.PathLike[str] | BinaryIO

PUSHES_PER_LINE = 40
BULK_SIZE = 100_000  # From here on the tuned writers repay the time that they take to load.


class _Table(NamedTuple):
    """A text format: the opening, the separator of symbols, what stands between codewords, the closing."""

    opening: str
    separator: str
    between: str
    closing: str


TABLES = {
    "words": _Table("", " ", "\n", "\n"),
    "csv": _Table("", ",", "\n", "\n"),
    "json": _Table("[\n[", ", ", "],\n[", "]\n]\n"),
    "gap": _Table("snake := [\n[", ", ", "],\n[", "]\n];\n"),
    "latex": _Table("\\begin{tabular}{*{<n>}{c}}\n", " & ", " \\\\\n", "\n\\end{tabular}\n"),
}


def check_format(format: str) -> None:
    """Raise unless the format can be written."""
    if format not in WRITABLE:
        raise InputError(f"cannot write {format!r}; the formats are {', '.join(WRITABLE)}")


def write(walk: Walk, output: Output, format: str = "words", progress: Progress | None = None) -> None:
    """Write a closed walk to a binary stream, or atomically to a file."""
    check_format(format)
    n, size = len(walk.first), walk.size
    if size < BULK_SIZE or n > MAX_N:
        skeleton = chain.from_iterable(walk.blocks())
        if format == "pushes":
            write_pushes(walk.first, skeleton, output)
        else:
            write_words(visit(walk.first, skeleton), n, size, output, format, progress)
        return
    from ksnake.fast import output as bulk

    if format == "pushes":
        _send(chain([_line(walk.first)], bulk.push_text(walk, PUSHES_PER_LINE, progress)), output)
    elif format == "npy":
        _send(chain([_npy_header(n, size)], bulk.word_bytes(walk, progress)), output)
    else:
        table = TABLES[format]
        _send(
            _framed(
                bulk.word_text(walk, table.separator.encode(), table.between.encode(), progress), table, n
            ),
            output,
        )


def write_pushes(first: Word, skeleton: Iterable[int], output: Output) -> None:
    """Write the `pushes` format."""
    pushes = iter(skeleton)
    _send(map(_line, chain([first], iter(lambda: tuple(islice(pushes, PUSHES_PER_LINE)), ()))), output)


def write_words(
    words: Iterable[Word], n: int, size: int, output: Output, format: str, progress: Progress | None = None
) -> None:
    """Write `size` codewords in any format but `pushes`."""
    batches = _batches(iter(words), size, progress)
    if format == "npy":
        layout = struct.Struct(f"<{n}{'B' if n < 256 else 'H'}")
        blocks = (b"".join(layout.pack(*word) for word in batch) for batch in batches)
        _send(chain([_npy_header(n, size)], blocks), output)
    else:
        table = TABLES[format]
        texts = (
            "".join(table.separator.join(map(str, w)) + table.between for w in batch) for batch in batches
        )
        _send(_framed(map(str.encode, texts), table, n), output)


def _batches(words: Iterator[Word], size: int, progress: Progress | None) -> Iterator[list[Word]]:
    done = 0
    while batch := list(islice(words, 4096)):
        yield batch
        done += len(batch)
        if progress:
            progress(Status("writing", done, size))


def _line(numbers: Sequence[int]) -> bytes:
    return (" ".join(map(str, numbers)) + "\n").encode()


def _npy_header(n: int, size: int) -> bytes:
    """Return the header of version 1.0 by hand, so that rows can stream after it."""
    kind = "|u1" if n < 256 else "<u2"
    header = f"{{'descr': '{kind}', 'fortran_order': False, 'shape': ({size}, {n}), }}".ljust(117) + "\n"
    return b"\x93NUMPY\x01\x00" + struct.pack("<H", len(header)) + header.encode()


def _framed(blocks: Iterable[bytes | bytearray], table: _Table, n: int) -> Iterator[bytes | bytearray]:
    """Put the opening before the blocks, and the closing in the place of their last `between`."""
    held: bytes | bytearray = table.opening.replace("<n>", str(n)).encode()
    for block in filter(None, blocks):
        yield held
        held = block
    yield held[: -len(table.between)] + table.closing.encode()


def _send(blocks: Iterable[bytes | bytearray], output: Output) -> None:
    with atomic(output) if isinstance(output, str | os.PathLike) else nullcontext(output) as stream:
        for block in blocks:
            rest = memoryview(block)
            while rest:  # An unbuffered stream, such as standard output under `python -u`, may take a part.
                rest = rest[stream.write(rest) :]
