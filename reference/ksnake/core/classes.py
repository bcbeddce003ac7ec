from ksnake.released import p1, p2, p3, p4  # noqa: F401
from ksnake.spec.classes import Class, class_of, join, next_seam, seams  # noqa: F401
from ksnake.tables.numbered import Edge, exits  # noqa: F401
