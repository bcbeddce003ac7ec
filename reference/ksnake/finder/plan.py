"""A request to search, checked and with its defaults filled in."""

import time
from collections.abc import Generator, Iterable
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal, NamedTuple, get_args

from ksnake.arguments import Metric
from ksnake.errors import InputError
from ksnake.spec.permutations import Word, identity, parity
from ksnake.words import walk

from . import symmetry as symmetries

Strategy = Literal["exact", "lns", "crossings", "packing", "construction"]
STRATEGIES: tuple[Strategy, ...] = get_args(Strategy)

MAX_N = 8
MAX_PACKING_N = 9

# Symmetries that leave a graph small enough, and with which long Kendall snakes exist.
USUAL_SYMMETRY = {6: "(1 2 3)(4 5 6)", 7: "(1 2 3 4 5)", 8: "(1 2 3 4)(5 6 7 8)"}


class Found(NamedTuple):
    """A first word and the pushes that lead back to it."""

    first: Word
    pushes: tuple[int, ...]


# What a strategy yields: a snake, a bound on the size of every snake that the plan allows, or None to
# let the caller look at the clock.
Events = Generator[Found | int | None, None, None]


@dataclass(frozen=True)
class Plan:
    """What a strategy is to do. `deadline` is a reading of `time.monotonic`."""

    n: int
    metric: Metric
    strategy: Strategy
    pushes: tuple[int, ...]
    symmetry: Word
    start: Found | None
    seed: int
    deadline: float

    @property
    def seconds_left(self) -> float:
        return self.deadline - time.monotonic()


def make_plan(
    n: int,
    metric: Metric,
    strategy: str,
    pushes: Iterable[int] | None,
    symmetry: str,
    start: Found | None,
    seed: int,
    seconds: float,
) -> Plan:
    """Settle whatever is "auto" or None, and refuse a combination that the strategy cannot honour."""
    allowed = _allowed(n, pushes)
    relabelling = None if symmetry == "auto" else symmetries.parse(symmetry, n)
    free = start is None and len(allowed) == n - 1
    plain_linf = metric == "linf" and relabelling in (None, identity(n))
    fits = {
        "construction": plain_linf and n != 4 and {n - 1, n} <= set(allowed),
        "packing": plain_linf and free,
        "crossings": free and metric == "kendall" and n in (6, 8) and _permutes_classes(relabelling),
        "lns": n <= MAX_N,
        "exact": n <= MAX_N,
    }
    if strategy == "auto":
        general = "exact" if start is None or n <= 5 else "lns"
        strategy = next((name for name in ("construction", "packing", "crossings") if fits[name]), general)
    if strategy not in STRATEGIES:
        raise InputError(f"the strategy must be auto, {', '.join(STRATEGIES)}; not {strategy!r}")
    if not fits[strategy]:
        raise InputError(f"the {strategy} strategy needs {NEEDS[strategy]}")

    if relabelling is None:
        usual = metric == "kendall" and start is None and n in allowed
        relabelling = symmetries.parse(USUAL_SYMMETRY.get(n, "none") if usual else "none", n)
    if pushes is None and start is None and symmetry == "auto" and (n, metric) == (7, "kendall"):
        allowed = (3, 5, 7)  # these reach the bound, and the others only slow the search down
    if start is not None:
        _check_start(start, allowed, relabelling)
    return Plan(n, metric, strategy, allowed, relabelling, start, seed, time.monotonic() + seconds)


NEEDS = {
    "exact": f"n at most {MAX_N}",
    "lns": f"n at most {MAX_N}",
    "construction": "the linf metric, n other than 4, the pushes n - 1 and n, and no symmetry",
    "packing": "the linf metric, all pushes, no symmetry and no start",
    "crossings": "the Kendall metric, n = 6 or 8, all pushes, no start, and either no symmetry or an even "
    "one that moves every symbol in cycles of one length",
}


def _allowed(n: int, pushes: Iterable[int] | None) -> tuple[int, ...]:
    given = list(range(2, n + 1) if pushes is None else pushes)
    for i in given:
        if i not in range(2, n + 1):
            raise InputError(f"there is no push t_{i} in S_{n}: the pushes are 2..{n}")
    if not given:
        raise InputError("at least one push must be allowed")
    return tuple(sorted(set(map(int, given))))


def _permutes_classes(relabelling: Word | None) -> bool:
    if relabelling is None:
        return True
    lengths = {len(symmetries.orbit((symbol,), relabelling)) for symbol in relabelling}
    return len(lengths) == 1 and parity(relabelling) == 0


def _check_start(start: Found, allowed: tuple[int, ...], relabelling: Word) -> None:
    if extra := set(start.pushes).difference(allowed):
        raise InputError(f"the start uses t_{min(extra)}, which is not among the allowed pushes")
    words = list(walk(*start))
    after = dict(zip(words, start.pushes))
    for word in words:
        if any(after.get(a) != after.get(b) for a, b in pairwise(symmetries.orbit(word, relabelling))):
            raise InputError(f"the symmetry {symmetries.show(relabelling)} does not map the start to itself")
