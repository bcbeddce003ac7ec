"""The identities behind the perfect and the even snakes, for every n."""

from itertools import permutations

from z3 import And, If, Implies, Ints

from ksnake.core import even, perfect
from ksnake.core.hypertree import classes_of
from ksnake.core.perfect import AROUND_RING, outer_triple, ring_cuts
from ksnake.core.permutations import push, swap
from proofs.contracts import confirm
from proofs.cycles import Cycle, t
from proofs.smt import prove
from proofs.symbolic import Sequence, run, same, sequence, within
from proofs.test_hypertree import grown
from proofs.words import WORD, applied, n, pushed, refuted

i, j, p, q = Ints("i j p q")
PERFECT_N = [n >= 9, n % 2 == 1]
EVEN_N = [n >= 6, n % 2 == 0]

# The witness for `test_ring`: the last five symbols of each seam, where k stands for n - 5 + k.
TAILS = ((1, 2, 5, 3, 4), (4, 1, 2, 5, 3), (3, 4, 1, 2, 5), (3, 4, 5, 1, 2), (2, 3, 4, 5, 1), (1, 2, 3, 4, 5))
RING = [tail[-2:] for tail in TAILS]


def use_symbolic_pushes(monkeypatch, module):
    """Let a module's loop `apply` be its model, so that the code around it can run."""
    monkeypatch.setattr(module, "apply", lambda word, skeleton: applied(word, skeleton)[0])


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
    """Six disjoint Gray codes whose closing edges are cut, and linked by t_n, are one Gray code."""
    cycles = [Cycle.named(f"copy{k}") for k in range(6)]
    starts = [sum(cycle.size for cycle in cycles[:k]) for k in range(6)]

    def word(j):
        value = cycles[0].word(j)
        for cycle, start in zip(cycles[1:], starts[1:]):
            value = If(j >= start, cycle.word(j - start), value)
        return value

    whole = Cycle(word, sum((cycle.skeleton[:-1] + (n,) for cycle in cycles), sequence(())))
    given = [*PERFECT_N]
    for k, (cycle, start) in enumerate(zip(cycles, starts)):
        given += [cycle.size >= 1, cycle.gray(i - start, j - start)]
        if k < links:  # the first claim of test_ring
            given.append(t(n, cycle.word(cycle.size - 1)) == cycles[(k + 1) % 6].word(0))
        given += [
            Implies(And(cycle.has(i - start), other.has(j - at)), cycle.word(i - start) != other.word(j - at))
            for other, at in zip(cycles, starts)
            if other is not cycle
        ]
    prove(given, And(whole.gray(i, j), whole.size == sum(cycle.size for cycle in cycles)))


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


def test_even_round(monkeypatch, leaving_word=even.leaving_word):
    """A round leaves three pushes early. The next has the same top, and the rest moved in one cycle."""
    use_symbolic_pushes(monkeypatch, even)
    closed, legal = applied(run(leaving_word, WORD, n), (3, 3, n - 1))
    prove(EVEN_N, And(legal, same(closed, WORD)))
    source = run(even.next_round, Sequence(n, lambda p: p), n)

    def order(p):  # the witness: a numbering of the positions 1..n - 1 along the cycle
        return If(p == 1, 0, If(p == 3, 1, If(p == 2, 2, p - 1)))

    moving = [*EVEN_N, p >= 1, p < n, q >= 1, q < n]
    prove(moving, And(source.length == n, source.at(0) == 0, source.at(p) >= 1, source.at(p) < n))
    prove(moving, And(within(order(p), n - 1), Implies(p != q, order(p) != order(q))))
    prove(moving, order(source.at(p)) == If(order(p) == 0, n - 2, order(p) - 1))


def test_even_round_twin(monkeypatch):
    with refuted():
        test_even_round(monkeypatch, lambda first, n: first[1 : n - 1] + first[:1] + first[n - 1 :])


def test_even_between(monkeypatch, dropped=(3, 3)):
    """The word between two rounds ends in the top symbol, which is no round's bottom.

    So do all its neighbours but one, and that one is a word that the next round drops.
    """
    use_symbolic_pushes(monkeypatch, even)
    between = pushed(run(even.leaving_word, WORD, n), n)
    following = run(even.next_round, WORD, n)
    prove(EVEN_N, And(same(run(even.crossing, n), (n, n)), same(pushed(between, n), following)))
    prove(
        [*EVEN_N, i >= 1, i < n - 1],
        And(between.at(n - 1) == WORD.at(0), run(swap, between, i).at(n - 1) == WORD.at(0)),
    )
    unused, legal = applied(run(even.leaving_word, following, n), dropped)
    prove(EVEN_N, And(legal, same(run(swap, between, n - 1), unused)))


def test_even_between_twin(monkeypatch):
    with refuted():
        test_even_between(monkeypatch, dropped=())
