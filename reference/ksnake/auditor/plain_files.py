"""From the bytes of a plain file to its verdict, by proved code alone.

`evidence: file` trusts this file to hand over every byte, and to pass on the answer. What it guesses of a
file only chooses between the proved reading and the scan.
"""

import os
import re
from collections.abc import Iterator
from typing import BinaryIO

from ksnake.arguments import Metric
from ksnake.fast import Proved
from ksnake.progress import Progress, Status, ticking
from ksnake.spec.matching import skeleton_of
from ksnake.spec.plain import holds_snake, read_plain

from .judges import can_scan, is_short

CHUNK = 1 << 19
MAX_SHORT = 4 << 20  # bytes, comments included, that the proved reading takes unasked


def by_reading(data: bytes, metric: Metric) -> Proved | None:
    """Judge a file of any n in either metric. Return None if it is not plain."""
    reading = read_plain(tuple(data))
    if reading.n == 0:
        return None
    n, words, _, of_pushes, repeated = reading
    is_snake = holds_snake(reading, metric)
    return Proved(n, len(words), is_snake, set(skeleton_of(words)), words[0], of_pushes, repeated)


def uncommented(text: bytes) -> bytes:
    """Return the text without its comments and a byte-order mark."""
    return re.sub(rb"#[^\n]*", b"", text.removeprefix(b"\xef\xbb\xbf"))


def judge_file(
    stream: BinaryIO, metric: Metric, at_any_cost: bool, progress: Progress | None
) -> Proved | None:
    """Judge a file by the quicker of the two. Return None if it is not plain, or neither is quick enough."""
    length = stream.seek(0, os.SEEK_END)
    n, size = _shape(stream, length)
    stream.seek(0)
    if not n:
        return None
    if is_short(n, size) and length <= MAX_SHORT:
        return by_reading(stream.read(), metric)
    if can_scan(n, metric):
        return _by_scan(stream, size, length, progress)
    if not at_any_cost:
        return None
    from ksnake.fast.memory import require

    # Each field is a tuple. So is each word, and in the l-infinity metric each start of a word.
    needed = 70 * length + size * (300 + 8 * n + (metric == "linf") * n * (100 + 4 * n))
    require(needed, "a proved audit of this file")
    return ticking(lambda: by_reading(stream.read(), metric), "auditing with spec/", progress)


def _shape(stream: BinaryIO, length: int) -> tuple[int, int]:
    """Return the n and at most about the size that the file has if it is plain, or n = 0 if it cannot be."""
    stream.seek(0)
    head, comment = b"", b""
    while len(head) < CHUNK and (chunk := stream.read(CHUNK)):
        head = (head + uncommented(comment + chunk)).lstrip()
        if head.translate(None, b"0123456789 \t\r\n"):
            return 0, 0
        comment = b"#" * (b"#" in (comment + chunk).rpartition(b"\n")[2])  # It goes on in the next chunk.
    (top, ended, rest), is_whole = head.partition(b"\n"), stream.tell() == length
    if not (ended or is_whole):
        return length // 2, length // 2
    first = top.split()
    of_words = re.search(rb"\b1\b", rest[:CHUNK]) is not None
    if not is_whole:
        return len(first), length // (len(b" ".join(first)) + 1 if of_words else 2)
    count = len(rest.split())
    return len(first), 1 + count // len(first) if of_words else count


def _by_scan(stream: BinaryIO, size: int, length: int, progress: Progress | None) -> Proved | None:
    from ksnake.fast.scan import scan

    commented = 0

    def chunks() -> Iterator[bytes]:
        nonlocal commented
        while chunk := stream.read(CHUNK):
            commented = stream.tell() if b"#" in chunk else commented
            yield chunk
            if progress:
                progress(Status("auditing", size * stream.tell() // length, size))

    found = scan(chunks())
    return found and found._replace(commented=commented)
