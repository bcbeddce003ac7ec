"""The longest snakes that this project has found by search, as files in the `pushes` format.

A name is "s" (Kendall) or "linf", then n and the size. Each file's comments give the command that finds it.
A released snake never changes: a longer snake gets a new name.
"""

from functools import cache
from pathlib import Path

from ksnake.errors import InputError
from ksnake.spec.permutations import Word

FOLDER = Path(__file__).parent

# The Kendall snakes that are longer than any construction's.
SERVED = {4: "s4-8", 6: "s6-321", 8: "s8-20092"}


def names() -> list[str]:
    """Return the name of every stored snake."""
    return sorted(file.stem for file in FOLDER.glob("*.pushes"))


def path(name: str) -> Path:
    """Return the file that holds a stored snake."""
    if name not in names():
        raise InputError(f"no stored snake is called {name!r}; there are {', '.join(names())}")
    return FOLDER / f"{name}.pushes"


@cache
def load(name: str) -> tuple[Word, tuple[int, ...]]:
    """Return the first word and the pushes of a stored snake, the closing push included."""
    first, *rest = (line for line in path(name).read_text("ascii").splitlines() if not line.startswith("#"))
    return tuple(map(int, first.split())), tuple(int(i) for line in rest for i in line.split())


def perfect_base() -> tuple[int, ...]:
    """Return 504 pushes, each t_3, t_5 or t_7, whose fifth power is a Hamiltonian cycle of A_7."""
    return load("s7-2520")[1][:504]
