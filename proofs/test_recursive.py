"""Theorem 8 for every odd n and every snake that meets Q1 to Q3.

`test_copy` puts the smaller snake in a class. `State.invariant` then holds of one copy (base), survives each
join along a tree that grows (step, with the shipped `join`), and at the end of T_n is the theorem.
"""

import z3
from z3 import And, Function, If, Implies, Int, IntSort, Not

from ksnake.core import copies
from ksnake.core.classes import Edge
from ksnake.core.hypertree import T5, added_count
from ksnake.core.permutations import push
from ksnake.core.recursive import C3, q1, q2, q3
from ksnake.core.sizes import growth
from ksnake.core.snakes import is_snake, words_of
from proofs.cycles import ends_in
from proofs.invariant import SOME, Copy, M, State, X, Z, i, j, next_join, z
from proofs.smt import Refuted, prove
from proofs.symbolic import Sequence, run, same, unknown, within
from proofs.words import ODD_N, n, refuted

p = Int("p")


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


def test_theorem_8_base(count=1):
    root = Copy("root", 3, 1, 2)
    state = State(
        root, root.is_class, z3.IntVal(count), lambda x, y, z: root.exit(z), lambda x, y: M - 1, M - 1
    )
    prove([*ODD_N, root.gray(i, j), *root.facts(z, j)], And(state.invariant()))


def test_theorem_8_base_twin():
    with refuted():
        test_theorem_8_base(count=2)


def test_theorem_8_step(**faults):
    given, after = next_join(**faults)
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
