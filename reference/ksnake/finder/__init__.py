"""Search for long snakes in small symmetric groups. Needs the `search` extra."""

from collections.abc import Callable, Iterable
from contextlib import closing
from importlib import import_module
from importlib.util import find_spec
from itertools import chain
from numbers import Real
from typing import Any

from ksnake.arguments import Metric, check_metric, integer
from ksnake.auditor import audit
from ksnake.errors import InputError, KsnakeError
from ksnake.formats import read
from ksnake.words import skeleton_of

from .metrics import size_bound
from .plan import MAX_N, MAX_PACKING_N, Found, Plan, make_plan
from .result import NoSnakeFound, SearchResult, restrictions
from .symmetry import show

__all__ = ["NoSnakeFound", "SearchResult", "search"]


def search(
    n: int,
    *,
    metric: Metric = "kendall",
    seconds: float = 120,
    seed: int = 0,
    pushes: Iterable[int] | None = None,
    symmetry: str = "auto",
    start: Any = None,
    strategy: str = "auto",
    target: int | None = None,
    watch: Callable[[int, int], None] | None = None,
) -> SearchResult:
    """Return the longest cyclic snake in S_n that is found within `seconds`, audited.

    `pushes` lists the allowed push indices. `symmetry` is "auto", "none", or a relabelling that must map
    the snake to itself, such as "(1 2 3)(4 5 6)". `start` is a snake to improve on, in any form that
    `audit` reads. `strategy` is "auto", "exact", "lns", "crossings", "packing" or "construction". The search
    ends early when it is optimal or has `target` codewords, and on Ctrl-C, which keeps the best so far. It
    calls `watch(size, bound)` whenever either moves. Raises NoSnakeFound if it ends with no snake.

    >>> result = search(4)
    >>> result.size, result.status
    (8, 'optimal')
    """
    n, seed = integer("n", n), integer("the seed", seed)
    target = None if target is None else integer("the target", target)
    _check(n, metric, seconds, seed, target)
    best = None if start is None else _read_start(start, n, metric)
    plan = make_plan(n, metric, strategy, pushes, symmetry, best, seed, float(seconds))
    if plan.strategy != "construction" and find_spec("ortools") is None:
        raise KsnakeError('the search needs OR-Tools: run `pip install ".[search]"` in a clone of ksnake')
    best, bound, interrupted = _follow(plan, target, watch)

    narrowed = restrictions(n, plan.pushes, show(plan.symmetry))
    if best is None:
        which = f"snake in S_{n}{narrowed}"
        raise NoSnakeFound(f"found no {which} in {seconds:g} s" if bound else f"there is no {which}")
    result = SearchResult(
        *best,
        metric=metric,
        bound=size_bound(n, metric) if narrowed else bound,
        restricted_bound=bound,
        allowed_pushes=plan.pushes,
        symmetry=show(plan.symmetry),
        strategy=plan.strategy,
        interrupted=interrupted,
    )
    if not audit(result, metric=metric).valid or result.size > bound:
        raise KsnakeError(f"the {plan.strategy} strategy gave a result that fails the audit: this is a bug")
    return result


def _follow(
    plan: Plan, target: int | None, watch: Callable[[int, int], None] | None
) -> tuple[Found | None, int, bool]:
    """Run the plan's strategy until it ends, is optimal, reaches the target or runs out of time.

    Return the longest snake and the lowest bound that it has reported, and whether Ctrl-C ended it.
    """
    best, bound, shown = plan.start, size_bound(plan.n, plan.metric), None
    size = len(best.pushes) if best else 0
    try:
        with closing(import_module(f"{__name__}.{plan.strategy}").run(plan)) as events:
            for event in chain([None], events):  # The start may be enough.
                if isinstance(event, int):
                    bound = min(bound, event)
                elif event is not None and len(event.pushes) > size:
                    best, size = event, len(event.pushes)
                if watch is not None and shown != (size, bound):
                    watch(*(shown := (size, bound)))
                if size >= min(bound, target or bound) or plan.seconds_left <= 0:
                    break
    except KeyboardInterrupt:
        if best is None:
            raise
        return best, bound, True
    return best, bound, False


def _check(n: int, metric: str, seconds: float, seed: int, target: int | None) -> None:
    check_metric(metric)
    if n == 2:
        raise InputError("no cyclic snake exists in S_2: its two words are at distance 1")
    if not 3 <= n <= (MAX_PACKING_N if metric == "linf" else MAX_N):
        raise InputError(
            f"the search covers n from 3 to {MAX_N}, or to {MAX_PACKING_N} in linf, not {n}; "
            "`ksnake build` makes snakes for larger n"
        )
    if not (isinstance(seconds, Real) and seconds > 0):
        raise InputError(f"the time must be a positive number of seconds, not {seconds!r}")
    if not 0 <= seed < 2**31:
        raise InputError(f"the seed must be from 0 to {2**31 - 1}, not {seed}")
    if target is not None and target < 1:
        raise InputError(f"the target must be a positive number of codewords, not {target}")


def _read_start(source: Any, n: int, metric: Metric) -> Found:
    if getattr(source, "n", n) != n:  # a built snake can be far too long to read
        raise InputError(f"the start is in S_{source.n}, not in S_{n}")
    words = read(source)
    if len(words[0]) != n:
        raise InputError(f"the start is in S_{len(words[0])}, not in S_{n}")
    if violations := audit(list(words), metric=metric, layout="rows").violations:
        kind, (i, j) = violations[0]
        raise InputError(f"the start is no {metric} snake: {kind} at positions {i} and {j}")
    return Found(words[0], skeleton_of(words))
