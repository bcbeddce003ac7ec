"""A verdict, with witnesses, on any sequence of permutations."""

from collections.abc import Iterable

from ksnake.core.permutations import as_word, parity, push, push_between
from ksnake.core.violations import violations
from ksnake.walk import Walk

from .report import Report, Witness, parity_of


def audit(source: Walk | Iterable[Iterable[int]]) -> Report:
    """Decide whether the source is a cyclic snake."""
    if isinstance(source, Iterable) and not hasattr(source, "blocks"):
        words = [as_word(row) for row in source]
    else:
        words = [source.first]
        for block in source.blocks():
            for i in block:
                words.append(push(words[-1], i))
        words.pop()
    found = violations(words)
    parities = set(map(parity, words))
    return Report(
        n=len(words[0]),
        size=len(words),
        violations=found,
        witnesses={j: Witness(words[j]) for violation in found for j in violation.positions},
        pushes=tuple(sorted(filter(None, set(map(push_between, words, words[1:] + words[:1]))))),
        parity=parity_of(0 in parities, 1 in parities),
    )
