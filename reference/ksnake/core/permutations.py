from ksnake.released import neighbours
from ksnake.spec.linf import linf_distance
from ksnake.spec.permutations import Word, identity, inversions, kendall_distance, parity, push, swap
from ksnake.words import as_word, from_charges, push_between, relabel

__all__ = [
    "Word",
    "as_word",
    "from_charges",
    "identity",
    "inversions",
    "kendall_distance",
    "linf_distance",
    "neighbours",
    "parity",
    "push",
    "push_between",
    "relabel",
    "swap",
]
