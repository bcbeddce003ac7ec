"""The signs by which a sequence of pushes is told from a table of codewords."""

from collections.abc import Sequence
from itertools import dropwhile, pairwise, takewhile

from .body import longest_run, sample
from .cells import Row, digits_of, is_permutation, is_prose, named_push
from .limits import MAX_N

# So many cells of a row are enough to judge it, and hold any codeword.
LOOK = 2 * MAX_N


def opening_word(row: Row) -> tuple[int, ...]:
    """Return the permutation that opens the row after its label, if one does. 34512 counts as its digits."""
    cells = dropwhile(lambda cell: is_prose(cell) and not row.bracket, row.cells[:LOOK])
    numbers = row._replace(cells=tuple(takewhile(lambda cell: isinstance(cell, int), cells))).numbers
    if len(numbers) == 1 and 2 < len(str(numbers[0])) <= 10:
        numbers = digits_of(numbers[0])
    return numbers if is_permutation(numbers) else ()


def without_step_numbers(rows: list[Row]) -> list[Row]:
    """Drop the index of a table with one push a line, and the header 0 that pandas gives it."""
    body = rows[1:] if rows and rows[0].cells == (0,) else rows
    numbered = len(body) > 2 and all(len(row.cells) == 2 and isinstance(row.cells[0], int) for row in body)
    if numbered and body[0].numbers[0] <= 1 and all(a.numbers[0] < b.numbers[0] for a, b in pairwise(body)):
        return [row._replace(cells=row.cells[1:]) for row in body]
    return rows


def are_pushes(rows: Sequence[Row]) -> bool:
    """Say whether the rows hold pushes. Each codeword has a 1, and no push is t_1."""
    some = [row._replace(cells=row.cells[:LOOK]) for row in sample(rows)]
    numeric = list(filter(_is_numeric, some))
    return _are_named_pushes(some, numeric) or _are_indices(numeric)


def _is_numeric(row: Row) -> bool:
    """Say whether the row has numbers, and is neither a title nor a row number."""
    if len(row.numbers) <= row.beside:
        return False
    return bool(row.bracket or len(longest_run(row)) > row.prose or opening_word(row))


def _marks_a_word(number: int) -> bool:
    """Say whether the number belongs to a codeword and not among pushes: 0, 1, or digits such as 34512."""
    is_packed = len(str(number)) > 3 or (number > 21 and is_permutation(digits_of(number)))
    return number <= 1 or (is_packed and "1" in str(number))


def _are_named_pushes(rows: Sequence[Row], numeric: Sequence[Row]) -> bool:
    """Tell a skeleton t5, t5, t3 from such names in a title, or beside the codewords of a table."""
    named = [[i for i in map(named_push, row.cells) if i is not None] for row in rows]
    marks = [sum(map(_marks_a_word, row.numbers)) for row in numeric]
    if sum(map(bool, marks)) > 1:
        return sum(map(len, named)) > 2 * sum(marks) and not any(1 in indices for indices in named)
    return any(len(indices) > row.prose - len(row.label) >= 0 for row, indices in zip(rows, named) if indices)


def _are_indices(numeric: Sequence[Row]) -> bool:
    """Say whether, but for one first codeword, the numbers have less than half the 1s that codewords have."""
    first = next(filter(opening_word, numeric[:3]), None)
    runs = [row.numbers for row in without_step_numbers([row for row in numeric if row is not first])]
    numbers = [number for run in runs for number in run]
    if not numbers or set(numbers) == {12, 21}:
        return False
    n = len(opening_word(first)) if first else min(max(numbers), MAX_N)
    if (first or len(runs) > 1) and _are_nearly_words(runs, n if first else len(runs[0])):
        return False
    ones = sum(number <= 1 if first and n > 10 else _marks_a_word(number) for number in numbers)
    return 2 * n * ones < len(numbers)


def _are_nearly_words(runs: Sequence[Sequence[int]], n: int) -> bool:
    """Say whether each run has n numbers that hardly repeat, which no skeleton's lines do."""
    return n > 2 and all(len(run) == n and len(set(run)) >= max(3, n - 1) for run in runs)
