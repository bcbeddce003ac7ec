"""What holds of the main snake after any number of joins. Theorem 8 and the perfect snakes both use it."""

from dataclasses import dataclass
from typing import Any

import z3
from z3 import And, Function, If, Implies, Int, Ints, IntSort, Not, Or

from ksnake.core.classes import join
from proofs.cycles import Cycle, Splice, ends_in, from_end
from proofs.words import ODD_N, n

M, i, j, x, y, z, X, Y, Z = Ints("M i j x y z X Y Z")


def is_triple(x, y, z):
    return And(z3.Distinct(x, y, z), *(And(symbol >= 1, symbol <= n) for symbol in (x, y, z)))


class Copy(Cycle):
    """What `test_copy` and Corollary 3 give: M words in the class [x, y], turned to end at the given seam."""

    def __init__(self, name, z, x, y, cut=n - 2):
        cycle = Cycle.named(name, M)
        super().__init__(cycle.word, cycle.skeleton)
        self.cut = cut
        self.end, self.name, self.exit = (z, x, y), (x, y), Function(f"exit_{name}", IntSort(), IntSort())

    def facts(self, z, *positions):
        at = self.exit(z)
        return [
            M >= 1,
            self.push(M - 1) == self.cut,
            ends_in(self.word(M - 1), *self.end),
            Implies(
                is_triple(*self.name, z),
                And(self.cut_at(at, self.word(at)), ends_in(self.word(at), z, *self.name)),
            ),
            *(Implies(self.has(j), ends_in(self.word(j), *self.name)) for j in positions),
        ]

    def is_class(self, x, y):
        return And(x == self.name[0], y == self.name[1])


@dataclass
class State:
    """The main snake after some joins.

    `joined(x, y)` says which classes it has, and `count` how many. `exit(x, y, z)` and `member(x, y)`
    are positions, and so is `top`, of a t_n.
    """

    cycle: Cycle
    joined: Any
    count: Any
    exit: Any
    member: Any
    top: Any

    def sized(self):
        return And(self.cycle.size == self.count * M, self.count >= 1)

    def within_classes(self, j):
        word = self.cycle.word(j)
        return Implies(self.cycle.has(j), self.joined(from_end(word, 2), from_end(word, 1)))

    def has_exit(self, x, y, z):
        """Unless its triple is complete, each joined class still has its t_{n-2} after (z, x, y)."""
        at = self.exit(x, y, z)
        wanted = And(is_triple(x, y, z), self.joined(x, y), Not(And(self.joined(z, x), self.joined(y, z))))
        return Implies(
            wanted, And(self.cycle.cut_at(at, self.cycle.word(at)), ends_in(self.cycle.word(at), z, x, y))
        )

    def has_member(self, x, y):
        at = self.member(x, y)
        return Implies(self.joined(x, y), And(self.cycle.has(at), ends_in(self.cycle.word(at), x, y)))

    def has_top(self):
        return Implies(self.count > 1, And(self.cycle.has(self.top), self.cycle.push(self.top) == n))

    def invariant(self):
        """The clauses, for all i, j, x, y, z."""
        return [
            self.cycle.gray(i, j),
            self.sized(),
            self.within_classes(j),
            self.has_exit(x, y, z),
            self.has_member(x, y),
            self.has_top(),
        ]


SOME = State(
    Cycle.named("main"),
    Function("joined", IntSort(), IntSort(), z3.BoolSort()),
    Int("count"),
    Function("exit", *[IntSort()] * 4),
    Function("member", *[IntSort()] * 3),
    Int("top"),
)


def next_join(join=join, outside=((Z, X), (Y, Z))):
    """Return what is known when the triple (X, Y, Z) is joined to SOME, and the state after it.

    The tree grows, so [X, Y] is in the snake and the other two classes are not.
    """
    second, third = Copy("second", Y, Z, X), Copy("third", X, Y, Z)
    k = SOME.exit(X, Y, Z)
    whole = Splice(SOME.cycle, k, second, third, join)

    def placed(x, y, in_main, in_second, in_third):
        others = If(third.is_class(x, y), whole.place(2, in_third), whole.place(0, in_main))
        return If(second.is_class(x, y), whole.place(1, in_second), others)

    after = State(
        whole,
        lambda x, y: Or(SOME.joined(x, y), second.is_class(x, y), third.is_class(x, y)),
        SOME.count + 2,
        lambda x, y, z: placed(x, y, SOME.exit(x, y, z), second.exit(z), third.exit(z)),
        lambda x, y: placed(x, y, SOME.member(x, y), M - 1, M - 1),
        k,
    )
    in_main, in_second, in_third = zip(whole.origins(i), whole.origins(j))
    given = [
        *ODD_N,
        is_triple(X, Y, Z),
        SOME.joined(X, Y),
        *(Not(SOME.joined(*name)) for name in outside),
        *SOME.invariant(),
        SOME.has_exit(X, Y, Z),
        *map(SOME.within_classes, in_main),
        *second.facts(z, *in_second),
        *third.facts(z, *in_third),
        *whole.parts_gray_at(i, j),
        *whole.seams_meet(),  # the two copies are placed on the seams of the word at k: test_seams, test_copy
    ]
    return given, after
