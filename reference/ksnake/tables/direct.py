"""The method `direct` up to S_13, on the chain tree that Theorem 18 makes from searched trees.

It stays beside the closed form of `spec.explicit` because users have stored positions in its order.
"""

from collections.abc import Iterable, Iterator
from functools import cache

from ksnake.errors import InputError, KsnakeError
from ksnake.spec.chain_graph import Component
from ksnake.spec.classes import class_of, seams
from ksnake.spec.hypertree import nearly_spanning_tree
from ksnake.spec.necklaces import seam_of
from ksnake.spec.permutations import Word, parity, push
from ksnake.spec.recursive import root_seam
from ksnake.words import relabel

from .chain_graph import Bridge, bridge_types, component_of, from_four, is_chain_tree, link
from .necklaces import Necklace, merge, necklace_of, necklaces, seam_ends
from .rainbow import rainbow_forest


def components_spanning_tree(bridges: Iterable[Bridge], avoided: Component) -> list[Bridge]:
    """Return a spanning tree of the component graph with one label from each component but `avoided`.

    Conjecture 2 says that there is one; this raises where there is not.
    """
    usable = [edge for edge in bridges if edge.label != avoided]
    tree = [usable[k] for k in rainbow_forest([edge[:3] for edge in usable])]
    if len(tree) != len({end for edge in usable for end in edge[:2]} | {avoided}) - 1:
        raise KsnakeError(f"no components spanning tree avoids the component {avoided}")
    return tree


def spare_necklace(n: int) -> Necklace:
    """Return the [2, 1]-necklace that the direct snake leaves out: the first."""
    return next(necklaces(n, (2, 1)))


@cache
def _taken(n: int) -> dict[Component, tuple[Word, int]]:
    """Return the label that the top of the tree takes from each component, with its sign: 0 for the spare."""
    spare = spare_necklace(n)
    top = [edge.link for edge in components_spanning_tree(bridge_types(n), component_of(spare))]
    signed = [(spare, 0), *((edge.label, edge.sign) for edge in top)]
    return {component_of(label): (from_four(label), sign) for label, sign in signed}


def chain_tree(n: int) -> Iterator[tuple[Word, int]]:
    """Yield a chain tree of G_n that avoids the spare necklace (Theorem 18), as (label, sign).

    A components spanning tree takes one label from each component but the spare's. Each component is a
    copy of G_{n-2} (Lemma 16), and gets the smaller chain tree, placed so that its spare falls on the
    label that is taken. Labels are written from the symbol 4, where the copy is a change of places.
    """
    if n == 5:
        return
    spare, *top = _taken(n).values()
    yield from top
    kept = (n - 1, n)
    smaller_spare = from_four(spare_necklace(n - 2)) + kept
    taken = [label for label, _ in (spare, *top)]
    for label, sign in chain_tree(n - 2):
        yield from ((relabel(word, smaller_spare, label + kept), sign) for word in taken)


def sign_of(label: Word) -> int:
    """Return the sign that `chain_tree` gives the necklace of an even word of [2, 1], or 0 for the spare."""
    n, label = len(label), from_four(label)
    if n == 5:
        return 0
    taken, sign = _taken(n)[component_of(label)]
    return sign if label == taken else sign_of(relabel(from_four(spare_necklace(n - 2)), taken, label))


def is_codeword(word: Word) -> bool:
    """Say whether a permutation is in the snake of `chain_tree`."""
    return parity(word) == 0 and necklace_of(word) != spare_necklace(len(word))


def is_switch(word: Word) -> bool:
    """Say whether a codeword is a seam of one of the connections of `chain_tree`."""
    return any(class_of(seam) == (2, 1) and sign_of(seam) == seam[-3] for seam in seams(word))


def switches(tree: Iterable[tuple[Word, int]]) -> Iterator[Word]:
    """Yield the word [alpha, x, 2, 1] at which each M[x]-connection of a chain tree is made."""
    return (seam_of(label, sign) for label, sign in tree)


def direct_first(n: int) -> Word:
    """Return the first codeword, [3, ..., n, 1, 2]."""
    return push(root_seam(n), n - 2)


def direct_skeleton(n: int, tree: Iterable[tuple[Word, int]]) -> Iterator[int]:
    """Yield the pushes that join necklaces into chains along T_n, and the chains along a chain tree.

    >>> sum(1 for _ in direct_skeleton(7, chain_tree(7)))
    2515
    """
    tree = list(tree)
    if not is_chain_tree([link(necklace_of(label), sign) for label, sign in tree], n):
        raise InputError(f"these connections are no chain tree of G_{n}")
    ends = seam_ends(nearly_spanning_tree(n))
    switched = {seam for word in switches(tree) for seam in seams(word)}
    return merge(direct_first(n), lambda word: word[-3:] in ends or word in switched)
