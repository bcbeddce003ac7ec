"""Stage 3: from the tree of tokens to rows, whatever brackets and separators made them."""

from collections.abc import Iterator, Sequence
from itertools import chain, groupby, takewhile

from .cells import (
    ELLIPSIS,
    Cell,
    Context,
    Row,
    digits_of,
    is_permutation,
    is_prose,
    named_push,
    numbered_order,
)
from .tokens import Token

_CYCLE_NAMES = ("Permutation", "Cycle", "Cycles")
_NOT_DATA = ("shape:", "columns:", "index:")
_SKELETON = ("pushes:", "skeleton:", "transitions:")


def find_rows(tokens: Sequence[Token], context: Context) -> list[Row]:
    """Return the rows in order. Empty lines and ruled lines give none."""
    rows: list[Row] = []
    lists: list[int] = []
    for statement, items in enumerate(_split(tokens, ("break",))):
        items = _without_markers(items)
        outside = _cells(items)
        if len(items) == 1 and outside and str not in map(type, outside):  # The usual line: just numbers.
            rows.append(Row(items[0].line, outside, statement))
            continue
        start = _cells(list(takewhile(lambda token: not token.is_group, items)))
        label = tuple(map(str, takewhile(is_prose, start)))
        if items[0].kind in ("comma", "semicolon") and not label:
            label = ("",)
        like = Row(0, (), statement, label=label, prose=sum(map(is_prose, outside)))
        rows += _mixed(items, like, lists, labels=True)
    if len(lists) > 1:
        raise context.error(
            lists[1],
            f"a second list of lists starts here (the first is at {context.unit} {lists[0]}); keep one",
        )
    return [row for row in rows if row.bracket or row.listed or not all(map(_is_rule, row.cells))]


def _is_rule(cell: Cell) -> bool:
    return isinstance(cell, str) and cell != ELLIPSIS and not cell.strip("-+_~.:>")


def _split(tokens: Sequence[Token], kinds: tuple[str, ...]) -> Iterator[list[Token]]:
    return (list(part) for is_gap, part in groupby(tokens, lambda token: token.kind in kinds) if not is_gap)


def _cells(tokens: Sequence[Token]) -> tuple[Cell, ...]:
    return tokens[0].cells if len(tokens) == 1 else tuple(chain.from_iterable(t.cells for t in tokens))


def _without_markers(items: list[Token]) -> list[Token]:
    """Read a row number in brackets, as in "(1) 3 4 5 1 2" or R's "[1,]", as a label."""
    first = items[0]
    if first.is_group and len(items) > 1 and not first.name and not any(t.is_group for t in first.items):
        cells, rest = _cells(first.items), _cells(items[1:])
        if len(cells) == 1 and isinstance(cells[0], int) and (rest or items[1].kind in ("[", "{")):
            return [Token("key", first.line, (f"{cells[0]}:",)), *items[1:]]
    return items


def _mixed(items: Sequence[Token], like: Row, lists: list[int], labels: bool) -> Iterator[Row]:
    """Yield the rows of tokens among which there may be brackets. With `labels`, the others may be labels."""
    if not any(item.is_group for item in items):
        yield from _flat(items, like)
        return
    joined = False
    for is_group, part in groupby(items, lambda token: token.is_group):
        if is_group:
            for group in part:
                yield from _group(group, like, lists, joined)
                joined = True
        else:
            loose = list(part)
            joined = joined and all(token.kind == "break" for token in loose) and _has_commas(items)
            if any(token.cells for token in loose):
                yield from _flat(loose, like._replace(beside=labels))


def _has_commas(items: Sequence[Token]) -> bool:
    return any(token.kind == "comma" for token in items[:200])


