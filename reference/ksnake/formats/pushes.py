"""Stage 4d: read a sequence of pushes, with or without a first codeword."""

from collections.abc import Iterator, Sequence
from itertools import groupby, takewhile

from ksnake.core.errors import InputError
from ksnake.core.permutations import Word, identity

from .cells import (
    ELLIPSIS,
    Cell,
    Context,
    Doubt,
    Reading,
    Row,
    digits_of,
    is_bad_number,
    is_permutation,
    is_prose,
    named_push,
    show,
)
from .limits import MAX_N, check_size
from .push_signs import LOOK, opening_word, without_step_numbers
from .table import fault


def read_pushes(rows: Sequence[Row], context: Context) -> Reading:
    """Return the first codeword, the identity if none is given, and the skeleton."""
    titles: list[Row] = []
    start = next((k for k, row in enumerate(rows) if opening_word(row)), None)
    first = () if start is None else _first_word(rows[start], context)
    data = without_step_numbers(
        list(_data(rows if start is None else _around(rows, start, titles, context), titles, context))
    )
    if not data:
        raise InputError("found no pushes")
    if not first and data[0].prose and data[0].statement != data[-1].statement:
        data = _without_header(data, titles, context)
    if not first and context.options.get("format") != "pushes" and _opens_with_a_damaged_word(data):
        cause = fault(data[0].numbers, len(data[0].cells), 0 if 0 in data[0].cells else 1)
        raise context.error(data[0].line, f"{cause}; if these are pushes too, pass --format pushes")
    context.skipped(titles)
    n = context.options.get("n") or len(first)
    skeleton = _indices(data, n, context)
    n = n or max(skeleton)
    check_size(n, len(skeleton))
    if start is None:
        context.notes.append(f"pushes from the identity in S_{n}")
        return Reading([identity(n)], skeleton, anchored=False)
    context.notes.append("a first codeword and pushes")
    return Reading([first], skeleton, [rows[start].line])


def _first_word(row: Row, context: Context) -> Word:
    symbols = opening_word(row)
    n, base = context.options.get("n") or len(symbols), context.options.get("base")
    base = min(symbols) if base is None else base
    if (len(symbols), min(symbols)) != (n, base):
        raise context.error(row.line, fault(symbols, n, base))
    return tuple(symbol + 1 - base for symbol in symbols)


def _around(rows: Sequence[Row], start: int, titles: list[Row], context: Context) -> list[Row]:
    """Return the rows on that side of the first codeword, rows[start], where the pushes are."""
    row, word = rows[start], opening_word(rows[start])
    cells = row.cells[row.cells.index(row.numbers[0]) :]
    rest = cells[1:] if digits_of(cells[0]) == word else cells[len(word) :]
    before, after = (
        rows[:start],
        [r for r in (row._replace(cells=rest, label=()), *rows[start + 1 :]) if r.cells],
    )
    if not any(map(_count, after)):
        return [*before, *after]
    if stray := [r for r in before if _count(r) and not r.prose]:
        raise context.error(
            row.line, f"a codeword stands among pushes, which start at {context.unit} {stray[0].line}"
        )
    titles += (r for r in before if r.statement != row.statement)
    return after


def _without_header(data: list[Row], titles: list[Row], context: Context) -> list[Row]:
    """Doubt a first line with a label: "pushes used: t3, t5" may start the skeleton or be its title."""
    if "header" not in context.options:
        question = f"is {context.unit} {data[0].line} the first of the pushes or a header?"
        context.doubts.append(Doubt(question, {"header": False}, {"header": True}))
    if not context.options.get("header"):
        return data
    titles += (row for row in data if row.statement == data[0].statement)
    return [row for row in data if row.statement != data[0].statement]


def _opens_with_a_damaged_word(data: Sequence[Row]) -> bool:
    """Say whether the first row is unlike the pushes after it, and all but a permutation."""
    numbers = data[0].numbers
    if len(data) < 2 or len(numbers) < len(data[0].cells) or len(set(numbers)) < max(3, len(numbers) - 1):
        return False
    return not is_permutation(numbers) and (len(data[1].numbers) != len(numbers) or min(numbers) <= 1)


