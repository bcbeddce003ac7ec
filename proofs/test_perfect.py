"""The perfect snakes exist for every odd n >= 7.

The claim carried from n - 2 to n: a Gray code of n!/2 words on odd pushes, with every symbol at the bottom
at some time, that has a t_{n-2} and has t_3, t_3, t_n in a row. The ring of six meets the invariant of
Theorem 8, whose step then joins the triples of a tree that grows.
"""

from itertools import permutations

import z3
from z3 import And, If, Or

from ksnake import records
from ksnake.core import perfect
from ksnake.core.hypertree import classes_of
from ksnake.core.perfect import AROUND_RING, outer_triple, ring_cuts
from ksnake.core.permutations import identity, push
from ksnake.core.recursive import q1, q3
from ksnake.core.snakes import is_snake, words_of
from proofs.contracts import confirm
from proofs.cycles import Cycle, t
from proofs.invariant import Copy, M, State, X, Y, Z, i, is_triple, j, next_join, z
from proofs.smt import Refuted, prove
from proofs.symbolic import Sequence, run, same, sequence
from proofs.test_hypertree import grown
from proofs.words import WORD, n, refuted, use_symbolic_pushes

PERFECT_N = [n >= 9, n % 2 == 1]

# The witness for `test_ring`: the last five symbols of each seam, where k stands for n - 5 + k.
TAILS = ((1, 2, 5, 3, 4), (4, 1, 2, 5, 3), (3, 4, 1, 2, 5), (3, 4, 5, 1, 2), (2, 3, 4, 5, 1), (1, 2, 3, 4, 5))
RING = [tail[-2:] for tail in TAILS]


def test_perfect_start(turns=5):
    skeleton = records.perfect_base() * turns
    words = words_of(identity(7), skeleton)
    has_edges = 5 in skeleton and bytes((3, 3, 7)) in bytes(skeleton)
    if not (len(words) == 2520 and is_snake(words) and q1(skeleton) and q3(words[0], skeleton) and has_edges):
        raise Refuted("not a start")


def test_perfect_start_twin():
    with refuted():
        test_perfect_start(turns=10)


def test_ring(monkeypatch, ring_cuts=ring_cuts):
    """The six steps close, in six different classes on the five largest symbols."""
    use_symbolic_pushes(monkeypatch, perfect)
    following = run(perfect.next_in_ring, WORD, n, i)
    step = [*PERFECT_N, i >= 2, i <= n]
    prove(step, same(run(push, following, i), run(push, WORD, n)))
    prove(step, same(following, WORD[: i - 1] + WORD[-1:] + WORD[i - 1 : -1]))

    def word(tail):
        return Sequence(n - 5, lambda p: p + 1) + tuple(n - 5 + k for k in tail)

    for k, cut in enumerate(run(ring_cuts, n)):
        reached = run(perfect.next_in_ring, word(TAILS[k - 1]), n, cut)
        prove(PERFECT_N, And(cut % 2 == 1, cut >= 2, cut <= n - 2, same(reached, word(TAILS[k]))))
    assert k + 1 == len(set(RING)) == 6
    assert TAILS[-1] == (1, 2, 3, 4, 5)


def test_ring_twin(monkeypatch):
    with refuted():
        test_ring(monkeypatch, lambda n: (n - 2, n - 4, n - 2, n - 2, n - 4, n - 4))


def test_ring_splice(links=6):
    """Six copies, cut at the seams of `test_ring` and linked by t_n, meet the invariant."""
    ends = [[n - 5 + k for k in tail[-3:]] for tail in TAILS]
    copies = [Copy(f"copy{k}", *end, cut) for k, (end, cut) in enumerate(zip(ends, run(ring_cuts, n)))]

    def select(test, value):
        chosen = value(0)
        for k in range(1, 6):
            chosen = If(test(k), value(k), chosen)
        return chosen

    def placed(x, y, position):
        return select(lambda k: copies[k].is_class(x, y), lambda k: k * M + position(copies[k]))

    ring = State(
        Cycle(
            lambda j: select(lambda k: j >= k * M, lambda k: copies[k].word(j - k * M)),
            sum((copy.skeleton[:-1] + (n,) for copy in copies), sequence(())),
        ),
        lambda x, y: Or([copy.is_class(x, y) for copy in copies]),
        z3.IntVal(6),
        lambda x, y, z: placed(x, y, lambda copy: copy.exit(z)),
        lambda x, y: placed(x, y, lambda copy: M - 1),
        M - 1,
    )
    given = [*PERFECT_N]
    for k, (copy, following) in enumerate(zip(copies, copies[1:] + copies[:1])):
        given += [
            *copy.facts(z, i - k * M, j - k * M),
            copy.gray(i - k * M, j - k * M),
            copy.gray(M - 1, M - 1),
        ]
        if k < links:  # the first claim of test_ring
            given.append(t(n, copy.word(M - 1)) == t(following.cut, following.word(M - 1)))
    for clause in ring.invariant():
        prove(given, clause)


def test_ring_splice_twin():
    with refuted():
        test_ring_splice(links=5)


def outer_grows(n: int, z: int, x: int, other: int) -> bool:
    """Symbol z hangs [z, x] and [y, z] on a class of larger symbols, and x -> y is a permutation of those.

    pre: 1 <= z <= n - 5 and z < x <= n and z < other <= n
    post: _
    """
    (first, y), one, two = classes_of(outer_triple(n, z, x))
    hangs = first == x and z < y <= n and y != x and one == (z, x) and two == (y, z)
    one_to_one = other == x or outer_triple(n, z, other)[1] != y
    onto = outer_triple(n, z, other - 1 if other > z + 1 else n)[1] == other
    return hangs and one_to_one and onto


def test_perfect_tree():
    """The triples hang every class outside the ring exactly once."""
    assert grown(RING, AROUND_RING) == set(permutations(range(1, 6), 2))
    confirm(outer_grows)


def test_perfect_tree_twin(monkeypatch):
    monkeypatch.setitem(globals(), "outer_triple", lambda n, z, x: (x, x + 1 if x < n else z + 2, z))
    with refuted():
        test_perfect_tree()


def test_perfect_end(ending=(3, 3)):
    """After the last join, as after any, the snake has a t_{n-2} and has t_3, t_3, t_n in a row.

    The copies that a triple brings are cut at the smaller snake's t_3, t_3, t_{n-2}. Q3 and the size
    follow from the invariant as in `test_theorem_8_end`; `test_perfect_size` has the count.
    """
    given, after = next_join()
    whole = after.cycle
    third = whole.cycles[2]
    given += [*PERFECT_N, M >= 3, third.push(M - 3) == 3, third.push(M - 2) == 3]
    start = whole.place(2, M - 3)
    prove(given, And(start >= 0, same(whole.skeleton[start : start + 3], (*ending, n))))
    inner = whole.place(2, third.exit(z))
    prove([*given, is_triple(Y, Z, z), z != X], And(whole.has(inner), whole.push(inner) == n - 2))


def test_perfect_end_twin():
    with refuted():
        test_perfect_end(ending=(3, 5))
