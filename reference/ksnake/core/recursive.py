from ksnake.released import q2  # noqa: F401
from ksnake.spec.recursive import q1, q3, root_seam  # noqa: F401
from ksnake.tables.recursive import C3, grow, recursive_snake, seed  # noqa: F401
