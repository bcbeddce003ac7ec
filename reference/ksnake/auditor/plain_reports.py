"""What is said of a plain file beside its verdict: its comments, or the first line that is not plain."""

import os
import re
import shlex
from bisect import bisect_left
from collections.abc import Iterator
from functools import partial
from io import BytesIO
from math import inf
from typing import BinaryIO

from ksnake.arguments import Metric
from ksnake.errors import InputError
from ksnake.fast import Proved
from ksnake.formats.findings import Claim, Skipped, has_lost_cells, statements_in
from ksnake.spec.plain import read_plain

from .facts import parity_of
from .judges import can_scan, parities_of
from .plain_files import CHUNK, uncommented
from .report import Report

# Lines that follow each other and each have a comment, from the first # on.
_COMMENTS = re.compile(rb"#[^\n]*+(?:\n[^\n#]*+#[^\n]*+)*+")
MAX_CLAIMING = 10_000  # So many comments are searched for a stated n or size.


def report_on_snake(plain: Proved, stream: BinaryIO, metric: Metric) -> Report:
    """Return the report on a plain file of a snake, in the words of the general reader."""
    n, size = plain.n, plain.size
    skipped, claims, searched, legacy = list[Skipped](), list[Claim](), 0, False
    for line, comments in _comments(stream, plain.commented):
        text = comments.decode("utf-8", "ignore")
        if len(text.encode()) < len(comments):
            text, legacy = comments.decode("cp1252", "replace"), True
        run = Skipped(line, line + text.count("\n"), "comment", text.partition("\n")[0].strip()[:60])
        skipped.append(
            skipped.pop()._replace(last=run.last) if skipped and skipped[-1].last == line - 1 else run
        )
        for k, part in enumerate(text.split("\n", MAX_CLAIMING)[: max(MAX_CLAIMING - searched, 0)]):
            claims += (said.claim(n, size) for said in statements_in(line + k, part[part.index("#") :]))
            searched += 1
    notes = ["a legacy code page"] * legacy
    notes += ["a first codeword and pushes"] if plain.of_pushes else ["one codeword a row", "symbols from 1"]
    notes += ["the first codeword repeated at the end"] * plain.repeated
    return Report(
        n=n,
        size=size,
        violations=(),
        witnesses={},
        pushes=tuple(sorted(plain.pushes)),
        parity=parity_of(parities_of(plain.first, plain.pushes)),
        metric=metric,
        reading=tuple(notes),
        skipped=tuple(skipped),
        claims=tuple(claims),
        evidence="file",
    )


def may_be_a_sheet(plain: Proved, stream: BinaryIO) -> bool:
    """Say whether what passes for white space or a comment could be a cell. The head and comments tell."""
    return any(has_lost_cells(block.decode("latin-1")) for block in _blocks(stream, max(plain.commented, 1)))


def _blocks(stream: BinaryIO, end: float = inf) -> Iterator[bytes]:
    """Yield the file in blocks of whole lines, until one reaches `end`."""
    stream.seek(0)
    while stream.tell() < end and (block := stream.read(CHUNK) + stream.readline()):
        yield block


def _comments(stream: BinaryIO, end: float) -> Iterator[tuple[int, bytes]]:
    """Yield each run of comments, with the number of its first line."""
    line = 1
    for block in _blocks(stream, end):
        done = 0
        for match in _COMMENTS.finditer(block) if b"#" in block else ():
            line, done = line + block.count(b"\n", done, match.start()), match.start()
            yield line, match[0]
        line += block.count(b"\n", done)


def not_plain(stream: BinaryIO, source: object) -> InputError:
    """Return the error that names the first line with which a file stops being plain."""
    number, head = 1, b""  # The head decides what may follow: the first row, and a little of the second.
    for block in _blocks(stream):
        if not _may_be_plain(head + block):
            lines = BytesIO(block).readlines()
            k = bisect_left(range(len(lines)), True, key=partial(_ends_badly, head, lines))
            name = shlex.quote(os.fsdecode(source)) if isinstance(source, str | os.PathLike) else "FILE"
            return InputError(
                f"line {number + k}: {lines[k][:60].decode(errors='replace').rstrip()!r} is not plain, and "
                f"--proved takes only a plain file; `ksnake convert {name} -o plain.txt` makes one"
            )
        if len(head.strip().split(b"\n")) < 2:
            rows = [row.split() for row in uncommented(head + block).split(b"\n") if row.strip()][:2]
            head = b"\n" + b"".join(b" ".join(row[: len(rows[0])]) + b"\n" for row in rows)
        number += block.count(b"\n")
    return InputError("found no codewords and no pushes")


def _ends_badly(head: bytes, lines: list[bytes], last: int) -> bool:
    return not _may_be_plain(b"".join([head, *lines[: last + 1]]))


def _may_be_plain(text: bytes) -> bool:
    """Say whether a plain file can start with these lines."""
    first = uncommented(text).lstrip().partition(b"\n")[0].split()
    if len(text) >= CHUNK and first and can_scan(len(first), "kendall"):
        from ksnake.fast.scan import scan

        return scan([text]) is not None
    return read_plain(tuple(text if first else text + b"\n1 2")).n > 0
