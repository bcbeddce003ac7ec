"""The twin of core/violations.py: the same violations in the same order, for billions of codewords.

One pass decides nearly every input. It keeps one bit a codeword and so forgets positions; if there are
repeats or neighbours to name, further passes find where they stand.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple, Protocol

from ksnake.core.errors import InputError, KsnakeError
from ksnake.core.permutations import Word
from ksnake.core.violations import MAX_WITNESSES, Violation

from .bits import unpack
from .blocks import ahead
from .keys import KeySet, keys_of
from .native import Longs
from .witnesses import broken_steps, first_positions, neighbours_in, of_parity, step

# Up to this many words of a parity are kept from the first pass, and this many close pairs are located.
FEW_WORDS = 1 << 16
FEW_PAIRS = 1 << 10


class Steps(NamedTuple):
    """The pushes that occur in a push sequence, as bits, and the packed word that it ends at."""

    used: int
    end: int


class Source(Protocol):
    """One or more permutations of S_n that can be read again and again."""

    @property
    def n(self) -> int:
        """The number of cells."""

    @property
    def expected(self) -> int:
        """A guess at the number of words, which only settles how much memory is set aside."""

    def blocks(self, stage: str) -> Iterator[Longs]:
        """Yield the packed words. `stage` names the pass in reports of progress."""

    def steps(self) -> Steps | None:
        """After a full pass over a push sequence, its steps. None if the words are spelled out."""


class Verdict(NamedTuple):
    """The violations, the word at each position that they name, and how many words are even and odd."""

    violations: tuple[Violation, ...]
    words: dict[int, Word]
    pushes: tuple[int, ...]
    even: int
    odd: int


@dataclass
class _Survey:
    """What the first pass learns. Words are packed; `breaks` and `repeats` hold positions."""

    members: KeySet
    size: int = 0
    used: int = 0
    last: int = 0
    counts: list[int] = field(default_factory=lambda: [0, 0])
    kept: tuple[list[Longs], list[Longs]] = field(default_factory=lambda: ([], []))
    words: dict[int, int] = field(default_factory=dict)
    breaks: list[int] = field(default_factory=list)
    repeats: list[int] = field(default_factory=list)


def judge(source: Source) -> Verdict:
    """Return the verdict on the source as a cyclic snake in the Kendall metric."""
    survey = _survey(source)
    size, words, (even, odd) = survey.size, survey.words, survey.counts
    found = [Violation("not-a-push", (j - 1, j)) for j in survey.breaks]
    if steps := source.steps():
        used, closed = steps.used, steps.end == words[0]
    else:
        closing = step(survey.last, words[0])
        used, closed = survey.used | 1 << closing, closing != 0
    if not closed:
        found.append(Violation("not-closed", (size - 1, 0)))
        words[size - 1] = survey.last
    repeats = survey.repeats
    pairs = _close_pairs(source, survey)
    del survey  # The next search builds a set of its own.
    if len(pairs) >= FEW_PAIRS:
        pairs = _earliest_pairs(source, size)
    if targets := {word for pair in pairs for word in pair} | {words[j] for j in repeats}:
        first = first_positions(targets, source.blocks("locating witnesses"))
        if len(first) < len(targets):
            raise KsnakeError("the input changed while it was being audited")
        words |= {j: word for word, j in first.items()}
        found += [Violation("repeat", (first[words[j]], j)) for j in repeats]
        close = sorted({(max(first[a], first[b]), min(first[a], first[b])) for a, b in pairs})
        found += [Violation("too-close", (i, j)) for j, i in close[:MAX_WITNESSES]]
    named = {j: unpack(words[j], source.n) for violation in found for j in violation.positions}
    return Verdict(tuple(found), named, tuple(i for i in range(2, source.n + 1) if used >> i & 1), even, odd)


def _keyed(source: Source, stage: str) -> Iterator[tuple[Longs, Longs, int]]:
    """Yield each block's words, their keys, and the number of odd words."""
    return ahead(lambda words: (words, *keys_of(words, source.n)), filter(len, source.blocks(stage)))


def _survey(source: Source) -> _Survey:
    survey = _Survey(KeySet(source.n, source.expected))
    for words, keys, odd in _keyed(source, "auditing"):
        if source.steps() is None:
            _check_steps(survey, words)
        for j in survey.members.add(keys, MAX_WITNESSES - len(survey.repeats)):
            survey.repeats.append(survey.size + j)
            survey.words[survey.size + j] = words[j]
        for parity, count in enumerate((len(words) - odd, odd)):
            survey.counts[parity] += count
            if count and survey.counts[parity] <= FEW_WORDS:
                survey.kept[parity].append(of_parity(words, keys, source.n, parity))
        survey.words.setdefault(0, words[0])
        survey.size += len(words)
        survey.last = words[-1]
    if not survey.size:
        raise InputError("there are no codewords")
    return survey


def _check_steps(survey: _Survey, words: Longs) -> None:
    if not survey.size:
        previous, words, start = words[0], words[1:], 1
    else:
        previous, start = survey.last, survey.size
    if len(words):
        used, breaks = broken_steps(previous, words, MAX_WITNESSES - len(survey.breaks))
        survey.used |= used
        for j in breaks:
            survey.breaks.append(start + j)
            survey.words |= {start + j - 1: words[j - 1] if j else previous, start + j: words[j]}


def _close_pairs(source: Source, survey: _Survey) -> list[tuple[int, int]]:
    """Return all pairs of words at distance 1, or else FEW_PAIRS or more, in no order and perhaps twice.

    Neighbours have opposite parity, so each pair has a word of the rarer parity.
    """
    rarer = int(survey.counts[1] < survey.counts[0])
    blocks: Iterable[Longs] = survey.kept[rarer]
    if survey.counts[rarer] > FEW_WORDS:
        blocks = (
            of_parity(words, keys, source.n, rarer)
            for words, keys, _ in _keyed(source, "checking neighbours")
        )
    pairs: list[tuple[int, int]] = []
    for words in blocks:
        pairs += neighbours_in(survey.members, source.n, words, FEW_PAIRS - len(pairs), join=False)
        if len(pairs) >= FEW_PAIRS:
            break
    return pairs


def _earliest_pairs(source: Source, size: int) -> list[tuple[int, int]]:
    """Return the MAX_WITNESSES or more pairs at distance 1 that are complete soonest, or else all."""
    seen = KeySet(source.n, size)
    pairs: list[tuple[int, int]] = []
    all_words = odd_words = 0
    for words, keys, odd in _keyed(source, "finding the first neighbours"):
        all_words, odd_words = all_words + len(words), odd_words + odd
        if odd_words in (0, all_words):
            seen.add(keys, 0)
        else:
            pairs += neighbours_in(seen, source.n, words, MAX_WITNESSES - len(pairs), join=True)
        if len(pairs) >= MAX_WITNESSES:
            break
    return pairs
