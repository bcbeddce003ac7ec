"""Every form that machine.py translates, each in a small function.

agreement.py evaluates them in Lean, in CPython and as machine code. They mean nothing.
"""

from collections.abc import Sequence

LARGEST: int = 9223372036854775807


def plus(a: int, b: int) -> int:
    return a + b


def minus(a: int, b: int) -> int:
    return a - b


def times(a: int, b: int) -> int:
    return a * b


def both_bits(a: int, b: int) -> int:
    return a & b


def either_bit(a: int, b: int) -> int:
    return a | b


def shift_left(a: int, b: int) -> int:
    return a << b


def shift_right(a: int, b: int) -> int:
    return a >> b


def wide_constants(a: int) -> int:
    return (1 << 40) + (LARGEST - a >> 1) - 4294967296 * -3


def comparisons(a: int, b: int) -> int:
    found = (1 if a == b else 0) + (2 if a != b else 0) + (4 if a < b else 0)
    return found + (8 if a <= b else 0) + (16 if a > b else 0) + (32 if a >= b else 0)


def logic(a: int, b: int, c: int) -> int:
    return 1 if a < b <= c or (a > 2 and b != 3 and c > 0) or c == 1 else -1


def one_side(row: Sequence[int], k: int) -> int:
    """Lean evaluates both sides, so it may have no value where Python has one."""
    return row[k] if k > 0 and row[k - 1] > 0 else 0


def read_byte(text: bytes, k: int) -> int:
    return text[k]


def read_long(row: Sequence[int], k: int) -> int:
    return row[k]


def write_byte(block: bytearray, k: int, x: int) -> int:
    block[k] = x
    return block[0] - 200


def write_long(row: list[int], k: int, x: int) -> int:
    row[k] = x
    return row[0]


def exchanges(a: int, b: int) -> int:
    a, b = b, a - b
    a += b
    b *= 2
    if a < 0:
        return b
    elif a > b:
        a -= 1
    return a - b


def nested_loops(count: int, row: list[int], total: int) -> int:
    for k in range(count):
        for j in range(k):
            if row[j] > total:
                total += row[k]
            else:
                row[j] = total - j
        count, k = count - 1, k + 5  # Neither changes the loop's course.
        total += k
    for _ in range(2):
        total -= count
    return total


def two_arrays(block: bytearray, k: int, row: list[int]) -> int:
    old = row[k]
    row[k] = block[k]
    block[k] = old & 255
    return old


def calls(first: list[int], second: list[int], block: bytearray, k: int) -> int:
    """The arrays come back from each call in the callee's order, and to the caller's names."""
    for j in range(k):
        two_arrays(block, j, second)
    old = two_arrays(block, 0, first)
    k = write_long(second, 0, read_long(first, 0) + 1)
    return minus(old, k)
