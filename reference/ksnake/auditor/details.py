"""What an audit reports only on request."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import islice, permutations
from math import factorial

from ksnake.core.classes import p3, p4
from ksnake.core.permutations import Word, identity
from ksnake.core.recursive import q1, q2, q3
from ksnake.core.snakes import period, skeleton_of

from .metrics import parity_by_cycles
from .report import LeftOut, Parity, Report, Structure

MAX_LEFT_OUT = 1_000


def with_details(report: Report, words: Sequence[Word], structure: bool, left_out: bool) -> Report:
    """Fill in what was asked for. Only a cycle of pushes has a skeleton to describe."""
    is_cycle = report.cyclic and all(kind in ("repeat", "too-close") for kind, _ in report.violations)
    return replace(
        report,
        structure=_structure(words) if structure and is_cycle else None,
        left_out=_left_out(words, report.parity) if left_out else None,
    )


def _structure(words: Sequence[Word]) -> Structure:
    """Describe the skeleton of a cyclic snake in S_n.

    P3 and P4 concern the classes of S_{n+2}, so they are asked of the skeleton as it would serve there.
    """
    first, n, skeleton = words[0], len(words[0]), skeleton_of(words)
    properties = {
        "P3": p3(skeleton, n + 2),
        "P4": p4((*first, n + 1, n + 2), skeleton),
        "Q1": q1(skeleton),
        "Q2": q2(skeleton, n),
        "Q3": q3(first, skeleton),
    }
    return Structure(period(skeleton), properties)


def _left_out(words: Sequence[Word], parity: Parity) -> LeftOut:
    """Count the permutations that are no codewords, and list the first `MAX_LEFT_OUT`."""
    used, n = set(words), len(words[0])
    wanted = {"even": (0,), "odd": (1,), "mixed": (0, 1)}[parity]
    total = factorial(n) * len(wanted) // 2 - len(used)
    unused = (w for w in permutations(identity(n)) if w not in used and parity_by_cycles(w) in wanted)
    return LeftOut(total, tuple(islice(unused, min(total, MAX_LEFT_OUT))))
