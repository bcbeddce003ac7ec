"""Stage 4a: tell a table's data from its titles and labels. What looks like data is never dropped."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from ksnake.core.errors import InputError

from .cells import (
    ELLIPSIS,
    Cell,
    Context,
    Doubt,
    Row,
    commonest,
    digits_of,
    is_bad_number,
    is_permutation,
    is_prose,
    named_push,
    numbered_order,
    show,
    to_cell,
)

SAMPLE = 300


class Entry(NamedTuple):
    """The numbers of one row or column of the data."""

    line: int
    numbers: tuple[int, ...]
    row: Row


def sample(items: Sequence[Row]) -> Sequence[Row]:
    """Return the first few hundred rows: enough to guess a layout that all rows must then fit."""
    return items[:SAMPLE]


def is_counting(numbers: Sequence[int]) -> bool:
    """Say whether the numbers are 0, 1, 2, ... or 1, 2, 3, ..., as the headings of columns are."""
    return bool(numbers) and numbers[0] <= 1 and all(x == numbers[0] + k for k, x in enumerate(numbers))


def longest_run(row: Row) -> tuple[int, ...]:
    """Return the longest stretch of numbers that no text interrupts."""
    numbers = row.numbers
    if len(numbers) == len(row.cells):
        return numbers
    runs = (tuple(run) for is_number, run in groupby(row.cells, lambda c: isinstance(c, int)) if is_number)
    return row._replace(cells=max(runs, key=len, default=())).numbers


def label_shape(row: Row) -> str | None:
    """Return the row's label without its digits, so that c0 and c56 are alike; None if it has no label."""
    return "".join(c for c in " ".join(row.label) if not c.isdigit()) if row.label else None


def entries(rows: Sequence[Row], context: Context) -> list[Entry]:
    """Return the data. Titles above and below it are noted; anything else that is amiss is an error."""
    labels = [row for row in rows if _is_label(row)]
    rows = list(_unpacked([row for row in rows if not _is_label(row)], context))
    runs = [longest_run(row) for row in sample(rows) if row.prose <= len(row.numbers)]
    width = commonest(len(run) for run in runs if len(run) > 1) or 1
    top = min(width, max((max(run) for run in runs if len(run) == width), default=width))
    core = [k for k, row in enumerate(rows) if _looks_like_data(row, width, top)]
    if not core:
        raise InputError("found no codewords and no pushes" + (f" in {show(rows[0].cells)}" if rows else ""))
    start, stop = core[0], core[-1] + 1
    while start > 0 and _labelled_alike(rows[start - 1], rows[start]):
        start -= 1
    while stop < len(rows) and _labelled_alike(rows[stop], rows[stop - 1]):
        stop += 1
    start += _has_stated_header(rows, start, width, context)
    statements = {row.statement for row in rows[start:stop]}
    titles = [*rows[:start], *rows[stop:], *(row for row in labels if row.statement not in statements)]
    context.skipped(sorted(titles, key=lambda row: row.line))
    for row in labels:
        if row.statement in statements:
            context.check_complete(row)
    headings = {row.cells for row in rows[:start] if row.prose}
    data = [row for row in rows[start:stop] if not (row.prose and row.cells in headings)]
    if not any(row.numbers for row in data):
        raise context.error(rows[core[0]].line, f"found no codewords, only {show(rows[core[0]].cells)}")
    if len(data) == 1 and (rest := [r for r in rows[stop:] if any(map(str.isdigit, str(r.cells)))]):
        raise context.error(rest[0].line, f"{show(rest[0].cells)} is neither a codeword nor pushes")
    remarks = 2 * sum(len(row.cells) > len(longest_run(row)) for row in sample(data)) > len(sample(data))
    found = [_entry(row, width, remarks, context) for row in data]
    if any(len(entry.numbers) < len(entry.row.cells) for entry in found):
        context.notes.append("text beside the numbers ignored")
    return _in_heading_order(found, rows[start - 1], context) if start else found


def _in_heading_order(table: list[Entry], heading: Row, context: Context) -> list[Entry]:
    """Doubt a table whose columns are headed out of order, as in a1, a10, a2. With --header, sort them."""
    order = numbered_order([cell for cell in heading.cells if is_prose(cell) and str(cell)[-1].isdigit()])
    if not order or any(len(entry.numbers) != len(order) for entry in table):
        return table
    if "header" not in context.options:
        question = (
            f"are the columns in order as they stand, or by the names in {context.unit} {heading.line}?"
        )
        context.doubts.append(Doubt(question, {"header": False}, {"header": True}))
    if not context.options.get("header"):
        return table
    context.notes.append("columns in the order of their headings")
    return [entry._replace(numbers=tuple(entry.numbers[k] for k in order)) for entry in table]


def _is_label(row: Row) -> bool:
    return row.beside and len(row.numbers) + sum(map(is_bad_number, row.cells)) <= 1


