"""Stage 4c: read cycle notation. The codeword of a permutation p is p(1), ..., p(n)."""

from collections.abc import Iterator, Sequence

from ksnake.core.errors import InputError

from .body import label_shape, sample
from .cells import Context, Doubt, Reading, Row, digits_of, is_permutation, is_prose, show
from .limits import check_size

_IDENTITY = ("e", "id", "Id")


def _with_identities(rows: Sequence[Row]) -> Iterator[Row]:
    """Read the names e and id as the empty cycle."""
    for row in rows:
        names = [cell for cell in row.cells if isinstance(cell, str) and not cell.endswith(":")]
        if names and len(row.numbers) <= 1 and all(name in _IDENTITY for name in names):
            yield from [Row(row.line, (), row.statement, "(", row.listed)] * len(names)
        else:
            yield row


def _is_cycle(row: Row) -> bool:
    return row.bracket in ("(", "cycle")


def _may_be_title(row: Row) -> bool:
    """Say whether the row's statement has words besides a label such as "C ="."""
    return row.prose > len(row.label) or (row.prose > 0 and not row.label[-1].endswith(":"))


def are_cycles(rows: Sequence[Row], context: Context) -> bool:
    """Say whether round brackets hold cycles and not tuples.

    Tools start each cycle with its least symbol, whereas every push changes a codeword's first symbol.
    """
    data = [row for row in _with_identities(sample(rows)) if (row.numbers or row.bracket) and not row.beside]
    data = [row for row in data if row.listed or not _may_be_title(row) or len(data) > 20]
    groups = [row for row in data if _is_cycle(row) and len(row.numbers) == len(row.cells)]
    if 2 * len(groups) <= len(data):
        return False
    if any(row.bracket == "cycle" for row in groups):
        return True
    cycles = _spread([row.numbers for row in groups])
    n = len({symbol for cycle in cycles for symbol in cycle})
    least_first = all(cycle[0] == min(cycle) for cycle in cycles if cycle)
    full = sum(len(cycle) == n and is_permutation(cycle) for cycle in cycles)
    if full == len(cycles):
        if least_first:
            question = "do the round brackets hold codewords or cycles?"
            context.doubts.append(Doubt(question, {"format": "words"}, {"format": "cycles"}))
        return False
    if least_first:
        return all(len(set(cycle)) == len(cycle) for cycle in cycles) or () in cycles
    return 2 * full <= len(cycles) and (() in cycles or any(row.joined for row in groups))


def _spread(cycles: list[tuple[int, ...]]) -> list[tuple[int, ...]]:
    """Read (132)(45) digit by digit, if no cycle has a separator."""
    if any(len(cycle) > 1 for cycle in cycles):
        return cycles
    return [digits_of(cycle[0]) if cycle else () for cycle in cycles]


def read_cycles(rows: Sequence[Row], context: Context) -> Reading:
    """Return the codeword of each product of disjoint cycles."""
    factors = _factors(rows, context)
    cycles = _spread([row.numbers for row in factors])
    used = {symbol for cycle in cycles for symbol in cycle}
    base = context.options.get("base")
    base = int(0 not in used) if base is None else base
    n = context.options.get("n") or max(max(used, default=0) + 1 - base, 2)
    if stray := _stray(used, base, context):
        line = next(row.line for row, cycle in zip(factors, cycles) if stray in cycle)
        raise context.error(line, f"{show([stray])} is far above the other symbols; if it is meant, pass --n")
    check_size(n, sum(not row.joined for row in factors))
    images: list[dict[int, int]] = []
    lines = []
    for row, cycle in zip(factors, cycles):
        if not (row.joined and images):
            images.append({})
            lines.append(row.line)
        for symbol, image in zip(cycle, cycle[1:] + cycle[:1]):
            if not base <= symbol < base + n:
                raise context.error(row.line, f"{symbol} in {show(cycle)} is outside {base}..{base + n - 1}")
            if symbol in images[-1]:
                cause = f"{symbol} occurs twice in one permutation; its cycles must be disjoint"
                raise context.error(row.line, f"{cause} (if these are codewords, pass --format words)")
            images[-1][symbol] = image
    words = [tuple(image.get(x, x) + 1 - base for x in range(base, base + n)) for image in images]
    context.notes.append(f"cycle notation on {base}..{base + n - 1}")
    if len(words) > 1 and context.options.get("header"):
        context.notes.append("header dropped")
        return Reading(words[1:], lines=lines[1:])
    if factors[0].prose and label_shape(factors[0]) != label_shape(factors[-1]):
        question = f"is {context.unit} {lines[0]} a codeword or a header?"
        context.doubts.append(Doubt(question, {"header": False}, {"header": True}))
    return Reading(words, lines=lines)


def _stray(used: set[int], base: int, context: Context) -> int | None:
    """Return a largest symbol that a typing error explains better than a larger n does."""
    top = max(used, default=0)
    return top if "n" not in context.options and top + 1 - base > 2 * len(used) + 2 else None


def _factors(rows: Sequence[Row], context: Context) -> list[Row]:
    """Return a row for each cycle. Titles may stand above and below them."""
    sure = [row for row in rows if _is_cycle(row) and (row.listed or not _may_be_title(row))]
    top = max((max(row.numbers, default=0) for row in sure), default=None)
    factors: list[Row] = []
    titles: list[Row] = []
    for row in _with_identities(rows):
        context.check_complete(row)
        if row.beside and len(row.numbers) <= 1:
            continue
        if _is_title(row, top):
            titles.append(row)
            continue
        if not _is_cycle(row) or len(row.numbers) < len(row.cells):
            raise context.error(row.line, f"{show(row.cells)} is not a cycle, as the rest are")
        if factors and titles and titles[-1].line > factors[-1].line:
            cause = f"{show(titles[-1].cells)} is text between codewords; a comment starts with #"
            raise context.error(titles[-1].line, cause)
        factors.append(row)
    if not factors:
        raise InputError("found no cycles")
    context.skipped(titles)
    return factors


def _is_title(row: Row, top: int | None) -> bool:
    """`top` is the largest symbol in the cycles that have no words beside them, if there are any."""
    numbers = row.numbers
    if row.listed:
        return False
    if not _is_cycle(row):
        return len(numbers) <= row.prose or row.cells == (0,)
    if not numbers:
        return any(map(is_prose, row.cells))
    return top is not None and _may_be_title(row) and (len(numbers) == 1 or max(numbers) > top)
