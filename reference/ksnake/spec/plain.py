"""The two plain formats, `words` and `pushes`: from the bytes of a file to its codewords and its verdict.

`IsPlain` in proofs/kernel/Front.lean defines them. Any other file is not plain: nothing is guessed.
The time is about linear in the size of the file and of the words that it stands for.
"""

from typing import Literal, NamedTuple

from .linf import linf_violations
from .matching import keeps_parity, skeleton_of, walk
from .permutations import Word, Words, identity, push
from .violations import MAX_WITNESSES, Violations, broken_steps, close_pairs, open_end, repeats

Bytes = tuple[int, ...]


class Reading(NamedTuple):
    """What a file stands for."""

    n: int  # 0 if the file is not plain
    words: Words
    closed: bool  # the file is plain, and if it holds pushes, the last leads back to the first word
    of_pushes: bool  # the format is `pushes`, not `words`
    repeated: bool  # the first word stood again at the end, and is not counted again


NO_READING: Reading = Reading(0, (), False, False, False)


def split_bytes(text: Bytes, separators: Bytes) -> tuple[Bytes, ...]:
    """Return the longest runs of bytes that hold no separator."""
    cuts = (-1,) + tuple(k for k in range(len(text)) if text[k] in separators) + (len(text),)
    return tuple(text[a + 1 : b] for a, b in zip(cuts, cuts[1:]) if a + 1 < b)  # noqa: RUF007


def lines_of(data: Bytes) -> tuple[Bytes, ...]:
    """Return the lines between the LFs (10), less a first byte-order mark and a CR (13) at each end."""
    text = data[3:] if data[:3] == (0xEF, 0xBB, 0xBF) else data
    return tuple(line[:-1] if line[-1:] == (13,) else line for line in split_bytes(text, (10,)))


def fields_of(line: Bytes) -> tuple[Bytes, ...]:
    """Return what spaces (32) and tabs (9) separate, up to the first # (35)."""
    return split_bytes(line[: line.index(35)] if 35 in line else line, (32, 9))


def symbol_of(field: Bytes, n: int) -> int:
    """Return the number in 1..n that the digits (48 to 57) spell with no leading zero, or else 0."""
    value = 0
    for byte in field:  # Once past n, the value stays there and stops growing.
        value = 10 * value + byte - 48 if 48 <= byte <= 57 and value <= n else n + 1
    return value if value <= n and field[:1] != (48,) else 0


def read_rows(first: Word, rest: Words) -> Reading:
    """Return what the rows stand for. A codeword holds a 1 and no push is 1, so at most one format fits."""
    n = len(first)
    symbols = identity(n)
    if n < 2 or tuple(sorted(first)) != symbols:
        return NO_READING
    if all(tuple(sorted(row)) == symbols for row in rest):
        repeated = rest[-1:] == (first,)
        return Reading(n, (first,) + (rest[:-1] if repeated else rest), True, False, repeated)
    pushes = tuple(i for row in rest for i in row)
    if pushes == () or not all(2 <= i <= n for i in pushes):
        return NO_READING
    words = walk(first, pushes)
    return Reading(n, words, push(words[-1], pushes[-1]) == first, True, False)


def read_plain(data: Bytes) -> Reading:
    r"""Return what the bytes of a file stand for, or `NO_READING`.

    >>> read_plain(tuple(b"1 2 3\r\n3 3\t3  # pushes"))
    Reading(n=3, words=((1, 2, 3), (3, 1, 2), (2, 3, 1)), closed=True, of_pushes=True, repeated=False)
    >>> read_plain(tuple(b"\xef\xbb\xbf1 2\n\n2 1\n1 2\n"))
    Reading(n=2, words=((1, 2), (2, 1)), closed=True, of_pushes=False, repeated=True)
    >>> read_plain(tuple(b"1, 2, 3")) == NO_READING
    True
    """
    lines = lines_of(data)
    table = tuple(fields for fields in (fields_of(line) for line in lines) if fields != ())
    if table == () or any(byte < 32 and byte != 9 for line in lines for byte in line):
        return NO_READING
    n = len(table[0])
    rows = tuple(tuple(symbol_of(field, n) for field in fields) for fields in table)
    return read_rows(rows[0], rows[1:])


def quick_violations(words: Words) -> Violations:
    """Return `violations(words)` for one or more words of S_n.

    Words that odd pushes link have one parity, so none of them are close, and the search for those is spared.
    """
    broken = broken_steps(words)
    close = () if broken == () and keeps_parity(skeleton_of(words)) else close_pairs(words)
    clauses = broken, open_end(words), repeats(words), close
    return tuple(found for clause in clauses for found in clause[:MAX_WITNESSES])


def holds_snake(reading: Reading, metric: Literal["kendall", "linf"]) -> bool:
    r"""Say whether the file that `read_plain` has read is a plain file of a snake.

    >>> reading = read_plain(tuple(b"1 3 2 4\n4 4 4 4"))
    >>> holds_snake(reading, "kendall"), holds_snake(reading, "linf")
    (True, False)
    """
    words = reading.words
    return reading.closed and (linf_violations(words) if metric == "linf" else quick_violations(words)) == ()
