"""The parity of a push, and why a Gray code on odd pushes is a snake, for every n.

`permutations.inversions` is a double loop. Here it is its recurrence: `larger(m, v)` counts the symbols
above v among the first m, and `total(m)` the inversions among the first m.
`test_symbolic.py` holds the recurrence to the shipped function.
"""

from z3 import And, Function, If, Implies, Int, Ints, IntSort

from ksnake.core.permutations import push, swap
from proofs.smt import prove
from proofs.symbolic import run, same
from proofs.words import WORD, distinct_at, is_push, n, refuted

i, m, s, v = Ints("i m s v")


class Count:
    def __init__(self, name, word):
        self.word = word
        self.larger = Function(f"larger_{name}", IntSort(), IntSort(), IntSort())
        self.total = Function(f"total_{name}", IntSort(), IntSort())

    def larger_at(self, m, v):
        """The recurrence of `larger`, from m to m + 1."""
        step = self.larger(m + 1, v) == self.larger(m, v) + If(self.word.at(m) > v, 1, 0)
        return And(self.larger(0, v) == 0, Implies(m >= 0, step))

    def total_at(self, m):
        """The recurrence of `total`, from m to m + 1."""
        step = self.total(m + 1) == self.total(m) + self.larger(m, self.word.at(m))
        return And(self.total(0) == 0, Implies(m >= 0, step))


def test_swap_flips_parity(change=1):
    """Exchanging positions s and s + 1 changes the number of inversions by exactly one."""
    old, new = Count("old", WORD), Count("new", run(swap, WORD, s))
    upper, lower = WORD.at(s - 1), WORD.at(s)
    given = [s >= 1, s < n, *distinct_at(WORD, s - 1, s)]
    prove(given, new.word.length == n)

    def larger_agrees(m, v):
        between = old.larger(m, v) - If(upper > v, 1, 0) + If(lower > v, 1, 0)
        return new.larger(m, v) == If(m == s, between, old.larger(m, v))

    rules = [*given, old.larger_at(m, v), new.larger_at(m, v)]
    prove(rules, larger_agrees(0, v))
    prove([*rules, m >= 0, m < n, larger_agrees(m, v)], larger_agrees(m + 1, v))

    def total_agrees(m):
        between = old.total(s - 1) + old.larger(s - 1, lower)
        after = old.total(m) + If(lower > upper, change, -change)
        return new.total(m) == If(m < s, old.total(m), If(m == s, between, after))

    rules = [*given, old.total_at(m), new.total_at(m), old.total_at(s - 1)]
    prove(rules, total_agrees(0))
    known = [larger_agrees(m, new.word.at(m)), old.larger_at(s - 1, upper), old.larger_at(s - 1, lower)]
    prove([*rules, *known, m >= 0, m < n, total_agrees(m)], total_agrees(m + 1))
    prove([*given, total_agrees(n)], new.total(n) % 2 != old.total(n) % 2)


def test_swap_flips_parity_twin():
    with refuted():
        test_swap_flips_parity(change=-1)


def test_push_parity(flips=lambda i: i - 1):
    """t_i is i - 1 adjacent swaps, so it adds i - 1 to the parity. By induction on i, for all words."""
    prove([n >= 2], same(run(push, WORD, 2), run(swap, WORD, 1)))
    prove([is_push(i), i < n], same(run(push, WORD, i + 1), run(push, run(swap, WORD, i), i)))
    before, swapped, after = Ints("before swapped after")  # inversions of w, swap(w) and t(w)
    flip = swapped % 2 != before % 2
    prove([flip, after == swapped], after % 2 == (before + flips(2)) % 2)
    prove([flip, after % 2 == (swapped + flips(i)) % 2], after % 2 == (before + flips(i + 1)) % 2)


def test_push_parity_twin():
    with refuted():
        test_push_parity(flips=lambda i: i)


def test_odd_pushes_make_a_snake(residue=1):
    """Odd pushes keep the parity all along a Gray code, so no two of its words differ by one swap."""
    count, pushes = (Function(name, IntSort(), IntSort()) for name in ("inversions", "pushes"))
    j = Int("j")

    def like_first(j):
        return count(j) % 2 == count(0) % 2

    push_parity = count(m + 1) % 2 == (count(m) + pushes(m) - 1) % 2
    prove([], like_first(0))
    prove([pushes(m) % 2 == residue, push_parity, like_first(m)], like_first(m + 1))
    one_swap_apart = count(i) % 2 != count(j) % 2
    prove([like_first(i), like_first(j)], ~one_swap_apart)


def test_odd_pushes_make_a_snake_twin():
    with refuted():
        test_odd_pushes_make_a_snake(residue=0)
