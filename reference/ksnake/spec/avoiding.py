"""Section V, after Theorem 18: a chain tree that leaves out any given [2, 1]-necklace."""

from .chain_graph import Links, link, move, spare_of
from .explicit import chain_tree
from .necklaces import Row


def chain_tree_avoiding(avoided: Row) -> Links:
    """Return a chain tree with no link through the label `avoided`, so that its snake misses that necklace.

    The paper uses Conjecture 2 recursively. One move does it too, since a move takes links to links.

    >>> spare_of(7, chain_tree_avoiding((3, 5, 6, 7)))
    (3, 5, 6, 7)
    """
    n = len(avoided) + 3
    tree = chain_tree(n)
    spare = spare_of(n, tree)
    return tuple(link(move(edge.label, spare, avoided), edge.sign) for edge in tree)
