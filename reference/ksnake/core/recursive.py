from ksnake.released import q2
from ksnake.spec.recursive import q1, q3, root_seam
from ksnake.tables.recursive import C3, grow, recursive_snake, seed

__all__ = ["C3", "grow", "q1", "q2", "q3", "recursive_snake", "root_seam", "seed"]
