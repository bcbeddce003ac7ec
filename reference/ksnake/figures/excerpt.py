"""The stretch of a snake that a table shows."""

from typing import NamedTuple

from ksnake.arguments import Metric, integer, is_integer
from ksnake.auditor.report import Report
from ksnake.auditor.verdict import report_on
from ksnake.builder.snake import Snake, count_text
from ksnake.errors import InputError
from ksnake.formats.codewords.listing import listed
from ksnake.formats.options import Options
from ksnake.spec.permutations import Word
from ksnake.words import push_between

MAX_SYMBOLS = 4000  # in the whole table
MAX_ROWS = 200


class Column(NamedTuple):
    """A codeword and the push to the next one, or None if no push leads there."""

    position: int
    word: Word
    push: int | None


class Excerpt(NamedTuple):
    """Successive codewords out of `size`. A built snake has a `method`, and any other has a `report`."""

    n: int
    size: int
    columns: list[Column]
    method: str | None = None
    report: Report | None = None


def of_built(snake: Snake, positions: range | slice | None) -> Excerpt:
    """Return part of a built snake, without going through the rest of it."""
    start, stop = _span(positions, snake.n, snake.size)
    columns = map(Column, range(start, stop), snake.words(start), snake.pushes(start))
    name = snake.method if snake.metric == "kendall" else f"{snake.method} (l-infinity)"
    return Excerpt(snake.n, snake.size, list(columns), method=name)


def of_audited(source: object, positions: range | slice | None, metric: Metric, options: Options) -> Excerpt:
    """Return part of a file or a list of codewords, with the report that `audit` gives on all of it."""
    with listed(source, options) as listing:
        report, advice = report_on(listing, metric), ""
        if report.violations:
            advice = "; it is not a snake, as positions {} and {} show".format(
                *report.violations[0].positions
            )
        start, stop = _span(positions, report.n, report.size, advice)
        words = listing.words(start, stop + 1)
    following = [*words[1:], listing.first if report.cyclic and listing.closed else None]
    columns = map(Column, range(start, stop), words, map(_push, words, following))
    return Excerpt(report.n, report.size, list(columns), report=report)


def _push(word: Word, following: Word | None) -> int | None:
    return None if following is None else push_between(word, following)


def _span(positions: range | slice | None, n: int, size: int, advice: str = "") -> tuple[int, int]:
    """Return the first position and the one after the last. Nothing wraps and nothing is cut silently."""
    if n > MAX_ROWS:
        raise InputError(
            f"a table has a row for each cell, at most {MAX_ROWS}, and this one would have {n:,}"
        )
    positions = slice(None) if positions is None else positions
    ends = (positions.start, positions.stop) if isinstance(positions, slice | range) else ()
    if not ends or positions.step not in (None, 1) or not all(end is None or is_integer(end) for end in ends):
        raise InputError("positions must be a range or a slice of integers, with step 1")
    start, stop = (
        default if end is None else integer("an end", end) for end, default in zip(ends, (0, size))
    )
    if not 0 <= start < stop <= size:
        raise InputError(f"the range A:B needs 0 <= A < B <= {count_text(size)}, the number of codewords")
    most = MAX_SYMBOLS // n
    if stop - start > most:
        raise InputError(
            f"{count_text(stop - start)} codewords are too many to draw: give a range of at most {most}, "
            f"such as --range 0:{min(most, 60)}{advice}"
        )
    return start, stop
