"""Arrange the entries of a table, one for each codeword. This goes by form, never by verdict."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise, product, zip_longest
from typing import NamedTuple

from ksnake.formats.attempt import Attempt, Way
from ksnake.formats.limits import SAMPLE
from ksnake.formats.notation.numbers import is_index, is_permutation
from ksnake.formats.notation.page import Page, Span
from ksnake.words import push_between

from .entries import column, width_of
from .run import is_list


class Window(NamedTuple):
    """Each entry is `lead` other numbers, n symbols, and `trail` other numbers."""

    lead: int
    n: int
    trail: int


def linked(words: Sequence[tuple[int, ...]]) -> float:
    """Return the share of the first steps at which a push leads from either word to the other."""
    pairs = [(a, b) for a, b in pairwise(words[:SAMPLE]) if a and sorted(a) == sorted(b)]
    return sum(bool(push_between(a, b) or push_between(b, a)) for a, b in pairs) / (len(words[1:SAMPLE]) or 1)


def arranged(table: list[Span], page: Page) -> tuple[list[Span], str]:
    """Return the entries in the order of the codewords, and whether they are "rows" or "columns"."""
    attempt = page.attempt
    if not find_window(table, "rows", attempt):
        check_one_column(table := _recut(table, page) or table, page)
    if 1 < len(lines := _lines(table, page)) < len(table) and not is_list(page, table[:3]):
        attempt.traits |= {"whole", "grid"}
        attempt.ask("do the codewords run across the lines or down the page?", "layout", "rows", "columns")
        if attempt.options.get("layout") != "columns":
            return table, "rows"
        attempt.notes.append("down the page")
        return [entry for part in zip_longest(*lines) for entry in part if entry], "rows"
    if (attempt.options.get("layout") or _direction(table, attempt)) == "rows":
        return table, "rows"
    return list(_columns(table, attempt, strict=True)), "columns"


def _lines(table: list[Span], page: Page) -> list[list[Span]]:
    lines = [[table[0]]]
    for a, b in pairwise(table):
        lines += [[]] * bool(re.search("[\n\f]", page.text[a.stop : b.start]))
        lines[-1].append(b)
    return lines


def check_one_column(table: list[Span], page: Page) -> None:
    """Refuse codewords that follow the last but one, or one further back: each column of them is a run."""
    words = [entry.numbers for entry in table[: 9 * SAMPLE]]
    if "layout" in page.attempt.options or linked(words) > 0.6 or not is_permutation(words[0]):
        return
    lines = _lines(table[: 9 * SAMPLE], page)
    count, least = (2, 0.6) if len(lines) == 1 or is_list(page, table[:3]) else (len(lines[0]), linked(words))
    if count > 1 and len(words) > 2 * count and max(linked(words[k::count]) for k in range(count)) > least:
        are_distinct = len(set(words)) >= len(words) - 1  # The first may close the cycle.
        goes_on = len(lines) > 1 and are_distinct and linked([words[::count][-1], words[1]])
        ways: list[Way] = [("if one goes on in the next", {"layout": "columns"})] if goes_on else []
        cause = f"the codewords stand in {count} columns, and follow each other down the page"
        raise page.attempt.refuse(table[0].line, cause, *ways, otherwise="keep one column of codewords")


def likely_window(table: Sequence[Span], layout: str, attempt: Attempt) -> Window:
    """Return the window in which to explain what is wrong with a table that fits none."""
    width, index = width_of(table), attempt.options.get("index") if layout == "rows" else None
    lead = int(len(table) > width + 1 and is_index(column(table, 0)) if index is None else index)
    return Window(lead, attempt.options.get("n") or max(width - lead, 2), 0)


def find_window(table: Sequence[Span], layout: str, attempt: Attempt) -> Window | None:
    """Return the widest window that shows most entries as permutations, and hides no symbol."""
    some, width, stated = table[:SAMPLE], width_of(table), attempt.options.get("n")
    index = attempt.options.get("index") if layout == "rows" else None

    def share(window: Window) -> float:
        words = (entry.numbers[window.lead :][: window.n] for entry in some)
        return sum(len(word) == window.n and is_permutation(word) for word in words) / len(some)

    def is_aside(k: int, n: int) -> bool:
        """Say whether a column is a counter, signs, a constant or pushes."""
        values = set(column(some[1:] or some, k))
        if k < n and (is_index(column(some, k)) or (index and k == 0)):
            return True
        return len(some) > 2 and (values <= {-1, 0, 1} or len(values) == 1 or values <= set(range(2, n + 1)))

    windows = []
    for lead, trail in sorted(product(range(4), range(3)), key=sum):
        n = stated if stated and trail else width - lead - trail
        if 2 <= n <= width - lead - trail and stated in (None, n) and index in (None, lead > 0):
            beside = [*range(lead), *range(lead + n, lead + n if stated else width)]
            if width - lead < 2 * n and all(is_aside(k, n) for k in beside):
                windows.append(Window(lead, n, width - lead - n))
    return next((window for least in (0.76, 0.5) for window in windows if share(window) >= least), None)


def _recut(table: list[Span], page: Page) -> list[Span]:
    """Cut the numbers into codewords where the lines are none. With --layout columns, cut them into rows."""
    attempt = page.attempt
    lead = len(table) > 3 and width_of(table) == 2 and is_index(column(table, 0))
    owners = [entry for entry in table for _ in entry.numbers[lead:]]
    numbers = tuple(x for entry in table for x in entry.numbers[lead:])
    n = attempt.options.get("n") or len(set(numbers))
    if len(table) == 1 and is_permutation(numbers[: n - 1]) and not is_permutation(numbers[:n]):
        n -= 1  # A stray number must not hide which codeword is wrong.
    is_split = len(table) > 1 and any(len(e.numbers) % (n or 1) and page.bracket(e) for e in table)
    if n < 2 or len(numbers) <= n or is_split:
        return []
    size = -(-len(numbers) // n)
    across = [len(word := numbers[k * n : k * n + n]) == n and is_permutation(word) for k in range(size)]
    is_told = attempt.options.get("layout") == "columns"
    down = is_told and all(is_permutation(numbers[k::size]) for k in range(size))
    if not (step := n if all(across) or (len(table) == 1 and any(across)) else size * down):
        return []
    attempt.traits.add("whole")
    if len(table) == 1 and len(parts := page.cut(table[0], range(step, len(numbers), step))) > 1:
        return parts
    return [owners[k]._replace(numbers=numbers[k : k + step]) for k in range(0, len(numbers), step)]


def _direction(table: list[Span], attempt: Attempt) -> str:
    """Choose the direction in which most entries are permutations."""
    across, width = find_window(table, "rows", attempt), width_of(table)
    if across and (len(table) > width + 2 or attempt.options.get("format") == "words"):
        return "rows"
    down = find_window(list(_columns(table, attempt, strict=False)), "columns", attempt)
    if across and down and down.trail <= across.trail:
        # A first column 1, 2, ..., n numbers the rows, unless it is a codeword that closes the cycle too.
        is_closed = not down.lead and column(table, 0) == column(table, width - 1)
        layout, rival = ("columns", "rows") if is_closed or across.trail > down.trail else ("rows", "columns")
        weight = "equal" if across == down else "lesser"
        attempt.ask("is a codeword a row or a column?", "layout", layout, rival, weight=weight)
        return layout
    top = max(max(entry.numbers, default=0) for entry in table[:SAMPLE])
    return "columns" if not across and (down or 1 < top <= len(table) + 1 < width) else "rows"


def _columns(table: list[Span], attempt: Attempt, strict: bool) -> Iterator[Span]:
    """Yield the columns. A table too wide for the page may go on in further bands of n rows."""
    symbols = {number for entry in table[:SAMPLE] for number in entry.numbers}
    n = attempt.options.get("n") or len(symbols)
    banded = n > 1 and len(table) % n == 0 and max(symbols, default=0) <= n
    height, count = n if banded else len(table), 0
    for start in range(0, len(table), height):
        band = table[start : start + height]
        width = width_of(band)
        for _, _, line, numbers in band if strict else ():
            if len(numbers) != width:
                raise attempt.refuse(line, f"{len(numbers)} numbers where the other rows have {width}")
        for numbers in zip(*(entry.numbers for entry in band if len(entry.numbers) == width)):
            count += 1
            yield band[0]._replace(line=count, numbers=numbers)
            if not strict and count == SAMPLE:
                return
