"""From the bytes of a plain file to its verdict, by proved code alone.

`evidence: file` trusts `by_reading` and `by_scan` to hand over every byte and to pass on the answer. The rest
only chooses between them.
"""

import os
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import BinaryIO, NamedTuple

from ksnake.arguments import Metric
from ksnake.progress import Progress, Status, ticking
from ksnake.spec.matching import skeleton_of
from ksnake.spec.permutations import Word
from ksnake.spec.plain import holds_snake, read_plain
from ksnake.spec.scan import OF_PUSHES, OF_WORDS

from .judges import Judged, can_scan, is_short, noting

CHUNK = 1 << 18
BOM = b"\xef\xbb\xbf"


class Plain(NamedTuple):
    """The verdict on a plain file, and what else a report says of a snake."""

    judged: Judged
    first: Word
    pushes: set[int]
    of_pushes: bool
    repeated: bool  # the first word stands again at the end


def by_reading(data: bytes, metric: Metric) -> Plain | None:
    """Judge a file of any n in either metric. Return None if it is not plain."""
    reading = read_plain(tuple(data))
    if reading.n == 0:
        return None
    judged, words = Judged(reading.n, len(reading.words), holds_snake(reading, metric)), reading.words
    return Plain(judged, words[0], set(skeleton_of(words)), reading.of_pushes, reading.repeated)


def by_scan(chunks: Iterable[bytes]) -> Plain | None:
    """Judge a file in the Kendall metric. Return None if it is no plain file of at most 13 cells."""
    from ksnake.fast.scan import NotPlain, Rows, numbers_of, snake_size

    rows, used = Rows(), set[int]()
    try:
        pushes = filter(None, rows.pushes_of(numbers_of(chunks)))
        head, n = next(pushes), rows.state[0]
        is_snake, size = snake_size(n, noting(chain([head], pushes), n, used))
    except NotPlain:
        return None
    kind, repeated = rows.state[1], rows.state[1] == OF_WORDS and rows.word == rows.first
    return Plain(Judged(n, size, is_snake), tuple(rows.first[:n]), used, kind == OF_PUSHES, repeated)


def fields_in(line: bytes) -> list[bytes]:
    """Return what stands in a line before its comment."""
    return line.removeprefix(BOM).partition(b"#")[0].split()


def judge_file(
    stream: BinaryIO, metric: Metric, at_any_cost: bool, progress: Progress | None
) -> Plain | None:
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
        return by_scan(_chunks(stream, size, length, progress))
    if not at_any_cost:
        return None
    from ksnake.fast.memory import require

    # Each field is a tuple. So is each word, and in the l-infinity metric each start of a word.
    needed = 70 * length + size * (300 + 8 * n + (metric == "linf") * n * (100 + 4 * n))
    require(needed, f"a proved audit of about {size:,} codewords of S_{n}")
    return ticking(lambda: by_reading(stream.read(), metric), "auditing with spec/", progress)


def _chunks(stream: BinaryIO, size: int, length: int, progress: Progress | None) -> Iterator[bytes]:
    while chunk := stream.read(CHUNK):
        yield chunk
        if progress:
            progress(Status("auditing", size * stream.tell() // length, size))
