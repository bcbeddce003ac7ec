"""The methods by name. A new one needs a row in METHODS, and nothing else."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from ksnake import records
from ksnake.arguments import Metric
from ksnake.builder.snake import Snake, Tabled, uncertified
from ksnake.errors import InputError
from ksnake.records.paths import stored_paths
from ksnake.spec import sizes
from ksnake.spec.permutations import identity
from ksnake.tables.earlier import earlier_snake
from ksnake.tables.even import Even
from ksnake.tables.numbered import Joinable, Listed, Numbered, Stretch
from ksnake.tables.perfect import perfect_snake
from ksnake.tables.recursive import recursive_snake
from ksnake.tables.tight import MAX_TIGHT, Tight, tight_size


class Method(NamedTuple):
    """A construction for n = least, least + 2, ..., up to `most` if it has a limit of its own."""

    least: int
    size: Callable[[int], int]
    snake: Callable[[int, str], Snake]
    most: int | None = None

    def covers(self, n: int) -> bool:
        """Say whether it gives a snake in S_n."""
        return self.least <= n <= (self.most or n) and n % 2 == self.least % 2


def _tabled(
    least: int, size: Callable[[int], int], tables: Callable[[int], Numbered], most: int | None = None
) -> Method:
    return Method(least, size, lambda n, name: Tabled(n, size(n), name, lambda: tables(n)), most)


def _direct(n: int, name: str) -> Snake:
    from ksnake.builder.direct import Direct, direct_snake  # Section V is loaded only where it is used

    return Direct(n, name) if name == "explicit" else direct_snake(n, name)


def _earlier(n: int, name: str) -> Snake:
    snake = Snake(n, sizes.earlier_size(n), name, lambda: earlier_snake(n))
    snake._advice = uncertified("earlier_snake", "--method recursive has a certificate", "rank and unrank")
    return snake


def _base() -> Listed:
    return Listed(identity(7), records.perfect_base() * 5)


def _perfect(n: int) -> Joinable:
    return perfect_snake(n, _base())


def _even(n: int) -> Numbered:
    if n > 6:
        return Even(_perfect(n - 1))
    five = recursive_snake(5)
    return Even(Listed(five.unrank(0), tuple(Stretch(five, 0, five.size).pushes())).ending_in(3, 3, 5))


def _even_size(n: int) -> int:
    return sizes.even_size(n, sizes.perfect_size(n - 1) if n > 6 else sizes.recursive_size(5))


METHODS = {
    "recursive": _tabled(3, sizes.recursive_size, recursive_snake),
    "direct": Method(5, sizes.direct_size, _direct),
    "explicit": Method(5, sizes.direct_size, _direct),
    "perfect": _tabled(7, sizes.perfect_size, _perfect),
    "even": _tabled(6, _even_size, _even),
    "tight": _tabled(8, tight_size, lambda n: Tight(n, _base(), stored_paths()), MAX_TIGHT),
    "earlier": Method(3, sizes.earlier_size, _earlier),
}


def sizes_for(n: int) -> dict[str, int]:
    """Return the size that each method gives in S_n."""
    found = {name: method.size(n) for name, method in METHODS.items() if method.covers(n)}
    if stored := records.SERVED.get(n):
        found[stored] = len(records.load(stored)[1])
    return found


def best(n: int) -> str:
    """Return the default method for n >= 3. It may never change: users store positions without a name."""
    small = {3: "recursive", 4: "s4-8", 5: "recursive", 6: "s6-321", 8: "s8-20092"}
    return small.get(n, "perfect" if n % 2 else "even")


def longest(offered: dict[str, int]) -> str:
    """Return the longest of the methods, and of equal ones the first."""
    return max(offered, key=offered.__getitem__)


def kendall_snake(n: int, name: str) -> Snake:
    """Return the snake of that name in S_n, or raise and say why there is none."""
    if name in ("best", "longest"):
        name = best(n) if name == "best" else longest(sizes_for(n))
    if name not in METHODS:
        return stored_snake(n, name, "kendall", ("best", "longest", *METHODS))
    if not METHODS[name].covers(n):
        raise InputError(f"{_why_not(n, name)}; S_{n} has: {', '.join(sizes_for(n))}")
    return METHODS[name].snake(n, name)


def _why_not(n: int, name: str) -> str:
    if (n, name) == (5, "perfect"):
        return "S_5 has no perfect snake: 57 codewords of 60 is the most, as `ksnake search 5` proves"
    least, most = METHODS[name].least, METHODS[name].most
    limit = f" to {most}" if most else ""
    return f"the method {name} needs an {'odd' if least % 2 else 'even'} n from {least}{limit}"


def stored_snake(n: int, name: str, metric: Metric, others: Iterable[str]) -> Snake:
    """Return the stored snake of that name in S_n, or raise and offer those that there are and `others`."""
    prefix, title = ("s", "Kendall") if metric == "kendall" else (metric, metric)
    known = [each for each in records.names() if each.startswith(f"{prefix}{n}-")]
    if name not in known:
        choices = ", ".join(dict.fromkeys((*others, *known)))
        raise InputError(f"S_{n} has no method {name!r} in the {title} metric; choose from {choices}")
    listed = Listed(*records.load(name))
    snake = Snake(n, listed.size, name, lambda: listed)
    snake.metric = metric
    return snake
