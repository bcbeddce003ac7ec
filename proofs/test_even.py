"""The even snakes exist for every even n >= 6, given a snake on odd pushes that ends in t_3, t_3, t_{n-1}."""

from z3 import And, BoolSort, Function, If, Implies, Ints, IntSort, Not, Or

from ksnake.core import even
from ksnake.core.permutations import push, swap
from proofs.cycles import Words, from_end, t
from proofs.smt import prove
from proofs.symbolic import Sequence, run, same, within
from proofs.words import WORD, applied, distinct_at, n, pushed, refuted, use_symbolic_pushes

M, i, j, r, s, top = Ints("M i j r s top")
EVEN_N = [n >= 6, n % 2 == 0]


def source(r, p):
    """The witness: where the first word of round r has its position p from, for 0 <= r <= n - 1.

    The positions after the top lie on one cycle, in the order 1, 3, 2, 4, 5, ...
    """

    def mirror(p):
        return If(p == 2, 3, If(p == 3, 2, p))

    back = mirror(p) - r
    return If(p == 0, 0, mirror(If(back < 1, back + n - 1, back)))


def test_even_rounds(monkeypatch, leaving_word=even.leaving_word, rounds=n - 1):
    """A round leaves three pushes early. The rounds close after n - 1, with one top and distinct bottoms."""
    use_symbolic_pushes(monkeypatch, even)
    closed, legal = applied(run(leaving_word, WORD, n), (3, 3, n - 1))
    prove(EVEN_N, And(legal, same(closed, WORD)))

    def first(r):
        return Sequence(n, lambda p: WORD.at(source(r, p)))

    prove(EVEN_N, And(same(first(0), WORD), same(first(rounds), WORD)))
    prove([*EVEN_N, within(r, n - 1)], same(run(even.next_round, first(r), n), first(r + 1)))
    given = [
        *EVEN_N,
        within(r, n - 1),
        within(s, n - 1),
        *distinct_at(WORD, 0, source(r, n - 1), source(s, n - 1)),
    ]
    bottom = first(r).at(n - 1)
    prove(
        given,
        And(
            first(r).at(0) == WORD.at(0), bottom != WORD.at(0), Implies(r != s, bottom != first(s).at(n - 1))
        ),
    )


def test_even_rounds_twin(monkeypatch):
    with refuted():
        test_even_rounds(monkeypatch, lambda first, n: first[1 : n - 1] + first[:1] + first[n - 1 :])
    with refuted():
        test_even_rounds(monkeypatch, rounds=n - 2)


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


def test_even_snake(kept=M - 2):
    """The words (r, j), for round r and j <= kept, are a cycle of pushes, distinct, and never neighbours.

    `copy(r, .)` is the smaller snake from the first word of round r, and j = kept is the word between.
    """
    prove([*EVEN_N, i >= 2, i < n], run(push, WORD, i).at(n - 1) == WORD.at(n - 1))  # a copy keeps its bottom
    copy = Function("copy", IntSort(), IntSort(), Words)
    pushes, bottom = (Function(name, IntSort(), IntSort()) for name in ("pushes", "bottom"))
    odd, near = Function("odd", Words, BoolSort()), Function("near", Words, Words, BoolSort())

    def after(r):
        return If(r == n - 2, 0, r + 1)

    def between(r):
        return t(n, copy(r, M - 3))

    def word(r, j):
        return If(j < kept, copy(r, j), between(r))

    given = [*EVEN_N, M >= 4, within(r, n - 1), within(s, n - 1), within(i, kept + 1), within(j, kept + 1)]
    places = [(r, i), (s, j), *((after(k), at) for k in (r, s) for at in (0, M - 1))]
    for k, at in places:  # test_copy, test_even_rounds, and test_push_parity with two t_n to a round
        given.append(And(from_end(copy(k, at), 1) == bottom(k), bottom(k) != top, Not(odd(copy(k, at)))))
        for other, other_at in places:
            given.append(Implies(k != other, bottom(k) != bottom(other)))
            distinct = And(k == other, at != other_at, within(at, M), within(other_at, M))
            given.append(Implies(distinct, copy(k, at) != copy(other, other_at)))
    given.append(Implies(i < M - 1, t(pushes(i), copy(r, i)) == copy(r, i + 1)))
    one, other = word(r, i), word(s, j)
    given.append(
        Implies(near(one, other), And(near(other, one), odd(one) != odd(other)))
    )  # test_swap_flips_parity
    for k, neighbour in ((r, other), (s, one)):  # test_even_between
        given += [t(n, between(k)) == copy(after(k), 0), from_end(between(k), 1) == top, odd(between(k))]
        only = Or(from_end(neighbour, 1) == top, neighbour == copy(after(k), M - 1))
        given.append(Implies(near(between(k), neighbour), only))

    prove(given, Implies(Or(r != s, i != j), one != other))
    prove(given, Not(near(one, other)))
    following = If(i == kept, word(after(r), 0), word(r, i + 1))
    prove(given, t(If(i < kept - 1, pushes(i), n), one) == following)


def test_even_snake_twin():
    with refuted():
        test_even_snake(kept=M)
