"""Write a sequence of codewords so that the reader gives it back."""

import os
import struct
from collections.abc import Iterable, Iterator, Sequence
from contextlib import nullcontext
from itertools import chain, islice
from typing import Any, BinaryIO, NamedTuple

from ksnake.atomic import atomic
from ksnake.errors import InputError
from ksnake.formats.codewords.listing import Listing, of_walk
from ksnake.formats.options import WRITABLE
from ksnake.progress import Progress
from ksnake.walk import Walk

Output = str | os.PathLike[str] | BinaryIO

PUSHES_PER_LINE = 40
BULK_SIZE = 100_000  # From here on the compiled writers repay the time that they take to load.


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
    listing = of_walk(walk, {}, progress, BULK_SIZE)
    if format == "pushes":
        write_pushes(listing, listing.pushes("writing"), output)
    else:
        write_words(listing, walk.size, output, format)


def write_pushes(listing: Listing, blocks: Iterable[Any], output: Output) -> None:
    """Write the listing's first codeword, and these blocks of its pushes."""
    text: Iterable[bytes | bytearray]
    if listing.packed:
        from ksnake.fast.output import push_text

        text = push_text(blocks, PUSHES_PER_LINE)
    else:
        pushes = chain.from_iterable(blocks)
        text = map(_line, iter(lambda: tuple(islice(pushes, PUSHES_PER_LINE)), ()))
    _send(chain([_line(listing.first)], text), output)


def write_words(listing: Listing, size: int, output: Output, format: str) -> None:
    """Write a listing of `size` codewords in any format but `pushes`."""
    n = listing.n
    blocks: Iterable[Any] = listing.blocks("writing")
    if listing.size > 1 and listing.first == listing.last:
        # The reader takes one such word at the end for the closing step.
        blocks, size = chain(blocks, [listing.kit.words([listing.first])]), size + 1
    data = _bytes(blocks, n, listing.packed, table := TABLES.get(format))
    _send(_framed(data, table, n) if table else chain([_npy_header(n, size)], data), output)


def _bytes(blocks: Iterable[Any], n: int, packed: bool, table: _Table | None) -> Iterator[bytes | bytearray]:
    """Return the blocks as the text of a table, or else as the rows of an .npy file."""
    _, separator, between, _ = table or TABLES["words"]
    if packed:
        from ksnake.fast.output import word_bytes, word_text

        return word_text(blocks, n, separator.encode(), between.encode()) if table else word_bytes(blocks, n)
    if not table:
        layout = struct.Struct(f"<{n}{'B' if n < 256 else 'H'}")
        return (b"".join(layout.pack(*word) for word in block) for block in blocks)
    return ("".join(separator.join(map(str, word)) + between for word in block).encode() for block in blocks)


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
