"""Stage 4b: read a table of numbers as codewords. A layout is judged by its form, never by the verdict."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple, cast

from ksnake.core.permutations import Word

from .body import SAMPLE, Entry, entries, is_counting, label_shape
from .cells import Cell, Context, Doubt, Reading, Row, commonest, is_permutation, show
from .limits import check_size
from .options import Options


class _Window(NamedTuple):
    """Each entry is `lead` index numbers, n symbols, and `trail` push indices."""

    lead: int
    n: int
    trail: int


def read_table(rows: Sequence[Row], context: Context) -> Reading:
    """Return the codewords of the rows, or of their columns."""
    options = context.options
    table = _without_corner(entries(rows, context), context)
    layout = options.get("layout")
    if _is_grid(table):
        table, layout = _grid(table, layout, context), "rows"
    elif layout is None:
        layout = _layout(table, context)
    context.notes.append(f"one codeword a {layout[:-1]}")
    if layout == "columns":
        table = list(_columns(table, context, strict=True))
        context.unit = "column"
    window = _window(table, layout, context) or _likely_window(table, layout, context)
    check_size(window.n, len(table))
    if window.lead:
        context.notes.append("index numbers dropped")
    if window.trail:
        context.notes.append("push indices beside the codewords ignored")
    base = options.get("base")
    if base is None:
        some = table[1:SAMPLE] or table
        base = 0 if 2 * sum(0 in entry.numbers[window.lead :] for entry in some) > len(some) else 1
    context.notes.append(f"symbols from {base}")
    table = _without_header(table, window, base, layout, context)
    return Reading(list(_words(table, window, base, context)), lines=[entry.line for entry in table])


def _counts(column: Sequence[int]) -> bool:
    """Say whether a column numbers the rows. It may skip or repeat where rows were lost or doubled."""
    steps = [b - a for a, b in pairwise(column)]
    return bool(steps) and 2 * max(steps.count(1), steps.count(-1)) >= len(steps)


def _column(table: Sequence[Entry], k: int) -> list[int]:
    return [entry.numbers[k] for entry in table[:SAMPLE] if len(entry.numbers) > k]


def _without_corner(table: list[Entry], context: Context) -> list[Entry]:
    """Drop a header 0, 1, 2, ... that is too short to be a row, since it leaves room for an index column."""
    if len(table) < 2 or context.options.get("header") is not None:
        return table
    head, second = table[:2]
    spare = len(second.numbers) - len(head.numbers)
    if not is_counting(head.numbers) or spare < 1 or head.row.bracket:
        return table
    cornered = bool(head.row.label) and label_shape(head.row) != label_shape(second.row)
    if head.numbers == (0,):  # pandas calls an unnamed column of tuples 0.
        if not second.row.bracket or (second.row.bracket == "digits" and not cornered):
            return table
    else:
        numbered = _counts(_column(table[1:], 0)) and second.numbers[0] != head.numbers[0] + 1
        if spare > 2 or not (cornered or numbered):
            return table
        if spare == 1 and context.options.get("index") is not False:
            context.notes.append("header and index numbers dropped")
            context.options = context.options | {"header": False, "index": False}
            return [entry._replace(numbers=entry.numbers[1:]) for entry in table[1:]]
    context.notes.append("header dropped")
    return table[1:]


def _is_grid(table: Sequence[Entry]) -> bool:
    """Say whether there are several lines of several codewords."""
    statements = {entry.row.statement for entry in table}
    return 1 < len(statements) < len(table) and not any(entry.row.listed for entry in table)


def _grid(table: list[Entry], layout: str | None, context: Context) -> list[Entry]:
    """Read across the lines or, if told so, down the page."""
    if layout is None:
        question = "do the codewords run across the lines or down the page?"
        context.doubts.append(Doubt(question, {"layout": "rows"}, {"layout": "columns"}))
    if layout != "columns":
        return table
    context.notes.append("down the page")
    starts: dict[int, int] = {}
    slots = [k - starts.setdefault(entry.row.statement, k) for k, entry in enumerate(table)]
    return [table[k] for k in sorted(range(len(table)), key=slots.__getitem__)]


def _layout(table: list[Entry], context: Context) -> str:
    """Choose the direction in which most entries are permutations."""
    across = _window(table, "rows", context)
    width = commonest(len(entry.numbers) for entry in table[:SAMPLE])
    if across and (len(table) > width + 2 or context.options.get("format") == "words"):
        return "rows"
    down = _window(list(_columns(table, context, strict=False)), "columns", context)
    if across and down:
        # A first column 1, 2, ..., n numbers the rows, unless it is a codeword that closes the cycle too.
        is_closed = not down.lead and _column(table, 0) == _column(table, width - 1)
        layout, rival = ("columns", "rows") if is_closed or across.trail > down.trail else ("rows", "columns")
        plain = layout == "rows" and not (across.lead or context.delimited or 0 in table[0].numbers)
        weight = "equal" if across == down else "remote" if plain else "lesser"
        context.doubts.append(
            Doubt("is a codeword a row or a column?", {"layout": layout}, {"layout": rival}, weight)
        )
        return layout
    top = max(max(entry.numbers, default=0) for entry in table[:SAMPLE])
    return "columns" if down or (not across and 1 < top <= len(table) + 1 < width) else "rows"


def _columns(table: list[Entry], context: Context, strict: bool) -> Iterator[Entry]:
    """Yield the columns. A table too wide for the page may go on in further bands of n rows."""
    if len(table) == 1:
        table = [table[0]._replace(numbers=(number,)) for number in table[0].numbers]
    symbols = {number for entry in table[:SAMPLE] for number in entry.numbers}
    n = context.options.get("n") or len(symbols)
    banded = n > 1 and len(table) % n == 0 and max(symbols, default=0) <= n
    height, count = n if banded else len(table), 0
    for start in range(0, len(table), height):
        band = table[start : start + height]
        width = commonest(len(entry.numbers) for entry in band if entry.numbers)
        for entry in band:
            if strict and (stray := _stray_text(entry.row)):
                raise context.error(
                    entry.line, f"{show(stray[:1])} in {show(entry.row.cells)} is not a symbol"
                )
            if strict and len(entry.numbers) != width:
                raise context.error(
                    entry.line, f"{len(entry.numbers)} numbers where the other rows have {width}"
                )
        for numbers in zip(*(entry.numbers for entry in band if strict or len(entry.numbers) == width)):
            count += 1
            yield Entry(count, numbers, Row(count, (), count))
            if not strict and count == SAMPLE:
                return


def _stray_text(row: Row) -> list[Cell]:
    """Return the text that may be what is left of a column: any but the row's label."""
    return [cell for cell in row.cells if isinstance(cell, str) and cell not in row.label]


