from ksnake.released import p1, p2, p3  # noqa: F401
from ksnake.spec.classes import Class, class_of, join, next_seam, p4, seams  # noqa: F401
from ksnake.tables.numbered import Edge, exits  # noqa: F401
