"""The joins (Lemmas 4, 9 and 11) and what they rest on (Corollary 3), for every n and every length."""

from z3 import And, Consts, Function, If, Implies, Ints, IntSort, Not, Or

from ksnake.core.classes import class_of, join, next_seam, seams
from ksnake.core.matching import detour, undo
from ksnake.core.permutations import push
from proofs.cycles import Cycle, Splice, Words, ends_in, t
from proofs.smt import prove
from proofs.symbolic import run, same, unknown, within
from proofs.words import ODD_N, WORD, distinct_at, n, refuted, rotated

i, j, k, x, y, z = Ints("i j k x y z")
MAIN, SECOND, THIRD = map(Cycle.named, ("main", "second", "third"))


def test_seams(seams=seams):
    """From [alpha, z, x, y] the seams are [alpha, y, z, x] and [alpha, x, y, z], and they meet."""
    alpha = unknown("alpha", n - 3)
    found = run(seams, alpha + (z, x, y))
    for seam, end in zip(found, ((z, x, y), (y, z, x), (x, y, z)), strict=True):
        prove(ODD_N, And(same(seam, alpha + end), same(run(class_of, seam), end[1:])))
    for seam, following in zip(found, found[1:] + found[:1]):
        prove(ODD_N, same(run(push, seam, n), run(push, following, n - 2)))


def test_seams_twin():
    with refuted():
        test_seams(lambda word: (word, next_seam(next_seam(word)), next_seam(word)))


def test_splice(join=join):
    """Three disjoint Gray codes, cut at seams that meet, become one that holds exactly their words."""
    whole = Splice(MAIN, k, SECOND, THIRD, join)
    cut = [cycle.cut_at(at, cycle.word(at)) for cycle, at in zip(whole.cycles, whole.cuts())]
    given = [*ODD_N, *cut, *whole.seams_meet()]
    prove(given, whole.size == MAIN.size + SECOND.size + THIRD.size)
    prove([*given, *whole.parts_gray_at(i, j), *whole.parts_disjoint_at(i, j)], whole.gray(i, j))
    for which, (cycle, at) in enumerate(zip(whole.cycles, whole.cuts())):
        new = whole.place(which, j)
        kept = And(whole.word(new) == cycle.word(j), whole.push(new) == If(j == at, n, cycle.push(j)))
        prove([*given, cycle.has(j)], And(whole.has(new), kept))


def test_splice_twin():
    with refuted():
        test_splice(lambda n, second, third: (n,) + second + (n - 2,) + third + (n,))


def test_turning(shift=0):
    """A Gray code may start anywhere, so any of its pushes can be the last."""
    turned, origin = MAIN.turned(k)
    given = [*ODD_N, MAIN.has(k)]
    prove([*given, *MAIN.gray_at(origin(i), origin(j))], turned.gray(i, j))
    last = turned.size - 1 - shift
    prove(
        given,
        And(turned.size == MAIN.size, turned.word(last) == MAIN.word(k), turned.push(last) == MAIN.push(k)),
    )
    back = If(j > k, j - k - 1, j - k - 1 + MAIN.size)
    prove([*given, MAIN.has(j)], And(turned.has(back), turned.word(back) == MAIN.word(j)))


def test_turning_twin():
    with refuted():
        test_turning(shift=1)


def test_corollary_3(follower=n - 2):
    """If z stands above the class at one time and not at a later one, t_{n-2} follows it at some time.

    P4 gives both times: one for z, and one for any other symbol, a round later if need be. The step
    shows that z stays as long as no t_{n-2} follows it, so by induction one must.
    """
    above, pushes = (Function(name, IntSort(), IntSort()) for name in ("above", "pushes"))
    prove([*ODD_N, i >= 2, i < follower], run(push, WORD, i).at(n - 3) == WORD.at(n - 3))

    def moves(j):
        return And(
            pushes(j) >= 2, pushes(j) <= n - 2, Implies(pushes(j) < follower, above(j + 1) == above(j))
        )

    def no_exit(j):
        return Not(And(above(j) == z, pushes(j) == follower))

    prove([moves(j), no_exit(j), above(j) == z], above(j + 1) == z)


