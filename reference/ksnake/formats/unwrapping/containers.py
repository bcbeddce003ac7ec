"""Stage 1: from a file or a stream to its content, whatever is wrapped round it."""

import io
import os
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from importlib import import_module
from math import prod
from typing import Any, BinaryIO, NamedTuple

from ksnake.errors import InputError
from ksnake.formats import limits
from ksnake.formats.options import Options

from . import objects, parts

Pull = Callable[[int], bytes]  # Gives about so many bytes, and none at the end.

_COMPRESSED: dict[bytes, tuple[str, Callable[[], Any]]] = {
    b"\x1f\x8b": ("gzip", lambda: import_module("zlib").decompressobj(31)),
    b"\xfd7zXZ\x00": ("xz", lambda: import_module("lzma").LZMADecompressor()),
    b"BZh": ("bzip2", lambda: import_module("bz2").BZ2Decompressor()),
}
_TABLES = {
    b"\xd0\xcf\x11\xe0": "xls",
    b"PAR1": "parquet",
    b"MATLAB 5": "mat",
    # Version 4 starts with a type, a shape, a flag and a name, in either byte order.
    rb"[\0-4]\0{3}.{8}[\0\1]\0{3}.\0{3}[A-Za-z]|\0\0[\3\4].{9}\0{3}[\0\1]\0{3}.[A-Za-z]": "mat",
}
_WORKBOOKS = {"content.xml": "ods", "[Content_Types].xml": "xlsx"}  # by a member of their zip file
_JOINTS = {"xls": b"\xd0\xcf\x11\xe0\xa1\xb1", "parquet": b"PAR1PAR1"}  # where one file follows another
_FOREIGN = {
    b"%PDF-": "a PDF; copy the table into a text file",
    b"MATLAB 7": "a MATLAB 7.3 file; save it with -v7, or with writematrix",
    b"\x89HDF": "an HDF5 file; save the table as CSV or .npy",
    b"\\(\xb5\x2f\xfd": "Zstandard data; expand it with unzstd",
    b"\x80[\x04\x05]\x95": "a pickle, which is never loaded; save it as JSON or .npy",
}


class Cursor:
    """Bytes that are read once, in order. What was read too early can be given back."""

    def __init__(self, pull: Pull) -> None:
        self._pull, self._held = pull, memoryview(b"")

    def read(self, size: int) -> bytes:
        """Return the next `size` bytes, or all that are left."""
        parts: list[bytes | memoryview] = []
        while size > 0 and (data := self._held or self._pull(size)):
            parts.append(data[:size])
            self._held, size = memoryview(data)[size:], size - len(data)
        return b"".join(parts)

    def unread(self, data: bytes) -> None:
        """Put the bytes back in front."""
        if data:
            self._held = memoryview(b"".join([data, self._held]))

    def rest(self) -> bytes:
        """Return all that is left, if it is within the limit."""
        if len(data := self.read(limits.MAX_BYTES + 1)) > limits.MAX_BYTES:
            raise limits.too_long(f"{limits.MAX_BYTES >> 20} MiB")
        return data


class Content(NamedTuple):
    """Bytes that can be read any number of times: text, or the rows of an `array`.

    In `bare` content, which Python objects give, everything is data. `others` are the parts of its container
    that are not read, and `advice` ends a refusal if one of them might have been meant.
    """

    start: Callable[[], Cursor]
    notes: tuple[str, ...] = ()
    unit: str = "line"
    bare: bool = False
    array: objects.Cells | None = None
    others: tuple[parts.Part, ...] = ()
    advice: str = ""

    def through(self, stage: Callable[[Cursor], Iterator[bytes]], *notes: str) -> "Content":
        """Return the content that the stage makes of this one."""

        def start() -> Cursor:
            chunks = filter(None, stage(self.start()))
            return Cursor(lambda _: next(chunks, b""))

        return self._replace(start=start, notes=self.notes + notes)


def is_file(source: object) -> bool:
    """Say whether the source is a path, "-", an open file or the bytes of one."""
    return isinstance(source, str | bytes | bytearray | os.PathLike) or hasattr(source, "read")


@contextmanager
def seekable(source: Any) -> Iterator[BinaryIO]:
    """Give a seekable binary stream, at its start, of a file, or of a Python object written out."""
    with ExitStack() as stack:
        if isinstance(source, bytes | bytearray):
            yield io.BytesIO(source)
            return
        if not is_file(source):
            yield _spooled(objects.written(source), stack)
            return
        if source == "-":
            if sys.stdin is None:
                raise InputError("standard input is closed")
            source = getattr(sys.stdin, "buffer", sys.stdin)
        file = source if hasattr(source, "read") else stack.enter_context(open(source, "rb"))
        is_direct = isinstance(getattr(file, "raw", None), io.FileIO)  # A member of a tar file is not.
        if is_direct and os.path.isfile(file.fileno()) and file.tell() == 0:
            yield file
        else:
            yield _spooled(iter(lambda: file.read(limits.CHUNK) or b"", b""), stack)


def _spooled(chunks: Iterator[bytes | str], stack: ExitStack) -> BinaryIO:
    """Return a copy: in memory if short, on disk if long."""
    copy: BinaryIO = stack.enter_context(import_module("tempfile").SpooledTemporaryFile(4 << 20))
    unbroken = 0
    for chunk in chunks:
        data = chunk.encode("utf-8", "replace") if isinstance(chunk, str) else chunk
        unbroken = 0 if data.strip(b"\0") else unbroken + len(data)
        if unbroken > limits.MAX_BYTES:
            raise InputError(f"this is binary data of no known kind: {unbroken >> 20} MiB of zero bytes")
        copy.write(data)
    copy.seek(0)
    return copy