def _has_index(layout: str, options: Options) -> bool | None:
    """Say whether each codeword follows its number, if an option says so. A stated header is gone by now."""
    if layout == "rows":
        return options.get("index")
    return False if "header" in options else None


def _window(table: Sequence[Entry], layout: str, context: Context) -> _Window | None:
    """Return the widest window through which at least half of the entries are permutations."""
    some = table[:SAMPLE]
    width, index = commonest(len(entry.numbers) for entry in some), _has_index(layout, context.options)
    for lead, trail in ((0, 0), (1, 0), (0, 1), (1, 1), (2, 0)):
        n = width - lead - trail
        if n < 2 or context.options.get("n") not in (None, n) or index not in (None, lead > 0):
            continue
        if not all(_counts(_column(some, k)) or (index and k == 0) for k in range(lead)):
            continue
        if trail and not all(2 <= i <= n for i in _column(some[1:] or some, width - 1)):
            continue
        if 2 * sum(is_permutation(entry.numbers[lead : lead + n]) for entry in some) >= len(some):
            return _Window(lead, n, trail)
    return None


def _likely_window(table: Sequence[Entry], layout: str, context: Context) -> _Window:
    """Return the window in which to explain what is wrong with a table that fits none."""
    width = commonest(len(entry.numbers) for entry in table[:SAMPLE])
    index = _has_index(layout, context.options)
    lead = int(len(table) > width + 1 and _counts(_column(table, 0)) if index is None else index)
    return _Window(lead, context.options.get("n") or max(width - lead, 2), 0)


