"""Every construction's size beside the bounds."""

from dataclasses import dataclass

from ksnake.arguments import Metric, check_metric, whole_number
from ksnake.builder.linf import linf_sizes
from ksnake.builder.methods import METHODS, best, longest, sizes_for
from ksnake.spec.bounds import proved_bound
from ksnake.spec.linf import linf_bound
from ksnake.spec.sizes import earlier_size, even_push_bound, upper_bound

DEFAULT_CELLS = 13
MAX_CELLS = 1001  # 1001! has 2,571 digits, and Python prints and reads integers of up to 4,300


@dataclass(frozen=True)
class Sizes:
    """The number of codewords that each construction gives in S_n, or None where it gives no snake.

    Attributes:
        earlier: The size of Yehezkeally and Schwartz's snake, and of the method `earlier`.
        direct: The size of the methods `direct` and `explicit`.
        direct_conjectured: Always False.
        stored: The longest snake from a search, where ksnake ships one that beats the constructions.
        best, best_method: What `build(n)` gives, and by which method.
        upper_bound: The bound that the paper cites. `proved_bound` is never larger.
        even_push_bound: No snake in S_n that uses an even push is longer.
        longest, longest_method: What `build(n, "longest")` gives, and by which method.
        metric: The metric of all these. For "linf" there are only `best`, `longest` and the bound.
    """

    n: int
    earlier: int | None
    recursive: int | None
    direct: int | None
    direct_conjectured: bool
    perfect: int | None
    even: int | None
    stored: int | None
    best: int | None
    best_method: str | None
    upper_bound: int
    even_push_bound: int
    tight: int | None = None
    longest: int | None = None
    longest_method: str | None = None
    metric: Metric = "kendall"

    @property
    def proved_bound(self) -> int:
        """The least bound that Lean has checked. No snake in S_n is longer."""
        return proved_bound(self.n) if self.metric == "kendall" else linf_bound(self.n)


def sizes(n: int = DEFAULT_CELLS, *, metric: Metric = "kendall") -> tuple[Sizes, ...]:
    """Return a row for each number of cells from 2 to n.

    >>> row = sizes(7)[-1]
    >>> row.recursive, row.direct, row.best, row.best_method
    (2337, 2515, 2520, 'perfect')
    """
    check_metric(metric)
    return tuple(
        map(_linf_row if metric == "linf" else _row, range(2, whole_number("n", n, 2, MAX_CELLS) + 1))
    )


def _row(n: int) -> Sizes:
    offered = sizes_for(n)
    return Sizes(
        n=n,
        earlier=earlier_size(n) if n % 2 else None,
        recursive=offered.get("recursive"),
        direct=offered.get("direct"),
        direct_conjectured=False,
        perfect=offered.get("perfect"),
        even=offered.get("even"),
        stored=max((size for name, size in offered.items() if name not in METHODS), default=None),
        best=offered.get(best(n)),
        best_method=best(n) if offered else None,
        upper_bound=upper_bound(n),
        even_push_bound=even_push_bound(n),
        tight=offered.get("tight"),
        longest=max(offered.values(), default=None),
        longest_method=longest(offered) if offered else None,
    )


def _linf_row(n: int) -> Sizes:
    offered, bound = linf_sizes(n) if n > 2 else {}, linf_bound(n)
    size, name = max(offered.values(), default=None), longest(offered) if offered else None
    return Sizes(
        n, None, None, None, False, None, None, None, size, name, bound, bound, None, size, name, "linf"
    )
