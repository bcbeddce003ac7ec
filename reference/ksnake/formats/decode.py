"""Stage 1: from a file or a stream to bytes, and from bytes to text."""

import codecs
import io
import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from typing import Any, BinaryIO

from ksnake.core.errors import InputError

from .limits import MAX_BYTES, MAX_LINE, MAX_LINES

COMPRESSED = {b"\x1f\x8b": ("gzip", "gzip"), b"\xfd7zXZ\x00": ("xz", "lzma"), b"BZh": ("bzip2", "bz2")}
_MARKS = (
    (codecs.BOM_UTF32_LE, "UTF-32"),
    (codecs.BOM_UTF32_BE, "UTF-32"),
    (codecs.BOM_UTF16_LE, "UTF-16"),
    (codecs.BOM_UTF16_BE, "UTF-16"),
)
_FOREIGN = {
    b"\xd0\xcf\x11\xe0": "an old or password-protected Office file; save it as .xlsx or CSV",
    b"%PDF-": "a PDF; copy the table into a text file",
    b"MATLAB 5": "a MATLAB .mat file; save the matrix with writematrix",
    b"MATLAB 7": "a MATLAB .mat file; save the matrix with writematrix",
    b"\x80\x04\x95": "a pickle, which is never loaded; save it as JSON or .npy",
    b"\x80\x05\x95": "a pickle, which is never loaded; save it as JSON or .npy",
}


def is_file(source: object) -> bool:
    """Say whether the source is a path, "-", an open file or the bytes of one."""
    return isinstance(source, str | bytes | bytearray | os.PathLike) or hasattr(source, "read")


@contextmanager
def opened(source: Any) -> Iterator[BinaryIO]:
    """Give a seekable binary stream, at its start, of anything that `is_file` accepts."""
    if isinstance(source, bytes | bytearray):
        yield io.BytesIO(source)
    elif hasattr(source, "read"):
        with _spooled(source) as stream:
            yield stream
    elif source == "-":
        if sys.stdin is None:
            raise InputError("standard input is closed")
        with _spooled(getattr(sys.stdin, "buffer", sys.stdin)) as stream:
            yield stream
    else:
        with open(source, "rb") as file, _spooled(file) as stream:
            yield stream


@contextmanager
def _spooled(file: Any) -> Iterator[BinaryIO]:
    """Give the file itself if it can be read twice, else a copy: in memory if short, on disk if long."""
    if isinstance(file, io.BufferedReader) and os.path.isfile(file.fileno()) and file.tell() == 0:
        yield file
        return
    blocks = iter(lambda: file.read(1 << 20) or b"", b"")
    data = (block.encode("utf-8", "replace") if isinstance(block, str) else block for block in blocks)
    head = next(data, b"")
    if not (following := next(data, b"")):
        yield io.BytesIO(head)
        return
    import tempfile

    with tempfile.TemporaryFile() as copy:
        copy.write(head + following)
        unbroken = 0
        for block in data:
            unbroken = 0 if b"\n" in block or b" " in block else unbroken + len(block)
            if unbroken > MAX_LINE:
                raise InputError(f"a line is longer than the limit of {MAX_LINE >> 20} MiB")
            copy.write(block)
        copy.seek(0)
        yield copy


def content(stream: BinaryIO, notes: list[str]) -> bytes:
    """Return the bytes of the stream, expanded if they are compressed."""
    head = stream.read(8)
    stream.seek(0)
    for magic, (name, module) in COMPRESSED.items():
        if head.startswith(magic):
            notes.append(name)
            try:
                return _bounded(import_module(module).open(stream))
            except (InputError, MemoryError):
                raise
            except Exception as error:  # Each library has its own classes for a damaged stream.
                raise InputError(f"damaged {name} data: {error}") from None
    return _bounded(stream)


def _bounded(stream: BinaryIO) -> bytes:
    data = bytearray()
    while block := stream.read(1 << 20):
        data += block
        if len(data) > MAX_BYTES:
            raise InputError(
                f"the content is past the limit of {MAX_BYTES >> 20} MiB; a longer snake is audited only as "
                "`ksnake build` writes it, in the Kendall metric and with no other option"
            )
    return bytes(data)


def decode(data: bytes, encoding: str | None, notes: list[str]) -> str:
    """Return the text, with "\\n" for every line end."""
    for magic, kind in _FOREIGN.items():
        if data.startswith(magic):
            raise InputError(f"this is {kind}")
    encoding = encoding or _wide_encoding(data)
    if encoding is None:
        text = _narrow(data, notes)
    else:
        notes.append(encoding)
        try:
            text = data.decode(encoding)
        except LookupError:
            raise InputError(f"unknown text encoding {encoding!r}") from None
        except ValueError as error:
            raise InputError(f"not {encoding} text ({error}); name the encoding with --encoding") from None
    if len(re.findall(r"[\x00-\x08\x0e-\x19]", text[:4096])) * 20 > len(text[:4096]):
        raise InputError("this is binary data of no known kind, not text")
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    if text.count("\n") > MAX_LINES:
        raise InputError(f"the text is past the limit of {MAX_LINES:,} lines")
    start = 0
    while len(text) - start > MAX_LINE:
        if (end := text.rfind("\n", start, start + MAX_LINE + 1)) < 0:
            line = text.count("\n", 0, start) + 1
            raise InputError(f"line {line} is longer than the limit of {MAX_LINE >> 20} MiB")
        start = end + 1
    return text


def _wide_encoding(data: bytes) -> str | None:
    """Recognise UTF-16 and UTF-32 by a byte-order mark, and UTF-16 also by its zero bytes."""
    for mark, name in _MARKS:
        if data.startswith(mark):
            return name
    even, odd = data[:400:2], data[1:400:2]
    for high, low, name in ((odd, even, "UTF-16-LE"), (even, odd, "UTF-16-BE")):
        if 2 * high.count(0) > len(high) and 0 not in low:
            return name
    return None


def _narrow(data: bytes, notes: list[str]) -> str:
    """Read UTF-8 or a code page. Which page hardly matters: they agree on digits and punctuation."""
    try:
        return data.decode()
    except UnicodeDecodeError:
        notes.append("a legacy code page")
    # No-break spaces: UTF-8 in a mixed file, and the pages of DOS and the classic Mac.
    data = re.sub(rb"\xc2\xa0|(?<![\x80-\xff])[\xff\xca]+(?![\x80-\xff])", b" ", data)
    # In the East Asian pages, the second byte of a letter can be the ASCII code of a bracket.
    data = re.sub(rb"(?<=[\x81-\x9f\xa1-\xfe])[\\\[\]{}^]", b"?", data)
    return data.removeprefix(codecs.BOM_UTF8).decode("cp1252", "replace")
