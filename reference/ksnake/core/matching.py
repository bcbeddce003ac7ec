from ksnake.released import apply, match  # noqa: F401
from ksnake.spec.matching import Skeleton, detour, detour_via, undo  # noqa: F401
from ksnake.words import walk  # noqa: F401
