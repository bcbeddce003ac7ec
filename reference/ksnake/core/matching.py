from ksnake.released import match  # noqa: F401
from ksnake.spec.matching import Skeleton, apply, detour, detour_via, undo  # noqa: F401
from ksnake.words import walk  # noqa: F401