def test_corollary_3_twin():
    with refuted():
        test_corollary_3(follower=n)


def test_lemma_4(avoids=((z, x), (y, z))):
    """The two snakes on the skeleton T, started where the t_n lead, meet all that the splice asks.

    They close, because a skeleton does from any word, and t_{n-2} is their last push (P3).
    """
    second, third = (
        Cycle(SECOND.word, unknown("T", SECOND.size)),
        Cycle(THIRD.word, unknown("T", SECOND.size)),
    )
    whole = Splice(MAIN, k, second, third)
    s1, s2, s3 = Consts("s1 s2 s3", Words)
    last = second.size - 1
    given = [
        *ODD_N,
        And(x != y, y != z, z != x),
        MAIN.cut_at(k, s1),
        second.push(last) == n - 2,
        *(t(n, a) == t(n - 2, b) for a, b in ((s1, s2), (s2, s3), (s3, s1))),  # test_seams
        second.word(0) == t(n, s1),
        third.word(0) == t(n, second.word(last)),
        *(  # Lemma 1: t_{n-2} is one to one
            Implies(t(n - 2, cycle.word(last)) == t(n - 2, seam), cycle.word(last) == seam)
            for cycle, seam in ((second, s2), (third, s3))
        ),
        *whole.parts_gray_at(i, j),
    ]
    for a, b, c in map(whole.origins, (i, j)):  # Corollary 2: T stays in its class
        given += [Implies(MAIN.has(a), Not(ends_in(MAIN.word(a), *name))) for name in avoids]
        given += [Implies(second.has(b), ends_in(second.word(b), z, x))]
        given += [Implies(third.has(c), ends_in(third.word(c), y, z))]
    prove(given, And(whole.gray(i, j), whole.size == MAIN.size + 2 * second.size))


def test_lemma_4_twin():
    with refuted():
        test_lemma_4(avoids=((z, x),))


def test_lemma_9(detour=detour):
    """A necklace is a Gray code on t_{n-2} alone, and for necklaces the join is the detour of Lemma 2."""
    prove(ODD_N, same(rotated(WORD, n - 2, n - 2), WORD))
    one, other = rotated(WORD, n - 2, i), rotated(WORD, n - 2, j)
    known = [*ODD_N, within(i, n - 2), within(j, n - 2), i != j, *distinct_at(WORD, n - 3 - i, n - 3 - j)]
    prove(known, one.at(n - 3) != other.at(n - 3))
    sigma = run(undo, n - 2)
    prove(ODD_N, And(sigma.length == n - 3, same(run(detour, n - 2), run(join, n, sigma, sigma))))


def test_lemma_9_twin():
    with refuted():
        test_lemma_9(lambda i: (i + 2,) + undo(i) + (i + 2,) + undo(i))


def test_lemma_11(distinct_chains=True):
    """In two distinct chains and a necklace, t_{n-2} follows all three seams; the splice does the rest.

    Each of the three is a union of necklaces, and has only the pushes t_n and t_{n-2}.
    """
    cycles, cuts = (MAIN, SECOND, THIRD), (k, i, j)
    holder = Function("holder", Words, IntSort())  # the chain or spare necklace that a word lies in
    seam = [cycle.word(cut) for cycle, cut in zip(cycles, cuts)]
    given = [*ODD_N, holder(seam[0]) != holder(seam[1]), holder(seam[0]) != holder(seam[2])]
    given += [holder(seam[1]) != holder(seam[2])] if distinct_chains else []
    for cycle, cut, following in zip(cycles, cuts, seam[1:] + seam[:1]):
        word = cycle.word(cut)
        given += [
            cycle.has(cut),
            cycle.gray(cut, cut),
            Or(cycle.push(cut) == n, cycle.push(cut) == n - 2),
            holder(cycle.word(cycle.after(cut))) == holder(word),
            holder(t(n - 2, word)) == holder(word),
            t(n, word) == t(n - 2, following),  # test_seams
        ]
    prove(given, And([cycle.cut_at(cut, word) for cycle, cut, word in zip(cycles, cuts, seam)]))


def test_lemma_11_twin():
    with refuted():
        test_lemma_11(distinct_chains=False)
