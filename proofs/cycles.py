"""Cyclic Gray codes of symbolic length over an abstract sort of words, and the splice of three.

A word is a point with symbols, and `t` a function on such points. What the proofs assume of `t` is what
`test_matching.py` and `test_joins.py::test_seams` establish for the shipped push.

A statement "for all positions" is a Python function of those positions. A proof assumes it at the
positions that it names, and shows it at fresh ones, so that every obligation is free of quantifiers.
"""

import z3
from z3 import And, If, Implies, IntSort

from ksnake.core.classes import join
from proofs.symbolic import run, unknown, within
from proofs.words import n

Words = z3.DeclareSort("Word")
t = z3.Function("t", IntSort(), Words, Words)
from_end = z3.Function("from_end", Words, IntSort(), IntSort())  # from_end(word, 1) is the last symbol


def ends_in(word, *symbols):
    return And([from_end(word, len(symbols) - k) == symbol for k, symbol in enumerate(symbols)])


class Cycle:
    """Codewords `word(j)` with a skeleton."""

    def __init__(self, word, skeleton):
        self.word, self.skeleton, self.size, self.push = word, skeleton, skeleton.length, skeleton.at

    @classmethod
    def named(cls, name, size=None):
        size = z3.Int(f"size_{name}") if size is None else size
        return cls(z3.Function(f"word_{name}", IntSort(), Words), unknown(f"push_{name}", size))

    def has(self, j):
        return within(j, self.size)

    def after(self, j):
        return If(j == self.size - 1, 0, j + 1)

    def gray(self, i, j):
        """For all i, j: the cycle is a Gray code on odd pushes of S_n."""
        push = self.push(i)
        step = And(t(push, self.word(i)) == self.word(self.after(i)), push % 2 == 1, push >= 3, push <= n)
        distinct = Implies(And(self.has(j), i != j), self.word(i) != self.word(j))
        return And(self.size >= 1, Implies(self.has(i), And(step, distinct)))

    def gray_at(self, *positions):
        return [self.gray(i, j) for i in positions for j in positions]

    def cut_at(self, j, word):
        """The word stands at position j, and t_{n-2} follows it."""
        return And(self.has(j), self.word(j) == word, self.push(j) == n - 2)

    def turned(self, k):
        """Return the same cycle with position k last, and the map from its positions to the old ones."""

        def origin(j):
            return If(j + k + 1 < self.size, j + k + 1, j + k + 1 - self.size)

        return Cycle(lambda j: self.word(origin(j)), self.skeleton[k + 1 :] + self.skeleton[: k + 1]), origin


class Splice(Cycle):
    """`main` with its push at position k replaced by the shipped join of `second` and `third`."""

    def __init__(self, main, k, second, third, join=join):
        self.cycles, self.k = (main, second, third), k
        middle = run(join, n, second.skeleton[:-1], third.skeleton[:-1])
        super().__init__(self._word, main.skeleton[:k] + middle + main.skeleton[k + 1 :])

    def origins(self, j):
        """Return the position in each of the three cycles that j would come from."""
        _, second, third = self.cycles
        k = self.k
        return If(j <= k, j, j - second.size - third.size), j - k - 1, j - k - 1 - second.size

    def _word(self, j):
        (main, second, third), (a, b, c) = self.cycles, self.origins(j)
        return If(second.has(b), second.word(b), If(third.has(c), third.word(c), main.word(a)))

    def place(self, which, j):
        """Return the new position of position j of cycle number `which`: piecewise linear in j."""
        _, second, third = self.cycles
        k = self.k
        return (If(j <= k, j, j + second.size + third.size), j + k + 1, j + k + 1 + second.size)[which]

    def cuts(self):
        return self.k, self.cycles[1].size - 1, self.cycles[2].size - 1

    def seams_meet(self):
        """The conclusion of `test_seams`: t_n takes each seam where t_{n-2} takes the next."""
        seams = [cycle.word(cut) for cycle, cut in zip(self.cycles, self.cuts())]
        return [t(n, seam) == t(n - 2, following) for seam, following in zip(seams, seams[1:] + seams[:1])]

    def parts_gray_at(self, *positions):
        """Say of each of the three that it is a Gray code, at its cut and where the positions come from."""
        origins = zip(*map(self.origins, positions))
        return [
            fact
            for cycle, cut, at in zip(self.cycles, self.cuts(), origins)
            for fact in cycle.gray_at(cut, *at)
        ]

    def parts_disjoint_at(self, i, j):
        """Say that no word lies in two of the three, where i and j come from."""
        return [
            Implies(And(one.has(a), other.has(b)), one.word(a) != other.word(b))
            for one, a in zip(self.cycles, self.origins(i))
            for other, b in zip(self.cycles, self.origins(j))
            if one is not other
        ]