def _without_header(
    table: list[Entry], window: _Window, base: int, layout: str, context: Context
) -> list[Entry]:
    """Drop a first entry that cannot be a codeword but can be a header. Record a doubt if it can be both."""
    option = "header" if layout == "rows" else "index"
    header = context.options.get(option)
    if len(table) < 2 or header is False or (header and layout == "rows"):
        return table
    head, second = table[:2]
    symbols = head.numbers[window.lead : window.lead + window.n]
    counting = len(symbols) == window.n and is_counting(symbols) and not head.row.listed
    unlike = label_shape(head.row) != label_shape(second.row)
    has_corner = unlike and head.row.label == ("",)
    spans_index = window.lead > 0 and is_counting(head.numbers) and second.numbers[:1] == head.numbers[:1]
    if header or (counting and (symbols[0] != base or has_corner or spans_index)):
        context.notes.append(f"{option} dropped")
        return table[1:]
    if (counting and not head.row.bracket) or (unlike and head.row.prose):
        # The `words` format has no header, and its first codeword is often the identity.
        plain = base == 1 and layout == "rows" and not context.delimited and not unlike
        question = f"is {context.unit} {head.line}, {show(symbols)}, a codeword or the {option}?"
        keep, drop = (cast(Options, {option: value}) for value in (False, True))
        context.doubts.append(Doubt(question, keep, drop, "remote" if plain else "lesser"))
    return table


def _words(table: Sequence[Entry], window: _Window, base: int, context: Context) -> Iterator[Word]:
    lead, n, trail = window
    alphabet = set(range(base, base + n))
    names = list(range(1 - base, n + 2))
    for entry in table:
        symbols = entry.numbers[lead : lead + n]
        spare = len(entry.numbers) - lead - n
        if (spare != trail and (spare or entry is not table[-1])) or set(symbols) != alphabet:
            advice = _advice(table, entry, context)
            raise context.error(entry.line, fault(entry.numbers[lead:], n, base, trail) + advice)
        yield tuple(map(names.__getitem__, symbols))


def _advice(table: Sequence[Entry], faulty: Entry, context: Context) -> str:
    if len(table) < 2 or context.unit == "column":
        return ""
    if faulty is table[0]:
        return "; if it is a header, pass --header"
    if all(min(entry.numbers, default=0) > 1 for entry in table[1:]):
        return "; if these are pushes, pass --format pushes"
    return ""


def fault(numbers: Sequence[int], n: int, base: int, trail: int = 0) -> str:
    """Say why the numbers are not a permutation of n symbols, followed by `trail` more numbers."""
    if len(numbers) != n + trail:
        count = f"{len(numbers):,} symbol{'s' * (len(numbers) != 1)}"
        state = "cut short" if len(numbers) < n + trail else "too long"
        return f"{show(numbers)} is {state}: {count}, not {n + trail}"
    symbols = numbers[:n]
    missing = min(set(range(base, base + n)).difference(symbols))
    seen: set[int] = set()
    for symbol in symbols:
        if symbol in seen or not base <= symbol < base + n:
            break
        seen.add(symbol)
    cause = f"{symbol} is repeated" if symbol in seen else f"{show([symbol])[1:-1]} is out of range"
    return f"{show(symbols)} is not a permutation of {base}..{base + n - 1}: {cause} and {missing} is missing"
