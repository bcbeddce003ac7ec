from ksnake.spec.perfect import AROUND_RING, next_in_ring, outer_triple, perfect_tree, ring_cuts
from ksnake.tables.perfect import grow_perfect, perfect_snake

__all__ = [
    "AROUND_RING",
    "grow_perfect",
    "next_in_ring",
    "outer_triple",
    "perfect_snake",
    "perfect_tree",
    "ring_cuts",
]
