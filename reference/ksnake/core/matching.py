from ksnake.released import match
from ksnake.spec.matching import Skeleton, apply, detour, detour_via, undo
from ksnake.words import walk

__all__ = ["Skeleton", "apply", "detour", "detour_via", "match", "undo", "walk"]
