"""Hands long input to the tuned path. Cheap to import, and cheap to ask about short input.

Both functions give the Kendall verdict on a cyclic sequence, read with no option but the format.
"""

from typing import TYPE_CHECKING, BinaryIO

from ksnake import fast
from ksnake.core.permutations import as_word
from ksnake.progress import Progress
from ksnake.walk import Walk

from .report import Report, Witness, parity_of

if TYPE_CHECKING:
    from ksnake.fast.verdict import Verdict


def audit_walk(walk: Walk, progress: Progress | None = None) -> Report | None:
    """Return the report on a long walk, or None if the plain auditor should take it."""
    if not fast.serves(walk):
        return None
    from ksnake.fast.blocks import push_blocks
    from ksnake.fast.sources import PushSource
    from ksnake.fast.verdict import judge

    first = as_word(walk.first)
    verdict = judge(PushSource(first, walk.size, lambda stage: push_blocks(walk, stage, progress)))
    return _report(len(first), verdict, {}, ())


def audit_stream(
    stream: BinaryIO, format: str | None = None, progress: Progress | None = None
) -> Report | None:
    """Return the report on a long file, or None with the stream rewound if the general reader should take it.

    The stream is seekable, at its start, and may be compressed. Standard input must be spooled first.
    """
    return None


def _report(n: int, verdict: "Verdict", places: dict[int, str], reading: tuple[str, ...]) -> Report:
    return Report(
        n=n,
        size=verdict.even + verdict.odd,
        violations=verdict.violations,
        witnesses={j: Witness(word, places.get(j)) for j, word in verdict.words.items()},
        pushes=verdict.pushes,
        parity=parity_of(verdict.even > 0, verdict.odd > 0),
        reading=reading,
    )
