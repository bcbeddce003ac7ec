"""The scan: whether a long plain file holds a Kendall snake of at most 13 cells, in one pass over its chunks.

    bytes --scan_bytes--> numbers --scan_numbers--> pushes --scan_pushes--> yes or no

Each stage takes `count` items at a time, and keeps what it knows in arrays that start as zeros. CPython runs
these bodies, Numba compiles them and Lean reads them, so they hold only integers and arrays: see
proofs/kernel/machine.py. Their caller is ksnake/fast/scan.py.
"""

from collections.abc import Sequence

MAX_CELLS: int = 13

# Where `scan_bytes` stands. At the start of the file that is 0, and then 1 and 2 within a byte-order mark.
IN_ROW: int = 3
IN_COMMENT: int = 4
AFTER_CR: int = 5
NOT_PLAIN: int = 6
IN_NUMBER: int = 16  # plus the number so far

# What `scan_numbers` has found the file to be, if not NOT_PLAIN. It is 0 until the second row decides.
OF_WORDS: int = 1
OF_PUSHES: int = 2


def mode_after(mode: int, byte: int) -> int:
    """Return where the scan stands after one more byte.

    >>> mode_after(mode_after(IN_ROW, ord("1")), ord("2")) - IN_NUMBER
    12
    """
    if (mode == 0 and byte == 0xEF) or (mode == 1 and byte == 0xBB) or (mode == 2 and byte == 0xBF):
        return mode + 1
    if mode == 1 or mode == 2 or mode == NOT_PLAIN:
        return NOT_PLAIN
    if byte == 10:  # LF
        return IN_ROW
    if mode == AFTER_CR or (byte < 32 and byte != 9 and byte != 13):  # a control byte, but no tab or CR
        return NOT_PLAIN
    if byte == 13:
        return AFTER_CR
    if mode == IN_COMMENT or byte == 35:  # "#"
        return IN_COMMENT
    if byte == 9 or byte == 32:
        return IN_ROW
    number = 10 * (mode - IN_NUMBER if mode >= IN_NUMBER else 0) + (byte - 48)
    return IN_NUMBER + number if 48 <= byte <= 57 and 1 <= number <= MAX_CELLS else NOT_PLAIN


def scan_bytes(text: bytes, count: int, state: list[int], known: bytearray, numbers: bytearray) -> int:
    """Write each number that ends in the text, and 0 for each line end. Return how many, or -1 if not plain.

    `known` remembers the values of `mode_after`. An entry is written before it is known to count, since
    a branch would cost more.

    >>> scan_bytes(b"12 3 # 4\\n", 9, [0], bytearray(8192), numbers := bytearray(11)), list(numbers[:3])
    (3, [12, 3, 0])
    """
    mode, size = state[0], 0
    for at in range(count):
        byte = text[at]
        after = known[32 * byte + mode]
        if after == 0:
            after = mode_after(mode, byte)
            known[32 * byte + mode] = after
        numbers[size] = mode & 15
        size += 1 if after < IN_NUMBER <= mode else 0
        numbers[size] = 0
        size += 1 if byte == 10 else 0
        mode = after
    state[0] = mode
    return -1 if mode == NOT_PLAIN else size


def holds_word(row: Sequence[int], n: int) -> int:
    """Return 1 if the first n entries are in S_n, and else 0."""
    found = 0
    for k in range(n):
        found |= 1 << row[k]
    return 1 if found == (2 << n) - 2 else 0


def push_into(word: Sequence[int], row: Sequence[int], n: int) -> int:
    """Return the i for which t_i takes a word of S_n to the row, or 0.

    >>> push_into((1, 4, 3, 2), (3, 1, 4, 2), 4)
    3
    """
    i, wrong = 0, 0
    for k in range(n - 1):
        if i == 0:
            wrong += 0 if row[k + 1] == word[k] else 1
            i = k + 2 if word[k + 1] == row[0] else 0
        else:
            wrong += 0 if row[k + 1] == word[k + 1] else 1
    return i if wrong == 0 else 0


def copy_word(row: Sequence[int], n: int, word: list[int]) -> int:
    """Copy the first n entries of the row into the word, and return n."""
    for k in range(n):
        word[k] = row[k]
    return n


