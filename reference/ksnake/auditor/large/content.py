"""A long file's bytes, expanded if they are compressed, to be read any number of times."""

import os
from collections.abc import Iterator
from importlib import import_module
from typing import BinaryIO

from ksnake.core.errors import InputError
from ksnake.formats.decode import COMPRESSED
from ksnake.progress import Progress, Status

PIECE = 1 << 20


class Content:
    """`start` is the first piece, `continues` says whether it is a full one, and `length` counts all bytes.

    For compressed bytes, `length` is a low guess until they have been read to the end.
    """

    def __init__(self, stream: BinaryIO, progress: Progress | None) -> None:
        self._stream, self._progress = stream, progress
        magic = stream.read(8)
        self._stored = stream.seek(0, os.SEEK_END)
        kinds = [kind for mark, kind in COMPRESSED.items() if magic.startswith(mark)]
        self.compression, self._module = kinds[0] if kinds else ("", "")
        self.start = next(self._read(0), b"")
        self.continues = len(self.start) == PIECE
        self.length = len(self.start) * self._stored // max(stream.tell(), 1)

    def pieces(self, offset: int, limit: int, stage: str) -> Iterator[bytes]:
        """Yield the bytes from `offset` on. Compressed data may expand to at most `limit`."""
        end = offset
        for piece in self._read(offset):
            end += len(piece)
            self.length = max(self.length, end)
            if self.compression and end > limit:
                raise InputError(
                    f"the {self.compression} data expands past {limit >> 20:,} MiB, "
                    "more than any snake of so few cells takes"
                )
            yield piece
            if self._progress:
                self._progress(Status(stage, self._stream.tell(), self._stored, "bytes"))

    def _read(self, offset: int) -> Iterator[bytes]:
        self._stream.seek(0)
        try:
            source = import_module(self._module).open(self._stream) if self._module else self._stream
            source.seek(offset)
            while piece := source.read(PIECE):
                yield piece
        except Exception as error:  # Each library has its own classes for a damaged stream.
            if not self.compression or isinstance(error, MemoryError):
                raise
            raise InputError(f"damaged {self.compression} data: {error}") from None
