"""What an audit reports only on request."""

from dataclasses import replace
from itertools import islice, permutations
from math import factorial

from ksnake.formats.codewords.listing import Listing
from ksnake.spec.classes import p3, p4
from ksnake.spec.matching import skeleton_of
from ksnake.spec.permutations import Word, identity
from ksnake.spec.recursive import q1, q2, q3
from ksnake.words import parity_by_cycles, period

from .report import LeftOut, Report, Structure

MAX_LEFT_OUT = 1_000


def with_details(report: Report, listing: Listing, structure: bool, left_out: bool) -> Report:
    """Fill in what was asked for. Only a cycle of pushes has a skeleton to describe."""
    is_cycle = report.cyclic and all(kind in ("repeat", "too-close") for kind, _ in report.violations)
    parities = {"even": (0,), "odd": (1,), "mixed": (0, 1)}[report.parity]
    return replace(
        report,
        structure=_structure(listing, report) if structure and is_cycle else None,
        left_out=_left_out(listing, report.size, parities) if left_out else None,
    )


def _structure(listing: Listing, report: Report) -> Structure:
    """Describe the skeleton of a cyclic snake in S_n.

    P3 and P4 concern the classes of S_{n+2}, so they are asked of the skeleton as it would serve there.
    That makes them Q2 and Q3.
    """
    first, n = listing.first, listing.n
    if listing.packed:
        from ksnake.fast import memory, output

        memory.require(report.size + memory.OVERHEAD, f"finding the period of {report.size:,} pushes")
        pushes, unseen = bytearray(), set(first)
        for block in listing.pushes("finding the period"):
            pushes += block
        for rows in output.word_bytes(listing.blocks("checking Q3"), n):
            if not (unseen := unseen.difference(rows[n - 1 :: n])):
                break
        length, ends = period(memoryview(pushes)), pushes[-1] == n
        holds = ends, not unseen, q1(report.pushes), ends, not unseen
    else:
        length = period(skeleton := skeleton_of(listing.words()))
        serves = p3(skeleton, n + 2), p4((*first, n + 1, n + 2), skeleton)
        holds = *serves, q1(skeleton), q2(skeleton, n), q3(first, skeleton)
    return Structure(length, dict(zip(("P3", "P4", "Q1", "Q2", "Q3"), holds)))


def _left_out(listing: Listing, size: int, parities: tuple[int, ...]) -> LeftOut:
    """Count the permutations that are no codewords, and list the first `MAX_LEFT_OUT`."""
    n = listing.n
    if listing.packed:
        from ksnake.fast import details as compiled

        blocks = listing.blocks("finding what is left out")
        count, missing = compiled.absent(blocks, n, size, parities, MAX_LEFT_OUT)
        unused = iter(sorted(_of_rank(n, *pair) for pair in missing))
    else:
        count = len(used := set(listing.words()))
        unused = (w for w in permutations(identity(n)) if w not in used and parity_by_cycles(w) in parities)
    total = factorial(n) * len(parities) // 2 - count
    return LeftOut(total, tuple(islice(unused, min(total, MAX_LEFT_OUT))))


def _of_rank(n: int, half: int, parity: int) -> Word:
    """Return the word of that parity whose lexicographic rank is 2 * half or the next."""
    rest = list(identity(n))
    word = tuple(rest.pop(2 * half // factorial(k) % (k + 1)) for k in reversed(range(n)))
    return word if parity_by_cycles(word) == parity else (*word[:-2], word[-1], word[-2])
