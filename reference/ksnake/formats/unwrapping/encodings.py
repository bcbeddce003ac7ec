"""Stage 2: from bytes to text. All that streams is in an encoding that agrees with ASCII."""

import codecs
import re
from collections.abc import Iterator
from functools import partial

from ksnake.errors import InputError
from ksnake.formats import limits
from ksnake.formats.findings import IsCertificate
from ksnake.formats.options import Options, line_range

from . import objects
from .containers import Content, Cursor

_LINE_END = re.compile(rb"\r\n?|\n")


def narrowed(content: Content, options: Options) -> Content:
    """Return the lines that the options ask for, in UTF-8 or a code page. A certificate leaves here."""
    if content.unit == "line" and (encoding := options.get("encoding") or _wide_encoding(content)):
        content = content.through(partial(_recoded, encoding), encoding)
    head = b"" if content.bare else content.start().read(limits.HEAD)
    if b"levels" in head or b"certificate" in head:
        from ksnake.certificate_json import MAX_BYTES, is_certificate

        if is_certificate(head):
            error = IsCertificate("this is a certificate, which only `audit` reads")
            error.data = content.start().read(MAX_BYTES + 1)
            raise error
    if len(re.findall(rb"[\x00-\x08\x0e-\x19]", re.sub(rb"#.*", b"", head[:4096]))) * 20 > len(head[:4096]):
        raise InputError("this is binary data of no known kind, not text; save the table as CSV")
    first, last = line_range(options)
    if first or last:
        width = content.array.row_length if content.array else 0
        note = f"{content.unit}s {first or 1} to {last or 'the end'}"
        content = content.through(partial(_between, (first or 1) - 1, last or 1 << 62, width), note)
    return content


def _wide_encoding(content: Content) -> str | None:
    """Recognise UTF-16 and UTF-32 by a byte-order mark, and UTF-16 also by its zero bytes."""
    head = content.start().read(400)
    for name in ("UTF-32", "UTF-16"):
        if head.startswith(("\ufeff".encode(f"{name}-LE"), "\ufeff".encode(f"{name}-BE"))):
            return name
    even, odd = head[::2], head[1::2]
    for high, low, name in ((odd, even, "UTF-16-LE"), (even, odd, "UTF-16-BE")):
        if 2 * high.count(0) > len(high) and 0 not in low:
            return name
    return None


def _recoded(encoding: str, source: Cursor) -> Iterator[bytes]:
    try:
        "".encode(encoding)  # This refuses the codecs that are not for text, such as zlib.
        chunks = iter(partial(source.read, limits.CHUNK), b"")
        yield from (text.encode("utf-8", "replace") for text in codecs.iterdecode(chunks, encoding))
    except LookupError:
        raise InputError(f"unknown text encoding {encoding!r}") from None
    except InputError:
        raise
    except ValueError as error:
        raise InputError(f"not {encoding} text ({error}); name the encoding with --encoding") from None


def _between(start: int, stop: int, width: int, source: Cursor) -> Iterator[bytes]:
    """Yield the lines start..stop - 1, counted from 0, or those rows of `width` bytes."""
    line = 0
    while chunk := source.read(width * 4096 or limits.CHUNK):
        if width:
            count = len(chunk) // width
        else:
            if chunk.endswith(b"\r") and (following := source.read(1)) != b"\n":
                source.unread(following)
            chunk = _LINE_END.sub(b"\n", chunk) if b"\r" in chunk else chunk
            count = chunk.count(b"\n")
        if start <= line and line + count < stop:
            yield chunk
        elif start <= line + count and line < stop:
            low, high = max(start - line, 0), stop - line
            yield chunk[low * width : high * width] if width else b"".join(chunk.splitlines(True)[low:high])
        line += count


def decoded(data: bytes, content: Content, notes: list[str]) -> str:
    """Return the text, with "\\n" for every line end. The code pages agree on all that matters."""
    if array := content.array:
        return "".join(objects.lines(array.whole(data, (-1, array.shape[1]))))
    try:
        text = data.decode()
    except UnicodeDecodeError:
        notes.append("a legacy code page")
        # No-break spaces: UTF-8 in a mixed file, and the pages of DOS and the classic Mac.
        data = re.sub(rb"\xc2\xa0|(?<![\x80-\xff])[\xff\xca]+(?![\x80-\xff])", b" ", data)
        # In the East Asian pages, the second byte of a letter can be the ASCII code of a bracket.
        data = re.sub(rb"(?<=[\x81-\x9f\xa1-\xfe])[\\\[\]{}^]", b"?", data)
        text = data.removeprefix(codecs.BOM_UTF8).decode("cp1252", "replace")
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    if text.count("\n") > limits.MAX_LINES:
        raise limits.too_long(f"{limits.MAX_LINES:,} lines")
    return text
