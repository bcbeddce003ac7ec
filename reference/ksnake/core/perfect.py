from ksnake.spec.perfect import AROUND_RING, next_in_ring, outer_triple, perfect_tree, ring_cuts  # noqa: F401
from ksnake.tables.perfect import grow_perfect, perfect_snake  # noqa: F401
