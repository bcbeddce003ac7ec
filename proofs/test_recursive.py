"""Theorem 8 for every odd n and every snake that meets Q1 to Q3.

`test_copy` puts the smaller snake in a class. `invariant` then holds of one copy (base), survives each
join along a tree that grows (step, with the shipped `join`), and at the end of T_n is the theorem.
"""

import z3
from z3 import And, Function, If, Implies, Int, Ints, IntSort, Not, Or

from ksnake.core import copies
from ksnake.core.classes import Edge, join
from ksnake.core.hypertree import T5, added_count
from ksnake.core.permutations import push
from ksnake.core.recursive import C3, q1, q2, q3
from ksnake.core.sizes import growth
from ksnake.core.snakes import is_snake, words_of
from proofs.cycles import Cycle, Splice, ends_in, from_end
from proofs.smt import Refuted, prove
from proofs.symbolic import Sequence, run, same, unknown, within
from proofs.words import ODD_N, n, refuted

M, i, j, p, x, y, z, X, Y, Z = Ints("M i j p x y z X Y Z")


def test_theorem_8_start(first=C3.first, skeleton=C3.skeleton):
    if not (is_snake(words_of(first, skeleton)) and q1(skeleton) and q2(skeleton, 3) and q3(first, skeleton)):
        raise Refuted("not a start")


def test_theorem_8_start_twin():
    with refuted():
        test_theorem_8_start(skeleton=(2, 3, 2, 3))


def test_copy(monkeypatch, highest=n - 2):
    """The shipped `Copy.lift` takes the smaller snake to a Gray code in the class of its seam.

    Pushes stay, so Q1 holds and Q2 becomes P3. The cut word becomes the seam. Q3 becomes P4.
    `relabel` is a dictionary; here it is a function `name` with name(old[p]) = new[p].
    """
    name = Function("name", IntSort(), IntSort())
    monkeypatch.setattr(
        copies, "relabel", lambda word, old, new: Sequence(word.length, lambda p: name(word.at(p)))
    )
    seam, cut, word, other = unknown("seam", n), *(unknown(label, n - 2) for label in ("cut", "one", "other"))
    lift = copies.Copy(seam, Edge(0, cut)).lift

    def renames(p):
        return Implies(within(p, n - 2), name(cut.at(p)) == seam.at(p))

    prove([*ODD_N, i >= 2, i <= highest], same(lift(run(push, word, i)), run(push, lift(word), i)))
    prove(ODD_N, same(lift(word)[-2:], seam[-2:]))
    prove([*ODD_N, within(p, n), renames(p)], And(lift(cut).length == n, lift(cut).at(p) == seam.at(p)))
    prove(
        [*ODD_N, within(p, n - 2), renames(p), word.at(n - 3) == cut.at(p)],
        lift(word).at(n - 3) == seam.at(p),
    )
    # Two words that differ at p hold cut[i] and cut[j] there, and the seam is a permutation.
    differ = [within(p, n - 2), within(i, n - 2), within(j, n - 2), word.at(p) != other.at(p)]
    differ += [word.at(p) == cut.at(i), other.at(p) == cut.at(j), Implies(i != j, seam.at(i) != seam.at(j))]
    prove([*ODD_N, *differ, renames(i), renames(j)], lift(word).at(p) != lift(other).at(p))


def test_copy_twin(monkeypatch):
    with refuted():
        test_copy(monkeypatch, highest=n)


def is_triple(x, y, z):
    return And(z3.Distinct(x, y, z), *(And(symbol >= 1, symbol <= n) for symbol in (x, y, z)))


class Copy(Cycle):
    """What `test_copy` and Corollary 3 give: M words in the class [x, y], turned to end at the given seam."""

    def __init__(self, name, z, x, y):
        cycle = Cycle.named(name, M)
        super().__init__(cycle.word, cycle.skeleton)
        self.end, self.name, self.exit = (z, x, y), (x, y), Function(f"exit_{name}", IntSort(), IntSort())

    def facts(self, z, *positions):
        at = self.exit(z)
        return [
            M >= 1,
            self.push(M - 1) == n - 2,
            ends_in(self.word(M - 1), *self.end),
            Implies(
                is_triple(*self.name, z),
                And(self.cut_at(at, self.word(at)), ends_in(self.word(at), z, *self.name)),
            ),
            *(Implies(self.has(j), ends_in(self.word(j), *self.name)) for j in positions),
        ]

    def is_class(self, x, y):
        return And(x == self.name[0], y == self.name[1])


class State:
    """The main snake after some joins.

    `joined(x, y)` says which classes it has, and `count` how many. `exit(x, y, z)` and `member(x, y)`
    are positions, and so is `top`, of a t_n.
    """

    def __init__(self, cycle, joined, count, exit, member, top):
        self.cycle, self.joined, self.count, self.exit, self.member, self.top = (
            cycle,
            joined,
            count,
            exit,
            member,
            top,
        )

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


def test_theorem_8_base(count=1):
    root = Copy("root", 3, 1, 2)
    state = State(
        root, root.is_class, z3.IntVal(count), lambda x, y, z: root.exit(z), lambda x, y: M - 1, M - 1
    )
    prove([*ODD_N, root.gray(i, j), *root.facts(z, j)], And(state.invariant()))


def test_theorem_8_base_twin():
    with refuted():
        test_theorem_8_base(count=2)


def test_theorem_8_step(join=join, outside=((Z, X), (Y, Z))):
    """Join the next triple (X, Y, Z). By Theorem 7, [X, Y] is in the snake and the other two are not."""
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
    for clause in after.invariant():
        prove(given, clause)


def test_theorem_8_step_twin():
    with refuted():
        test_theorem_8_step(outside=((Z, X),))
    with refuted():
        test_theorem_8_step(join=lambda n, second, third: (n,) + second + third + (n,))


def test_theorem_8_end(growth=growth):
    """After all of T_n the size is growth(n) M, and Q1, Q3 and a t_n to end on (Q2) are there."""
    prove([], z3.BoolVal(1 + 2 * len(T5) == growth(5)))
    prove([*ODD_N, n >= 7], run(growth, n - 2) + 2 * run(added_count, n) == run(growth, n))
    above = If(z == 3, 1, 3)
    given = [
        *ODD_N,
        SOME.count == run(growth, n),
        Implies(And(above != z, z >= 1, z <= n, Not(And(above == 2, z == 1))), SOME.joined(above, z)),
        *SOME.invariant(),
        SOME.has_member(above, z),
    ]
    cycle, witness = SOME.cycle, SOME.member(above, z)
    prove(given, cycle.size == (n * (n - 1) - 1) * M)
    prove(given, Implies(cycle.has(i), cycle.push(i) % 2 == 1))
    prove(given, And(cycle.has(SOME.top), cycle.push(SOME.top) == n))
    prove([*given, z >= 1, z <= n], And(cycle.has(witness), ends_in(cycle.word(witness), z)))


def test_theorem_8_end_twin():
    with refuted():
        test_theorem_8_end(lambda n: n * (n - 1) - 1 + (n - 5) * 2)
