"""Numbers as they are spelled, and what a few of them side by side can be."""

import re
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import TypeVar

T = TypeVar("T", bound=Hashable)

_NUMBER = re.compile(r"([0-9]{0,18})(?:\.([0-9]{0,40}))?(?:[eE]([-+]?[0-9]{1,3}))?")


@lru_cache(maxsize=1 << 14)
def to_number(text: str) -> int | None:
    """Return the whole number that the text spells exactly, if it does.

    >>> to_number("3.000e+00"), to_number("3.5")
    (3, None)
    """
    if (match := _NUMBER.fullmatch(text)) and (match[1] or match[2]):
        shift = int(match[3] or 0) - len(match[2] or "")
        whole, rest = divmod(int(match[1] + (match[2] or "")) * 10 ** max(shift, 0), 10 ** max(-shift, 0))
        if not rest and whole < 10**18:
            return int(whole)
    return None


def numbers_in(text: str) -> list[int]:
    """Return the strings of digits as numbers."""
    return [int(digits) for digits in re.findall("[0-9]{1,40}", text)]


def digits_of(text: str) -> tuple[int, ...]:
    """Return the digits of a text that has nothing else."""
    return tuple(map(int, text)) if text.isascii() and text.isdigit() else ()


def is_permutation(numbers: Sequence[int]) -> bool:
    """Say whether there are two or more numbers, and they are 1..n or 0..n-1 in some order."""
    n = len(numbers)
    return n > 1 and (low := min(numbers)) in (0, 1) and max(numbers) - low + 1 == n == len(set(numbers))


def is_counting(numbers: Sequence[int]) -> bool:
    """Say whether the numbers are 0, 1, 2, ... or 1, 2, 3, ..., as the headings of columns are."""
    return bool(numbers) and numbers[0] <= 1 and all(b == a + 1 for a, b in pairwise(numbers))


def is_index(column: Sequence[int]) -> bool:
    """Say whether a column numbers the rows. It may skip or repeat where rows were lost or doubled."""
    steps = [b - a for a, b in pairwise(column)]
    return 2 * max(steps.count(1), steps.count(-1)) >= len(steps) + (len(steps) < 3)


def rises(numbers: Sequence[int]) -> bool:
    """Say whether each number is larger than the one before, as in a heading."""
    return all(a < b for a, b in pairwise(numbers))


def commonest(values: Iterable[T], default: T) -> T:
    """Return the value that occurs most often, the first if several do."""
    return next((value for value, _ in Counter(values).most_common(1)), default)


def show(text: str | Sequence[object]) -> str:
    """Quote a user's text or numbers in a message, cut to a readable length."""
    text = " ".join(text[:999].split() if isinstance(text, str) else map(str, text[:50]))
    return repr(text[:50] + "…" * (len(text) > 50))


def fault(numbers: Sequence[int], n: int, base: int, trail: int = 0) -> str:
    """Say why the numbers are not a permutation of n symbols, followed by `trail` more numbers."""
    if len(numbers) != n + trail:
        count = f"{len(numbers):,} symbol{'s' * (len(numbers) != 1)}"
        state = "cut short" if len(numbers) < n + trail else "too long"
        return f"{show(numbers)} is {state}: {count}, not {n + trail}"
    symbols = numbers[:n]
    missing = min(set(range(base, base + n)).difference(symbols))
    odd = next(x for k, x in enumerate(symbols) if not base <= x < base + n or x in symbols[:k])
    cause = f"{odd} is repeated" if base <= odd < base + n else f"{odd} is out of range"
    return f"{show(symbols)} is not a permutation of {base}..{base + n - 1}: {cause} and {missing} is missing"


def name_order(names: Sequence[str]) -> list[int]:
    """Return the order that sorts numbered names among themselves; none if they are sorted or are not such.

    >>> name_order(["step", "a2", "a3", "a1"])
    [0, 3, 1, 2]
    """
    parts = [re.fullmatch(r"(\D*)([0-9]{1,9})\W*", name) for name in names]
    stem = commonest((match[1] for match in parts if match), "")
    numbers = {k: int(match[2]) for k, match in enumerate(parts) if match and match[1] == stem}
    order = sorted(numbers, key=numbers.__getitem__)
    if order == list(numbers) or not is_permutation(list(numbers.values())):
        return []
    moves = dict(zip(numbers, order))
    return [moves.get(k, k) for k in range(len(names))]
