"""Lemma 10 and Corollary 4 for every odd n: necklaces fall into sets of three, and into chains."""

import z3
from z3 import And, Function, Implies, Ints, IntSort

from ksnake.core.classes import next_seam
from ksnake.core.necklaces import turn
from ksnake.core.permutations import push
from proofs.smt import prove
from proofs.symbolic import run, same, within
from proofs.words import ODD_N, WORD, distinct_at, n, refuted

j, k = Ints("j k")


def test_one_seam_a_necklace(turn=turn):
    """`turn` goes through a necklace, and puts each symbol right above the class exactly once."""
    prove(ODD_N, And(same(run(turn, WORD, 0), WORD), same(run(turn, WORD, n - 2), WORD)))
    given = [*ODD_N, within(k, n - 2)]
    prove(given, same(run(push, run(turn, WORD, k + 1), n - 2), run(turn, WORD, k)))
    prove(given, run(turn, WORD, k + 1).at(n - 3) == WORD.at(k))
    prove(
        [*given, within(j, n - 2), j != k, *distinct_at(WORD, j, k)],
        run(turn, WORD, j + 1).at(n - 3) != run(turn, WORD, k + 1).at(n - 3),
    )


def test_one_seam_a_necklace_twin():
    with refuted():
        test_one_seam_a_necklace(lambda word, k: word[k:-1] + word[:k] + word[-1:])


def test_lemma_10(next_seam=next_seam):
    """next_seam has order three and keeps parity, so it matches the three classes' seams one to one."""
    second = run(next_seam, WORD)
    prove(ODD_N, same(run(next_seam, run(next_seam, second)), WORD))
    prove(ODD_N, same(run(push, WORD, n), run(push, second, n - 2)))
    first_count, second_count, common = Ints("first second common")  # inversions; see test_push_parity
    parities = [common % 2 == (first_count + n - 1) % 2, common % 2 == (second_count + n - 3) % 2]
    prove([*ODD_N, *parities], first_count % 2 == second_count % 2)


def test_lemma_10_twin():
    with refuted():
        test_lemma_10(lambda word: word[:-2] + word[-1:] + word[-2:-1])


def test_corollary_4(one_to_one=True):
    """By induction along T_n: in each class reached, chains and necklaces match one to one.

    A chain's necklace in a new class is the partner (Lemma 10) of its necklace in the class above.
    """
    Necklace = z3.DeclareSort("Necklace")
    chain, necklace = z3.Consts("chain necklace", Necklace)
    name = Function("class", Necklace, IntSort())
    root, above, new = Ints("root above new")

    def matched(here, of_chain, chain_of, chain, necklace):
        return And(
            Implies(
                name(chain) == root, And(name(of_chain(chain)) == here, chain_of(of_chain(chain)) == chain)
            ),
            Implies(
                name(necklace) == here,
                And(name(chain_of(necklace)) == root, of_chain(chain_of(necklace)) == necklace),
            ),
        )

    prove([], matched(root, lambda c: c, lambda c: c, chain, necklace))
    of_chain, chain_of, down, up = (
        Function(f, Necklace, Necklace) for f in ("of_chain", "chain_of", "down", "up")
    )
    upper = of_chain(chain)
    given = [
        matched(above, of_chain, chain_of, chain, up(necklace)),
        Implies(
            name(upper) == above,
            And(name(down(upper)) == new, up(down(upper)) == upper if one_to_one else True),
        ),
        Implies(name(necklace) == new, And(name(up(necklace)) == above, down(up(necklace)) == necklace)),
    ]
    prove(given, matched(new, lambda c: down(of_chain(c)), lambda c: chain_of(up(c)), chain, necklace))


def test_corollary_4_twin():
    with refuted():
        test_corollary_4(one_to_one=False)
