"""What a report holds."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from math import factorial
from typing import Literal, NamedTuple

from ksnake.arguments import Metric
from ksnake.formats.findings import Claim, Skipped
from ksnake.spec.bounds import proved_bound
from ksnake.spec.linf import linf_bound
from ksnake.spec.permutations import Word
from ksnake.spec.sizes import upper_bound
from ksnake.spec.violations import Violation

Parity = Literal["even", "odd", "mixed"]
Evidence = Literal["file", "data", "tested"]


class Witness(NamedTuple):
    """A codeword that a violation names, and where the input has it.

    The place is "line 12", "column 3" or "row 7". It is None for a codeword that the input does not spell
    out, as in a push sequence.
    """

    word: Word
    place: str | None = None


class Hint(NamedTuple):
    """Options of `ksnake audit` under which a rejected input would pass, and what they mean."""

    options: str
    meaning: str


class Structure(NamedTuple):
    """The period of a snake's skeleton, and whether it has each of P3, P4, Q1, Q2 and Q3."""

    period: int
    properties: Mapping[str, bool]


class LeftOut(NamedTuple):
    """The permutations that are no codewords: their number, and the first in lexicographic order.

    If all codewords share a parity, only permutations of that parity count.
    """

    total: int
    words: tuple[Word, ...]


@dataclass(frozen=True)
class Facts:
    """The verdict on a sequence of `size` permutations of 1..n.

    `violations` holds the first few of each kind, and `witnesses` the codeword at each position that they
    name. `pushes` lists in rising order the indices of the pushes between successive codewords, the
    closing one included. `reading` says how the input was understood, `skipped` which of its lines had text
    that is no data, `claims` what that text says of n and the size, and `evidence` what the verdict rests on.
    Those four take no part in comparisons.
    """

    n: int
    size: int
    violations: tuple[Violation, ...]
    witnesses: Mapping[int, Witness]
    pushes: tuple[int, ...]
    parity: Parity
    metric: Metric = "kendall"
    cyclic: bool = True
    reading: tuple[str, ...] = field(default=(), compare=False)
    hints: tuple[Hint, ...] = ()
    structure: Structure | None = None
    left_out: LeftOut | None = None
    skipped: tuple[Skipped, ...] = field(default=(), compare=False)
    claims: tuple[Claim, ...] = field(default=(), compare=False)
    evidence: Evidence = field(default="tested", compare=False)

    @property
    def valid(self) -> bool:
        """Whether the sequence is a snake."""
        return not self.violations

    @property
    def ratio(self) -> Fraction:
        """The size over n!."""
        return Fraction(self.size, factorial(self.n))

    @property
    def upper_bound(self) -> int | None:
        """The paper's bound on a cyclic Kendall snake in S_n; None for any other kind of snake."""
        return upper_bound(self.n) if self.metric == "kendall" and self.cyclic else None

    @property
    def proved_bound(self) -> int | None:
        """The least bound on a cyclic snake in S_n that Lean has checked; None for an open path."""
        bound = proved_bound if self.metric == "kendall" else linf_bound
        return bound(self.n) if self.cyclic else None


def parity_of(parities: set[int]) -> Parity:
    """Name the parity of a sequence, given those of its codewords."""
    return "mixed" if len(parities) > 1 else "even" if 0 in parities else "odd"