def _group(group: Token, like: Row, lists: list[int], joined: bool) -> Iterator[Row]:
    inner = sum(item.is_group for item in group.items)
    if not inner:
        named = group.name.split(".")[-1] in _CYCLE_NAMES and group.kind == "("
        bracket = "cycle" if named else "[" if like.bracket else group.kind
        yield from _innermost(group, like._replace(bracket=bracket, joined=joined))
        return
    items = list(_without_fields(group.items))
    many = sum(item.is_group for item in items) > 1
    if many and any(item.kind in ("comma", "break") for item in items):
        lists.append(group.line)
    # Perm((0, 2, 1)) is a codeword although its brackets are round.
    like = like._replace(listed=like.listed or many, bracket="[" if group.name == "Perm" else like.bracket)
    yield from _mixed(items, like, lists, labels=not many)


def _without_fields(items: Sequence[Token]) -> Iterator[Token]:
    """Drop the keys of a record, and with them the values that describe the data, such as "n": 5."""
    if not any(item.kind == "key" for item in items):
        yield from items
        return
    has_words = any(inner.is_group for item in items for inner in item.items[:3])
    described = _NOT_DATA + _SKELETON * has_words
    for field in _split(items, ("comma",)):
        keys = [token.cells[0] for token in field if token.kind == "key"]
        value = [token for token in field if token.kind != "key"]
        if not keys or (keys[0] not in described and any(map(_could_be_data, value))):
            yield from value
            yield Token("comma", field[-1].line)


def _could_be_data(token: Token) -> bool:
    cells = token.cells
    if len(cells) == 1:
        return named_push(cells[0]) is not None or (
            len(str(cells[0])) > 2 and is_permutation(digits_of(cells[0]))
        )
    return token.is_group or bool(cells)


def _innermost(group: Token, like: Row) -> Iterator[Row]:
    """Yield one row, or the rows of a matrix in MATLAB's notation."""
    items = [item for item in group.items if item.kind != "key"]
    if not like.listed and any(item.kind == "semicolon" for item in items):
        items = list(_without_continuations(items))
    cells = _cells(items) if items else ()
    if len(items) < len(group.items):  # A record {2: 1, 1: 2} is in the order of its keys.
        order = numbered_order([item.cells[0] for item in group.items if item.kind == "key"])
        cells = tuple(cells[k] for k in order) if len(order) == len(cells) else cells
    whole = like._replace(line=group.line, cells=cells)
    if not cells or like.listed or like.bracket == "cycle" or is_permutation(whole.numbers):
        yield whole
        return
    parts = list(_split(items, ("semicolon", "break")))
    if len(parts) > 1 and len(set(cells)) == len(cells):  # A cycle, wrapped over lines.
        yield whole
        return
    for part in parts:
        yield from _flat(part, like._replace(listed=len(parts) > 1))


def _without_continuations(items: Sequence[Token]) -> Iterator[Token]:
    """Join the lines that end in MATLAB's "...". Alone on a line, the dots stay a gap."""
    skip = False
    for k, item in enumerate(items):
        ends_line = k + 1 < len(items) and items[k + 1].kind == "break"
        if item.cells == (ELLIPSIS,) and ends_line and (k == 0 or items[k - 1].line == item.line):
            skip = True
        elif skip:
            skip = False
        else:
            yield item


def _flat(items: Sequence[Token], like: Row) -> Iterator[Row]:
    """Yield one row, or several if the tokens are runs of numbers of which two have a codeword's length."""
    filled = [item for item in items if item.cells]
    if not filled:
        return
    whole = like._replace(line=filled[0].line, cells=_cells(filled))
    runs = [item.cells for item in filled if len(item.cells) > 1 and str not in map(type, item.cells)]
    lengths = [len(run) for run in runs]
    word = next((run for run in runs[:20] if is_permutation(like._replace(cells=run).numbers)), ())
    if lengths.count(len(word)) < 2 or is_permutation(whole.numbers):
        yield whole
        return
    for is_run, part in groupby(filled, lambda item: len(item.cells) > 1):
        pieces = list(part)
        if is_run:
            yield from (like._replace(line=piece.line, cells=piece.cells) for piece in pieces)
        else:
            labels = all(isinstance(cell, str) for cell in _cells(pieces))
            yield like._replace(line=pieces[0].line, cells=_cells(pieces), beside=labels)
