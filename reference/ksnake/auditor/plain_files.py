"""From the bytes of a plain file to its verdict, by proved code alone.

`evidence: file` trusts this file to hand over every byte, and to pass on the answer. What it guesses of a
file only chooses between the proved reading and the scan.
"""

import os
from collections.abc import Iterator
from typing import BinaryIO

from ksnake.arguments import Metric
from ksnake.fast import Proved
from ksnake.progress import Progress, Status, ticking
from ksnake.spec.matching import skeleton_of
from ksnake.spec.plain import holds_snake, read_plain

from .judges import can_scan, is_short

CHUNK = 1 << 18
BOM = b"\xef\xbb\xbf"


def by_reading(data: bytes, metric: Metric) -> Proved | None:
    """Judge a file of any n in either metric. Return None if it is not plain."""
    reading = read_plain(tuple(data))
    if reading.n == 0:
        return None
    n, words, _, of_pushes, repeated = reading
    is_snake = holds_snake(reading, metric)
    return Proved(n, len(words), is_snake, set(skeleton_of(words)), words[0], of_pushes, repeated)


def fields_in(line: bytes) -> list[bytes]:
    """Return what stands in a line before its comment."""
    return line.removeprefix(BOM).partition(b"#")[0].split()


def judge_file(
    stream: BinaryIO, metric: Metric, at_any_cost: bool, progress: Progress | None
) -> Proved | None:
    """Judge a file by the quicker of the two. Return None if it is not plain, or neither is quick enough."""
    length = stream.seek(0, os.SEEK_END)
    stream.seek(0)
    lines = filter(None, map(fields_in, iter(lambda: stream.readline(CHUNK), b"")))
    first, second = next(lines, []), next(lines, [])
    stream.seek(0)
    if b"1" not in first or not all(map(bytes.isdigit, first)):
        return None
    width = len(b" ".join(first)) + 1 if b"1" in second else 2  # the fewest bytes that a codeword takes
    n, size = len(first), length // width
    if is_short(n, size):
        return by_reading(stream.read(), metric)
    if can_scan(n, metric):
        return _by_scan(stream, size, length, progress)
    if not at_any_cost:
        return None
    from ksnake.fast.memory import require

    # Each field is a tuple. So is each word, and in the l-infinity metric each start of a word.
    needed = 70 * length + size * (300 + 8 * n + (metric == "linf") * n * (100 + 4 * n))
    require(needed, f"a proved audit of about {size:,} codewords of S_{n}")
    return ticking(lambda: by_reading(stream.read(), metric), "auditing with spec/", progress)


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
