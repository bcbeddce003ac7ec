"""The recursion of Theorem 8 from a start that the caller chooses."""

from ksnake.builder.direct import MAX_CERTIFIED, FromDirect, direct_snake
from ksnake.builder.methods import kendall_snake
from ksnake.builder.snake import Snake, Tabled
from ksnake.errors import InputError
from ksnake.formats import limits
from ksnake.spec.permutations import Word
from ksnake.spec.sizes import recursive_size
from ksnake.tables.numbered import Listed
from ksnake.tables.recursive import C3, recursive_snake, seed


def from_direct(n: int, cells: int) -> Snake:
    """Return the snake in S_n that starts from the direct snake on that many cells."""
    _check_cells(n, cells)
    if cells <= 5:  # the direct snake in S_5 is the recursive one
        return kendall_snake(n, "recursive")
    name = f"recursive (from direct {cells})"
    if cells < n:
        return FromDirect(n, direct_snake(cells, "direct"), name)
    snake = direct_snake(n, name)
    snake.certified = n <= MAX_CERTIFIED
    return snake


def read_start(n: int, start: object) -> tuple[Word, bytes]:
    """Return the first word and the pushes of a caller's snake, or raise if it is none."""
    from ksnake.auditor.verdict import report_on
    from ksnake.formats.codewords.listing import listed

    try:
        with listed(start, {}) as listing:
            found = report_on(listing, "kendall").violations
            if listing.size > (most := limits.MAX_CODEWORDS):
                raise InputError(
                    f"the recursion keeps it in memory, so it may have {most:,} codewords at most"
                )
            skeleton = b"" if found or listing.n > n else b"".join(map(bytes, listing.pushes("reading")))
    except InputError as error:
        raise InputError(f"the start: {error}") from None
    _check_cells(n, listing.n)
    if found:
        kind, (i, j) = found[0]
        raise InputError(
            f"the start is not a snake: {kind} at positions {i} and {j}; `ksnake audit` says more"
        )
    return listing.first, skeleton


def from_listed(n: int, first: Word, skeleton: bytes) -> Snake:
    """Return the snake in S_n that starts from what `read_start` gave."""
    base = seed(Listed(first, skeleton))
    name = f"recursive (from {base.size:,} in S_{base.n})"
    return Tabled(n, recursive_size(n, base.n, base.size), name, lambda: recursive_snake(n, base))


def _check_cells(n: int, cells: int) -> None:
    if n % 2 == 0 or cells % 2 == 0 or not C3.n <= cells <= n:
        raise InputError(
            f"the recursion cannot go from S_{cells} to S_{n}: it needs odd numbers 3 <= start <= n"
        )
