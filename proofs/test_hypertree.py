"""Theorem 7 for every odd n.

A list of triples *grows* if each has its first class among the earlier ones and its other two outside
them. The base and the step show that T_n grows and reaches every class but [2, 1].
`test_growth_makes_a_tree` shows that what grows is a tree in the sense of Definition 5.
"""

from itertools import permutations

import z3
from z3 import And, Distinct, Function, If, Implies, Int, Ints, IntSort, Not, Or

from ksnake.core.hypertree import T5, added_count, added_triple, classes_of
from proofs.contracts import confirm
from proofs.smt import Refuted, prove
from proofs.words import refuted


def grown(classes, triples):
    """Return the classes that the triples add to the given ones, after checking that they grow."""
    classes = set(classes)
    for parent, *children in map(classes_of, triples):
        if parent not in classes or classes & set(children) or len({parent, *children}) < 3:
            raise Refuted(f"{children} cannot hang on {parent}")
        classes |= set(children)
    return classes


def test_theorem_7_base(tree=T5):
    assert grown({(1, 2)}, tree) == set(permutations(range(1, 6), 2)) - {(2, 1)}


def test_theorem_7_base_twin():
    with refuted():
        test_theorem_7_base(T5[::-1])


def arrival(n: int, x: int, y: int) -> int:
    """The witness: which added triple brings in [x, y]; -1 if T_{n-2} has it; never for [2, 1]."""
    if x < n - 1 and y < n - 1:
        return 2 * n if (x, y) == (2, 1) else -1
    if y == n - 1:
        return 2 * n - 4 if x == n else 2 * n - 7 if x == 1 else 2 * n - 8 if x == 2 else x - 3
    if y == n:
        return 2 * n - 5 if x == n - 1 else 2 * n - 6 if x == 1 else 2 * n - 4 if x == 2 else x + n - 7
    if x == n - 1:
        return 2 * n - 8 if y == 1 else 2 * n - 7 if y == n - 2 else y - 2
    return 2 * n - 5 if y == 1 else 2 * n - 6 if y == n - 2 else y + n - 6


def step_grows(n: int, j: int) -> bool:
    """
    pre: n >= 7 and n % 2 == 1 and 0 <= j < added_count(n)
    post: _
    """
    x, y, z = added_triple(n, j)
    parent, one, other = classes_of((x, y, z))
    is_triple = 1 <= x <= n and 1 <= y <= n and 1 <= z <= n and x != y and y != z and z != x
    return is_triple and arrival(n, *parent) < j and arrival(n, *one) == j and arrival(n, *other) == j


def step_reaches(n: int, x: int, y: int) -> bool:
    """
    pre: n >= 7 and n % 2 == 1 and 1 <= x <= n and 1 <= y <= n and x != y
    pre: x >= n - 1 or y >= n - 1
    post: _
    """
    j = arrival(n, x, y)
    return 0 <= j < added_count(n) and (x, y) in classes_of(added_triple(n, j))[1:]


def test_theorem_7_step():
    confirm(step_grows)
    confirm(step_reaches)


def test_theorem_7_step_twin(monkeypatch):
    shipped = added_triple
    monkeypatch.setitem(
        globals(), "added_triple", lambda n, j: (1, 2, n) if j == 2 * n - 4 else shipped(n, j)
    )
    for claim in (step_grows, step_reaches):
        with refuted():
            confirm(claim)


def test_growth_makes_a_tree(new_ones=2):
    """Add to a tree a triple with one vertex in it and two outside: it stays connected and acyclic."""
    old = Function("old", IntSort(), z3.BoolSort())
    lies_on = Function("lies_on", IntSort(), IntSort(), z3.BoolSort())
    parent, one, other, triple, v, k, length = Ints("parent one other triple v k length")
    given = [old(parent), Distinct(parent, one, other), *[Not(old(one)), Not(old(other))][:new_ones]]

    def incidence(v, edge):
        return If(
            edge == triple,
            lies_on(v, edge) == Or(v == parent, v == one, v == other),
            Implies(lies_on(v, edge), old(v)),
        )

    # Connected: every vertex but the root shares a triple with one of smaller depth.
    root = Int("root")
    depth, up, via = (Function(name, IntSort(), IntSort()) for name in ("depth", "up", "via"))

    def connected(inside, depth, up, via):
        towards_root = And(inside(up(v)), lies_on(v, via(v)), lies_on(up(v), via(v)), depth(up(v)) < depth(v))
        return Implies(inside(v), And(depth(v) >= 0, Or(v == root, towards_root)))

    prove(
        [
            *given,
            connected(old, depth, up, via),
            depth(parent) >= 0,
            incidence(v, triple),
            incidence(parent, triple),
        ],
        connected(
            lambda v: Or(old(v), v == one, v == other),
            lambda v: If(old(v), depth(v), depth(parent) + 1),
            lambda v: If(old(v), up(v), parent),
            lambda v: If(old(v), via(v), triple),
        ),
    )

    # Acyclic: no edge of a cycle is the new triple, so the cycle would lie in the old tree.
    vertex, edge = (Function(name, IntSort(), IntSort()) for name in ("vertex", "edge"))
    before, after = If(k == 0, length - 1, k - 1), If(k == length - 1, 0, k + 1)
    cycle = [
        length >= 2,
        k >= 0,
        k < length,
        vertex(k) != vertex(after),
        edge(before) != edge(k),
        edge(after) != edge(k),
    ]
    for v_at, e_at in ((k, before), (k, k), (after, k), (after, after)):
        cycle += [lies_on(vertex(v_at), edge(e_at)), incidence(vertex(v_at), edge(e_at))]
    prove([*given, *cycle], edge(k) != triple)


def test_growth_makes_a_tree_twin():
    with refuted():
        test_growth_makes_a_tree(new_ones=1)