def _has_power(cell: Cell) -> bool:
    """Say whether the cell is a power that could not be expanded, such as s^3."""
    return isinstance(cell, str) and ("^" in cell or "*" in cell)


def _count(row: Row) -> int:
    """Count the cells that are pushes, or damaged ones."""
    cells = row.cells[:LOOK]
    return sum(isinstance(c, int) or named_push(c) is not None or is_bad_number(c) for c in cells)


def _is_title(parts: Sequence[Row], started: bool) -> bool:
    """Say whether a statement has no pushes, or only a few numbers among words: "n = 5", "on t3 and t5"."""
    cells = [cell for row in parts for cell in row.cells[:LOOK]]
    if ELLIPSIS in cells or any(map(_has_power, cells)) or (started and cells and named_push(cells[0])):
        return False
    count, prose = sum(map(_count, parts)), list(filter(is_prose, cells))
    is_assigned = count > 1 and cells[: len(prose)] == prose and str(cells[len(prose) - 1]).endswith(":")
    return not count or (bool(prose) and not is_assigned and count <= max(len(prose), 2))


def _data(rows: Sequence[Row], titles: list[Row], context: Context) -> Iterator[Row]:
    """Yield the rows of pushes without their labels, and add the rest to `titles`."""
    started, gap = False, None
    for _, group in groupby(rows, lambda row: row.statement):
        parts = list(group)
        head = parts[0]
        if _is_title(parts, started):
            titles += parts
            gap = gap or (head if started and head.cells else None)
            continue
        label = list(takewhile(is_prose, head.cells))
        if gap:
            raise context.error(
                gap.line, f"{show(gap.cells)} is text between pushes; a comment starts with #"
            )
        if started and label and not str(label[-1]).rstrip(":").isdigit():
            raise context.error(
                head.line, f"{show(label)} stands between pushes; keep one sequence in a file"
            )
        started = True
        for row in parts:
            context.check_complete(row)
            if (
                kept := tuple(_without_labels(row.cells, label if row is head else []))
                if row.prose
                else row.cells
            ):
                yield row._replace(cells=kept)


def _without_labels(cells: Sequence[Cell], label: Sequence[Cell]) -> Iterator[Cell]:
    """Drop "T =" and "pushes", but not a lone letter, which may have taken the place of a push."""
    is_label = bool(label) and (
        str(label[-1]).endswith(":") or all(len(w) > 2 and w.isalpha() for w in map(str, label))
    )
    skip = len(label) if is_label and not any(map(_has_power, label)) else 0
    return (cell for cell in cells[skip:] if not str(cell).endswith(":"))


def _indices(data: Sequence[Row], n: int, context: Context) -> list[int]:
    """Return the index of each push. n is 0 if it is not known."""
    lone = all(len(row.cells) == 1 for row in data)
    opening = digits_of(data[0].cells[0])
    packed = lone and len(opening) > 2 and n < 10 and (n > 0 or len(data) == 1 or len(opening) > 4)
    if packed:
        context.notes.append("one digit a push")
    skeleton: list[int] = []
    for row in data:
        cells = (digits_of(row.cells[0]) or row.cells) if packed else row.cells
        indices = {}
        for cell in dict.fromkeys(cells):
            i = int(cell) if isinstance(cell, int) else named_push(cell)
            if i is None:
                raise context.error(row.line, f"{show([cell])} is not a push")
            if not 2 <= i <= (n or MAX_N):
                allowed = f"S_{n} has t_2 to t_{n}" if n else f"an index is from 2 to the limit of {MAX_N:,}"
                advice = "" if isinstance(cell, str) else " (if these are codewords, pass --format words)"
                raise context.error(row.line, f"{show([cell])} is not a push: {allowed}{advice}")
            indices[cell] = i
        skeleton += map(indices.__getitem__, cells)
    return skeleton