def scan_numbers(
    numbers: bytes,
    count: int,
    state: list[int],
    first: list[int],
    word: list[int],
    row: list[int],
    pushes: bytearray,
) -> int:
    """Write the pushes that the rows state, or that lead from each word to the next: 0 where none does.

    Return how many, or -1 if the file is not plain. `word` is the last word, and `row` the unfinished row.

    >>> arrays = [0] * 3, [0] * 14, [0] * 14, [0] * 14, (pushes := bytearray(22))
    >>> scan_numbers(bytes((1, 2, 3, 0, 3, 1, 2, 0)), 8, *arrays), pushes[0]
    (1, 3)
    """
    n, kind, filled, size = state[0], state[1], state[2], 0
    for at in range(count):
        number = numbers[at]
        if kind == OF_PUSHES:
            pushes[size] = number
            size += 1 if number > 0 else 0
            kind = NOT_PLAIN if number == 1 or number > n else OF_PUSHES
        elif kind != NOT_PLAIN:
            row[filled] = number
            filled += 1 if number > 0 else 0
            if (number == 0 and filled > 0) or filled > MAX_CELLS:  # The row ends, or is too long for a word.
                i = push_into(word, row, n)
                if filled == n and (i > 0 or holds_word(row, n) == 1):
                    pushes[size] = i
                    size, kind = size + 1, OF_WORDS
                    copy_word(row, n, word)
                elif n == 0 and 2 <= filled <= MAX_CELLS and holds_word(row, filled) == 1:
                    n = copy_word(row, filled, first)
                    copy_word(row, n, word)
                else:
                    kind = OF_PUSHES if kind == 0 else NOT_PLAIN
                    for k in range(filled):
                        pushes[size + k] = row[k]
                        kind = kind if 2 <= row[k] <= n else NOT_PLAIN
                    size += filled
                filled = 0
    state[0] = n
    state[1] = kind
    state[2] = filled
    return -1 if kind == NOT_PLAIN else size


def scan_end(state: Sequence[int], first: Sequence[int], word: Sequence[int], pushes: bytearray) -> int:
    """Write the closing push, unless the rows had it. Return how many pushes that adds, or -1 with no row.

    >>> scan_end((3, OF_WORDS, 0), (1, 2, 3), (2, 3, 1), pushes := bytearray(1)), pushes[0]
    (1, 3)
    """
    n, kind, same = state[0], state[1], 1
    for k in range(n):
        same = same if word[k] == first[k] else 0
    pushes[0] = push_into(word, first, n)
    return -1 if n == 0 else 0 if kind == OF_PUSHES or (kind == OF_WORDS and same == 1) else 1


# Renaming the symbols keeps a snake a snake, so the last stage starts from the identity. It holds a word as
# digits: that of place k, from 0, counts the larger symbols above it. The word's rank is the sum of the
# digits, each times its weight k!. The identity has rank 0.


def push_digits(digits: list[int], i: int, weights: Sequence[int]) -> int:
    """Apply t_i to the digits, and return what that adds to the rank."""
    larger, old, change = digits[i - 1], digits[i - 1], 0  # `larger` of the places above k exceed the new top
    for j in range(i - 1):
        k = i - 1 - j
        above = digits[k - 1]
        is_larger = 1 if above < larger else 0
        digits[k] = above + 1 - is_larger
        change += (above + 1 - is_larger - old) * weights[k]
        larger, old = larger - is_larger, above
    return change


def set_bit(bitmap: bytearray, rank: int) -> int:
    """Set one bit, and return what it was."""
    byte = bitmap[rank >> 3]
    bitmap[rank >> 3] = byte | 1 << (rank & 7)
    return byte >> (rank & 7) & 1


def bar_neighbours(
    digits: Sequence[int], n: int, rank: int, weights: Sequence[int], taken: bytearray, barred: bytearray
) -> int:
    """Take and bar the words at Kendall distance 1. Return 1 if one was taken as a codeword, and else 0."""
    fault = 0
    for k in range(n - 1):
        upper, lower = digits[k], digits[k + 1]
        falls = 1 if upper < lower else 0
        near = rank + (lower - falls - upper) * weights[k] + (upper + 1 - falls - lower) * weights[k + 1]
        was_taken = set_bit(taken, near)
        was_barred = set_bit(barred, near)
        fault = 1 if was_taken > was_barred else fault
    return fault


def scan_pushes(
    pushes: bytes,
    count: int,
    n: int,
    weights: Sequence[int],
    state: list[int],
    digits: list[int],
    ranks: list[int],
    taken: bytearray,
    barred: bytearray,
) -> int:
    """Return 1 if all the pushes so far are those of a snake in S_n, and else 0.

    Each codeword takes the bit of its rank. Neighbours differ in parity, so only the odd codewords look at
    theirs. The bits are taken in a loop of their own, where the processor can wait for many at once.

    >>> arrays = [0] * 3, [0] * 4, [0] * 8, bytearray(4), bytearray(4)
    >>> scan_pushes(bytes((4, 3) * 4), 8, 4, (1, 1, 2, 6), *arrays)
    1
    """
    rank, odd, fault = state[0], state[1], state[2]
    for at in range(count):
        i = pushes[at]
        ranks[at] = rank
        if fault == 0 and 2 <= i <= n:
            if odd == 1:
                fault = bar_neighbours(digits, n, rank, weights, taken, barred)
            change = push_digits(digits, i, weights)
            rank, odd = rank + change, (odd + i - 1) & 1
        else:
            fault = 1
    for at in range(count):
        again = set_bit(taken, ranks[at])
        fault |= again
    state[0] = rank
    state[1] = odd
    state[2] = fault
    return 1 if fault == 0 and rank == 0 and taken[0] & 1 == 1 else 0