def stored(stream: BinaryIO) -> Content:
    """Return the bytes of a seekable stream as they are."""

    def start() -> Cursor:
        offset = 0

        def pull(size: int) -> bytes:
            nonlocal offset
            stream.seek(offset)
            offset += len(data := stream.read(min(size, 16 << 20)))
            return data

        return Cursor(pull)

    return Content(start)


def unwrapped(content: Content, options: Options) -> Content:
    """Return the text or the array inside the content. Its first bytes decide, not its name."""
    for _ in range(4):
        head = content.start().read(24)
        if cause := _by_magic(_FOREIGN, head):
            raise InputError(f"this is {cause}")
        if kind := _by_magic(_COMPRESSED, head):
            content = content.through(partial(_expanded, *kind), kind[0])
        elif head.startswith(b"\x93NUMPY"):
            return _array(content)
        elif suffix := _by_magic(_TABLES, head):
            return _sheet(content, suffix, options)
        elif head.startswith(b"PK\x03\x04"):
            if (content := _unzipped(content, options)).unit == "row":
                return content
        else:
            return content
    raise InputError("the data is compressed more than three times over; expand it first")


def _by_magic(kinds: dict[bytes, Any], head: bytes) -> Any:
    return next((kind for magic, kind in kinds.items() if re.match(magic, head, re.DOTALL)), None)


def _expanded(name: str, make: Callable[[], Any], source: Cursor) -> Iterator[bytes]:
    """Expand every stream. Zero bytes may stand between two; nothing else may follow one."""
    while data := source.read(1 << 16):
        if not (data := data.lstrip(b"\0")):
            continue
        engine = make()
        while not engine.eof:
            try:
                chunk = engine.decompress(data, limits.CHUNK)
            except MemoryError:
                raise
            except Exception as error:  # Each library has its own classes for a damaged stream.
                raise InputError(f"damaged {name} data: {error}; fetch or save it again") from None
            yield chunk
            data = getattr(engine, "unconsumed_tail", b"")
            if not (chunk or data or engine.eof or (data := source.read(1 << 16))):
                raise InputError(f"damaged {name} data: it is cut short; fetch or save it again")
        source.unread(engine.unused_data)


def _unzipped(content: Content, options: Options) -> Content:
    """Return the one file in a zip file, or the sheet if it is a workbook."""
    with objects.library("zip file"):
        archive = import_module("zipfile").ZipFile(io.BytesIO(data := content.start().rest()))
    members = [m for m in archive.infolist() if not m.is_dir() and not m.filename.startswith("__MACOSX/")]
    names = {member.filename for member in members}
    if len(names) < len(members) or all(member.header_offset for member in archive.infolist()):
        raise InputError("this zip file has an earlier archive or a member twice; save each file by itself")
    end = data[data.rfind(b"PK\x05\x06") + 22 :].strip(b"\0").decode("latin-1")
    content = content._replace(others=(*content.others, parts.Part("end of the zip file", None, end)))
    suffix = "npz" if len(names) > 1 and all(name.endswith(".npy") for name in names) else None
    if suffix := next((kind for name, kind in _WORKBOOKS.items() if name in names), suffix):
        if sum(member.file_size for member in members) > limits.MAX_BYTES:
            raise limits.too_long(f"{limits.MAX_BYTES >> 20} MiB")
        return _sheet(content, suffix, options)
    if len(names) != 1:
        raise InputError(f"this zip file has {len(names)} members, not one file; unzip it")
    name = names.pop()
    return content.through(partial(_member, archive, name), *["zip"] * (name[-4:] != ".npy"))


def _member(archive: Any, name: str, _: Cursor) -> Iterator[bytes]:
    with objects.library("zip file"):
        file = archive.open(name)
    while True:
        with objects.library("zip file"):
            chunk = file.read(limits.CHUNK)
        if not chunk:
            return
        yield chunk


def _sheet(content: Content, suffix: str, options: Options) -> Content:
    from . import sheets

    data = content.start().rest()
    if suffix in _JOINTS and _JOINTS[suffix] in data[1:]:
        raise InputError(f"a second .{suffix} file is inside this one; save each by itself")
    with objects.library(f".{suffix} file"):
        part, others, advice = parts.chosen(list(getattr(sheets, suffix)(data)), options.get("sheet"))
    start, notes = stored(io.BytesIO(part.text.encode())).start, (*content.notes, str(part))
    return Content(start, notes, "row", others=(*others, *content.others), advice=advice)


def _array(content: Content) -> Content:
    """Return the rows of an .npy file. Only a table of numbers that is stored row by row stays binary."""
    header = objects.npy_header(content.start())

    def body(source: Cursor) -> Iterator[bytes]:
        objects.npy_header(source)
        left = prod(header.shape) * header.dtype.itemsize
        while left and (chunk := source.read(min(left, limits.CHUNK))):
            left -= len(chunk)
            yield chunk
        if left or source.read(1):
            cause = "is cut short of" if left else "has bytes past"
            raise InputError(
                f"cannot read this .npy file: it {cause} its shape {header.shape}; save it again"
            )

    content = content.through(body, "a NumPy array")._replace(unit="row", bare=True)
    if header.streams:
        return content._replace(array=header)
    text = "".join(objects.lines(header.whole(content.start().rest())))
    return content._replace(start=stored(io.BytesIO(text.encode())).start)
