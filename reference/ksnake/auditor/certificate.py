"""A verdict on a certificate. The conditions are those of spec/levels.py, which this runs as they stand."""

from bisect import bisect_right
from collections import defaultdict
from operator import attrgetter
from typing import BinaryIO

from ksnake.certificate_json import Certificate, read
from ksnake.collector import uncollected
from ksnake.errors import InputError
from ksnake.spec.certificates import Level
from ksnake.spec.charts import Atlas
from ksnake.spec.levels import certify
from ksnake.spec.permutations import parity

from .facts import parity_of
from .report import Report
from .seams import Built, compare

Span = tuple[int, int]  # the pushes at the positions start to stop - 1


@uncollected()
def audit_certificate(stream: BinaryIO) -> Report:
    """Return the report on the snake that a certificate stands for, or raise InputError if it fails."""
    certificate = read(stream)
    return _report(certificate.levels, checked(certificate))


@uncollected()
def audit_built(snake: Built) -> Report:
    """Audit the certificate of a snake, and compare it with the snake's own look-ups."""
    certificate = snake.certificate()
    atlas = checked(certificate)
    seams = compare(snake, certificate, atlas)
    return _report(certificate.levels, atlas, f"rank, unrank and successor agree with it at {seams:,} seams")


def checked(certificate: Certificate) -> Atlas:
    """Return the charts of a certificate that meets every condition and gives the size that it states."""
    try:
        return certify(certificate.levels, certificate.size)
    except ValueError as error:
        raise InputError(f"the certificate fails, which proves nothing: {error}") from None


def _report(levels: tuple[Level, ...], atlas: Atlas, *notes: str) -> Report:
    top = atlas[0][0]
    parities = {parity(spot.word) for spot in (top.end, *top.odd[:1])}
    legs = sum(len(route.legs) for level in levels[1:] for route in level.paths)
    listed = sum(len(route.legs) for route in levels[0].paths)
    reading = (
        f"a certificate of {len(levels)} level{'s' * (len(levels) > 1)}: {listed:,} listed words in "
        f"S_{levels[0].n}, and {legs:,} legs above them"
    )
    pushes = tuple(sorted(_pushes(levels, atlas)))
    return Report(
        levels[-1].n,
        top.end.position,
        (),
        {},
        pushes,
        parity_of(parities),
        reading=(reading, *notes),
        evidence="data",
    )


def _pushes(levels: tuple[Level, ...], atlas: Atlas) -> set[int]:
    """Return the pushes of the snake. A link that no leg above it passes is not among them."""
    found: set[int] = set()
    used = {0: {(0, atlas[0][0].end.position)}}
    for level, charts in zip(reversed(levels), atlas):
        below: dict[int, set[Span]] = defaultdict(set)
        for k, spans in used.items():
            visits, legs = charts[k].visits, level.paths[k].legs
            done = 0
            for low, high in sorted(spans):
                low, done = max(low, done), max(high, done)  # Spans overlap, and each push is looked at once.
                if low >= high:
                    continue
                for j in range(bisect_right(visits, low, key=attrgetter("offset")) - 1, len(visits)):
                    offset, path, start, stop, _ = visits[j]
                    if offset >= high:
                        break
                    below[path].add((start + max(low - offset, 0), min(stop, start + high - offset)))
                    if offset + stop - start < high:
                        found.update(legs[j].link)
        used = below
    return found
