"""Stage 4d: read a sequence of pushes, with or without a first codeword."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise, takewhile

from ksnake.core.errors import InputError
from ksnake.core.permutations import identity

from .body import longest_run, sample
from .cells import (
    Cell,
    Context,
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
from .table import fault

_LOOK = 2_000


def _leading_numbers(row: Row) -> tuple[int, ...]:
    """Return the numbers that open the row after its label, a lone 34512 as its digits."""
    cells = (
        row.cells[: MAX_N + 50]
        if row.bracket or row.beside
        else row.cells[: MAX_N + 50][len(row.label) if any(row.label) else 0 :]
    )
    numbers = row._replace(cells=tuple(takewhile(lambda cell: isinstance(cell, int), cells))).numbers
    return digits_of(numbers[0]) if len(numbers) == 1 and 2 < len(str(numbers[0])) <= 10 else numbers


def _marks_a_word(number: int) -> bool:
    """Say whether the number belongs in a codeword and not among pushes: 0, 1, or digits such as 34512."""
    text = str(number)
    return number <= 1 or (
        "1" in text and (len(text) > 3 or (is_permutation(digits_of(number)) and number > 21))
    )


def are_pushes(rows: Sequence[Row]) -> bool:
    """Say whether the rows hold pushes. Each codeword has a 1, and no push is t_1."""
    some = [row._replace(cells=row.cells[:_LOOK]) if len(row.cells) > MAX_N else row for row in sample(rows)]
    named = [i for row in some for i in map(named_push, row.cells) if i is not None]
    data = [
        row
        for row in some
        if row.listed
        or row.bracket
        or len(longest_run(row)) > row.prose
        or is_permutation(_leading_numbers(row))
    ]
    data = [row for row in data if row.numbers and not (row.beside and len(row.numbers) == 1)]
    if named:
        words = sum(any(map(_marks_a_word, row.numbers)) for row in data)
        if words > 1 or sum(len(row.cells) for row in data) > 2 * len(named) + MAX_N:
            if len(named) > 2 * sum(_marks_a_word(x) for row in data for x in row.numbers) and min(named) > 1:
                return True
        elif any(
            len([i for i in map(named_push, row.cells) if i]) > row.prose - len(row.label) for row in some
        ):
            return True
    first = next((row for row in data[:3] if is_permutation(_leading_numbers(row))), None)
    rest = [row.numbers for row in _without_index([row for row in data if row is not first])]
    numbers = [number for run in rest for number in run]
    if not numbers or set(numbers) == {12, 21}:
        return False
    n = len(_leading_numbers(first)) if first else min(max(numbers), MAX_N)
    width = n if first else len(rest[0])
    if width > 3 and (first or len(rest) > 1) and all(len(run) == width <= len(set(run)) + 1 for run in rest):
        return False
    ones = sum(number <= 1 if first and n > 10 else _marks_a_word(number) for number in numbers)
    return 2 * n * ones < len(numbers)


def _without_index(rows: list[Row]) -> list[Row]:
    """Drop the step numbers of a table with one push a line, and the header that pandas gives it."""
    body = rows[1:] if rows and rows[0].cells == (0,) else rows
    numbered = len(body) > 2 and all(len(row.cells) == 2 and isinstance(row.cells[0], int) for row in body)
    if numbered and body[0].numbers[0] <= 1 and all(a.numbers[0] < b.numbers[0] for a, b in pairwise(body)):
        return [row._replace(cells=row.cells[1:]) for row in body]
    return rows


def read_pushes(rows: Sequence[Row], context: Context) -> Reading:
    """Return the first codeword, the identity if none is given, and the skeleton."""
    start = next((k for k, row in enumerate(rows) if is_permutation(_leading_numbers(row))), None)
    titles: list[Row] = []
    first: tuple[int, ...] = ()
    lines = []
    if start is not None:
        row = rows[start]
        first, lines = _leading_numbers(row), [row.line]
        after = row.cells[next(k for k, cell in enumerate(row.cells) if isinstance(cell, int)) :]
        after = after[1 if str(after[0]) == "".join(map(str, first)) else len(first) :]
        before, later = list(rows[:start]), [row._replace(cells=after, label=()), *rows[start + 1 :]]
        if any(_count(row) for row in later):
            if stray := [row for row in before if _count(row) and not row.prose]:
                raise context.error(
                    row.line, f"a codeword stands among pushes, which start at {context.unit} {stray[0].line}"
                )
            titles, before = [r for r in before if r.statement != row.statement], []
        rows = before + [row for row in later if row.cells]
    data = _without_index(list(_data(rows, titles, context)))
    context.skipped(titles)
    if not data:
        raise InputError("found no pushes")
    n = context.options.get("n") or len(first)
    if first:
        base = context.options.get("base")
        base = min(first) if base is None else base
        if len(first) != n or min(first) != base:
            raise context.error(lines[0], fault(first, n, base))
        first = tuple(symbol + 1 - base for symbol in first)
    skeleton = _indices(data, n, context)
    n = n or max(skeleton)
    check_size(n, len(skeleton))
    context.notes.append("a first codeword and pushes" if first else f"pushes from the identity in S_{n}")
    return Reading([first or identity(n)], skeleton, lines, anchored=bool(first))


def _has_power(cell: Cell) -> bool:
    """Say whether the cell is a power that could not be expanded, such as s^3."""
    return isinstance(cell, str) and ("^" in cell or "*" in cell)


def _count(row: Row) -> int:
    """Count the cells that are pushes, or damaged ones."""
    cells = row.cells[:_LOOK]
    return sum(isinstance(c, int) or named_push(c) is not None or is_bad_number(c) for c in cells)


def _data(rows: Sequence[Row], titles: list[Row], context: Context) -> Iterator[Row]:
    """Yield the rows of pushes without their labels, and add the rest to `titles`."""
    started, gap = False, None
    for _, group in groupby(rows, lambda row: row.statement):
        parts = list(group)
        head = parts[0]
        if len(parts) == 1 and not head.prose and isinstance(head.cells[-1] if head.cells else "", int):
            count, prose = 1, 0
        else:
            count = sum(map(_count, parts))
            prose = sum(sum(map(is_prose, row.cells[:_LOOK])) for row in parts)
        cells = [cell for row in parts for cell in row.cells[:_LOOK]]
        label = list(takewhile(is_prose, cells))
        assigned = bool(label) and str(label[-1]).endswith(":") and prose == len(label) and count > 1
        damaged = (
            any(map(_has_power, cells)) or "..." in cells or (started and cells and named_push(cells[0]))
        )
        if (prose and not (assigned or damaged or count > max(prose, 2))) or not (count or damaged):
            titles += parts
            gap = gap or (head if started and cells else None)
            continue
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
            kept = tuple(_without_labels(row.cells, label if row is head else [])) if prose else row.cells
            if kept:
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
