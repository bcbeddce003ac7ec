from ksnake.released import p1, p2, p3
from ksnake.spec.classes import Class, class_of, join, next_seam, p4, seams
from ksnake.tables.numbered import Edge, exits

__all__ = ["Class", "Edge", "class_of", "exits", "join", "next_seam", "p1", "p2", "p3", "p4", "seams"]