def _looks_like_data(row: Row, width: int, top: int) -> bool:
    numbers = row.numbers
    if len(numbers) == len(row.cells) and not row.prose:
        return True
    bad = sum(map(is_bad_number, row.cells))
    prose = row.prose + (sum(map(is_prose, row.cells)) if row.bracket else 0)
    if row.listed:
        return bool(numbers or bad) or prose <= row.prose
    if ELLIPSIS in row.cells and (row.cells[0] == ELLIPSIS or not prose):
        return True
    if not prose:
        return bool(numbers or bad)
    symbols = bad + sum(number <= top for number in numbers)
    run = longest_run(row)
    if len(run) >= max(3, width - 1) and 2 * symbols > len(run):
        return True
    return symbols > prose or (len(numbers) > prose and isinstance(row.cells[0], int) and not row.bracket)


def _labelled_alike(row: Row, neighbour: Row) -> bool:
    return bool(row.prose and row.label and any(row.label)) and label_shape(row) == label_shape(neighbour)


def _has_stated_header(rows: Sequence[Row], start: int, width: int, context: Context) -> bool:
    """Say whether --header means the first row of numbers, and not a row of names above it."""
    if not context.options.get("header"):
        return False
    named = start > 0 and len(rows[start - 1].cells) >= width - 1 and not rows[start - 1].numbers
    return not named or is_counting(rows[start].numbers) or bool(rows[start].prose)


def _entry(row: Row, width: int, remarks: bool, context: Context) -> Entry:
    """Take the row's numbers. Text may stand beside them, but not among them or in the place of one."""
    run = longest_run(row)
    if len(run) < len(row.cells):
        context.check_complete(row)
        texts = [cell for cell in row.cells[0 if row.bracket else len(row.label) :] if isinstance(cell, str)]
        if not row.numbers and not any(map(is_bad_number, texts)):
            raise context.error(
                row.line, f"{show(row.cells)} is text between codewords; a comment starts with #"
            )
        if texts and (len(run) < width or row.bracket) and not is_counting(row.numbers):
            raise context.error(row.line, f"{show(texts[:1])} in {show(row.cells)} is not a symbol")
        if not remarks and (bad := [cell for cell in texts if is_bad_number(cell)]):
            raise context.error(row.line, f"{show(bad[:1])} in {show(row.cells)} is not a symbol")
        if len(row.numbers) - len(run) >= min(3, max(2, width - 1)):
            raise context.error(row.line, f"{show(texts[:1])} stands among the numbers in {show(row.cells)}")
    return Entry(row.line, run, row)


def _unpacked(rows: Sequence[Row], context: Context) -> Iterator[Row]:
    """Spread out codewords that are written with no separator, such as 34512."""
    numeric = [row.numbers for row in sample(rows) if row.numbers and row.prose <= len(row.numbers)]
    length = commonest(len(str(max(numbers))) for numbers in numeric)
    length = commonest(len(str(x)) for numbers in numeric for x in numbers[:50] if len(str(x)) >= length)

    def is_packed(numbers: tuple[int, ...]) -> bool:
        words = sum(is_permutation(digits_of(x)) for x in numbers[:50] if len(str(x)) == length)
        if len(numbers) == 1:
            return words > 0 or length > 2
        return 3 * words >= len(numbers[:50]) and (length > 2 or words == len(numbers) == 2)

    if length < 2 or 2 * sum(map(is_packed, numeric)) < len(numeric):
        yield from rows
        return
    context.notes.append("one digit a symbol")
    single = commonest(sum(len(str(x)) == length for x in numbers) for numbers in numeric) == 1
    labelled = single and 2 * sum(len(numbers) > 1 for numbers in numeric) > len(numeric)
    for row in rows:
        words = [cell for cell in row.cells if _is_packed_word(cell, length, bool(row.prose))]
        if labelled and words:
            words = [cell for cell in words if len(str(cell)) >= length] or words
        elif len(row.cells) > 1 and (len(words) > 1 or not row.prose):
            words = [cell for cell in row.cells if not str(cell).endswith(":") and named_push(cell) is None]
        if not words or (row.cells == (0,) and row is rows[0]):
            yield row
        for word in words:
            cells = (ELLIPSIS,) if word == ELLIPSIS else tuple(map(to_cell, str(word)))
            yield row._replace(cells=cells, prose=row.prose - is_prose(word), bracket="digits")


def _is_packed_word(cell: Cell, length: int, in_prose: bool) -> bool:
    """Say whether the cell is a codeword without separators, damaged or not. A year in a title is none."""
    text = str(cell)
    if isinstance(cell, str):
        return (
            abs(len(text) - length) <= 1
            and 2 * sum(map(str.isdigit, text)) > len(text)
            and not text.endswith(":")
            and text.count(".") < 2
        )
    if in_prose:
        is_year = 1900 < cell < 2100 and not is_permutation(digits_of(cell))
        return len(set(text)) >= length - 1 and not is_year
    return len(text) > 1
