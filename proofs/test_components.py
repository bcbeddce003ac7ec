"""The part of Lemma 16 that holds for every n: a connection of lower sign stays in its component.

Going down T_n from a chain's necklace in [1, 2] renames one symbol at each triple. By Theorem 7 the way
to [x, 2] and [1, x], for x <= n - 2, uses no triple with n - 1 or n, so those two keep their places.
It remains to show that 4 does, since `component_of` counts places from it.
"""

from z3 import If, Int

from ksnake.core.classes import seams
from ksnake.core.hypertree import T5, added_count, added_triple
from ksnake.core.necklaces import turn
from proofs.contracts import confirm
from proofs.smt import Refuted, prove
from proofs.symbolic import Sequence, run, same, within
from proofs.words import ODD_N, WORD, n, refuted

k = Int("k")


def test_partners_differ_in_one_symbol(seams=seams):
    """The partners of a necklace of [x, y] with z at place k have y, and x, at that place instead."""
    x, y, z = WORD.at(n - 2), WORD.at(n - 1), WORD.at(k)
    _, second, third = run(seams, run(turn, WORD, k + 1))
    for seam, symbol, name in ((second, y, (z, x)), (third, x, (y, z))):
        renamed = Sequence(n - 2, lambda p, symbol=symbol: If(p == k, symbol, WORD.at(p))) + name
        prove([*ODD_N, within(k, n - 2)], same(seam, run(turn, renamed, k + 1)))


def test_partners_differ_in_one_symbol_twin():
    with refuted():
        test_partners_differ_in_one_symbol(lambda word: seams(word)[::-1])


def holder(x: int, y: int) -> int:
    """The witness: the symbol of a chain's necklace in [x, y] at the place where its name has 4."""
    if x <= 5 and y <= 5:
        rows = ((0, 4, 2, 5, 4), (0, 0, 4, 1, 4), (4, 1, 0, 2, 4), (2, 5, 1, 0, 1), (4, 4, 4, 2, 0))
        return rows[x - 1][y - 1]
    if x == 4 or y == 3:
        return 2
    if x == 5 or y == 4 or (x == 6 and y > 7) or (y == 5 and x > 7):
        return 1
    return 4


def follows(x: int, y: int, z: int) -> bool:
    here = holder(x, y)
    return holder(z, x) == (y if here == z else here) and holder(y, z) == (x if here == z else here)


def four_returns(n: int, j: int, x: int) -> bool:
    """
    pre: n >= 7 and n % 2 == 1 and j >= 0 and x >= 6
    post: _
    """
    step = j >= added_count(n) or follows(*added_triple(n, j))
    return step and holder(x, 2) == 4 and holder(1, x) == 4


def test_four_keeps_its_place():
    if not (holder(1, 2) == 4 and all(follows(*triple) for triple in T5)):
        raise Refuted("the witness fails in T_5")
    confirm(four_returns)


def test_four_keeps_its_place_twin(monkeypatch):
    witness = holder
    monkeypatch.setitem(globals(), "holder", lambda x, y: 1 if x > 1000 and y == 1 else witness(x, y))
    with refuted():
        test_four_keeps_its_place()
