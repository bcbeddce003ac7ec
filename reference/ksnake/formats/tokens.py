"""Stage 2b: from plain notation to a tree of tokens. Powers are expanded here."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .cells import ELLIPSIS, Cell, Context, named_push, show, to_cell
from .dialects import ROW_BREAK, SOFT_BREAK
from .limits import MAX_CODEWORDS, MAX_N, MAX_NESTING

_PLAIN = r"""[^\s,;|&()\[\]{}"'=:^*]"""
_WHOLE = rf"[0-9]{{1,18}}(?!{_PLAIN}|:[0-9]| {{0,9}}[*^])"
# Numbers with one kind of separator make one token, so that "1 2 3, 3 1 2" is two.
_RUNS = (
    r" {0,40}, {0,40}(?![0-9]{1,18} ?[:=])",
    r" {1,40}",
    *(rf" {{0,40}}{s} {{0,40}}" for s in (";", "&", r"\|", r"\t")),
)
_KINDS = {
    "run": _WHOLE + "(?:" + "|".join(f"(?:{gap}{_WHOLE}){{1,{2 * MAX_N}}}" for gap in _RUNS) + ")",
    "atom": rf"[0-9]{{1,4}}(?::[0-9]{{1,4}}){{2,{MAX_N}}}|{_PLAIN}+",
    "open": r"[(\[{]",
    "close": r"[)\]}]",
    "comma": r"[,|&\t]",
    "semicolon": ";",
    "break": f"[\n{ROW_BREAK}]",
    "soft": SOFT_BREAK,
    "key": ":=?|=+",
    "power": rf"(?:\^|\*\*?) {{0,9}}(?:[0-9]+(?!\.?[0-9])|\([0-9]{{1,18}}\))|\^{_PLAIN}*|\*",
}
_TOKEN = re.compile("|".join(f"(?P<{kind}>{pattern})" for kind, pattern in _KINDS.items()))
_DIGITS = re.compile("[0-9]+")
_DECIMAL_COMMA = re.compile(r'(?m)^(?:["0-9]*(?:,[0-9]+"?)?[;\t]){2,9999}["0-9]*(?:,[0-9]+"?)?$')
_CLOSERS = {"(": ")", "[": "]", "{": "}"}


class Token(NamedTuple):
    """A token of kind "cells", "key", "comma", "semicolon" or "break", or a pair of brackets.

    The kind of a pair is its opening bracket; it has `items`, and a `name` if it is a call such as Perm(...).
    """

    kind: str
    line: int
    cells: tuple[Cell, ...] = ()
    items: Sequence["Token"] = ()
    name: str = ""

    @property
    def is_group(self) -> bool:
        return self.kind in _CLOSERS


def tokenise(text: str, context: Context) -> list[Token]:
    """Return the tokens outside all brackets."""
    if ";" in text or "\t" in text:
        text = _DECIMAL_COMMA.sub(lambda match: match[0].replace(",", "."), text)
    items: list[Token] = []
    outer: list[tuple[list[Token], Token]] = []
    line, room, word_end = 1, MAX_CODEWORDS, -1
    for match in _TOKEN.finditer(text):
        kind, value = match.lastgroup or "", match[0]
        if kind == "run":
            items.append(Token("cells", line, tuple(map(to_cell, _DIGITS.findall(value)))))
        elif kind == "atom":
            items.append(Token("cells", line, _atom(value)))
            is_name = value[-1].isalpha() or (value[0].isalpha() and named_push(value) is None)
            word_end = match.end() if is_name else -1
        elif kind == "open":
            if len(outer) == MAX_NESTING:
                raise context.error(line, f"brackets are nested past the limit of {MAX_NESTING}")
            name = str(items.pop().cells[0]) if word_end == match.start() else ""
            outer.append((items, Token(value, line, name=name)))
            items = []
        elif kind == "close" and outer:
            inner, (items, group) = items, outer.pop()
            if _CLOSERS[group.kind] != value:
                raise context.error(
                    line, f"{value!r} closes the {group.kind!r} of {context.unit} {group.line}"
                )
            items.append(Token(group.kind, group.line, (), inner, group.name))
        elif kind == "close":
            if value != ")" or not items or len(items[-1].cells) != 1:
                raise context.error(line, f"{value!r} closes no bracket")
            _mark_key(items, line)  # as in "1) 3 4 5 1 2"
        elif kind == "key":
            _mark_key(items, line)
        elif kind == "power":
            room -= _raise_to_power(items, value, room, line, context)
        elif kind == "soft":
            line += 1
        else:
            items.append(Token(kind, line))
            line += value == "\n"
    if outer:
        group = outer[-1][1]
        raise context.error(group.line, f"the {group.kind!r} here is never closed; is the input cut short?")
    return items


def _atom(text: str) -> tuple[Cell, ...]:
    """Return one cell, or several for 3-4-5-1-2. A date or a version number stays text."""
    if isinstance(cell := to_cell(text), int):
        return (cell,)
    if named_push(text.removesuffix(".")) is not None:
        return (text.removesuffix("."),)
    if text.startswith(ELLIPSIS) or text == "..":
        return (ELLIPSIS,)
    if text.endswith(ELLIPSIS) and text[0].isdigit():
        return (to_cell(text.rstrip(".")), ELLIPSIS)
    for mark in "-:./>":
        if text.count(mark) >= 2 and "" not in (parts := text.split(mark)):
            cells = tuple(map(to_cell, parts))
            small = sum(isinstance(c, int) and c <= len(cells) for c in cells)
            if small >= max(3, len(cells) - 1):
                return cells
    return (cell,)


def _mark_key(items: list[Token], line: int) -> None:
    """Turn what stands before ":" or "=" into a label, unless it could be a codeword."""
    last = items[-1] if items else Token("break", line)
    if last.kind == "cells" and len(last.cells) == 1 and last.cells != (ELLIPSIS,):
        items[-1] = Token("key", last.line, (f"{last.cells[0]}:",))
    elif last.is_group and sum(len(item.cells) for item in last.items) == 1:  # as in "Out[3]="
        items[-1] = Token("key", last.line, (f"{last.name}{next(_cells(last))}:",))
    else:
        items.append(Token("comma", line))


def _cells(token: Token) -> Iterator[Cell]:
    yield from token.cells
    for item in token.items:
        yield from _cells(item)


def _raise_to_power(items: list[Token], power: str, room: int, line: int, context: Context) -> int:
    """Replace the last token by its power, and return how many pushes that adds.

    Python's [5, 3] * 2 is a power too. Any other * or ^ after a word or a number becomes part of its text.
    """
    base = items[-1] if items else Token("break", line)
    if power in ("*", "^T", "^t") and not (base.cells and isinstance(base.cells[-1], int)):
        return 0
    exponent = re.fullmatch(r"[*^ (]+([0-9]+)\)?", power)
    if not base.is_group:
        last = base.cells[-1] if base.kind == "cells" and base.cells else ""
        is_push = isinstance(last, int) or named_push(last) is not None
        if not (is_push and exponent and power.startswith(("^", "**"))):
            if len(base.cells) == 1 and last != "":
                items.pop()
            items.append(Token("cells", line, (f"{last}{power}"[:100],)))
            return 0
        if len(base.cells) > 1:
            raise context.error(line, f"it is not clear what {show([power])} applies to; use brackets")
    cells = tuple(_cells(base))
    names = {cell: f"t{cell}" if isinstance(cell, int) else cell for cell in set(cells)}
    if not exponent:
        raise context.error(line, f"the power {show([power])} is not a whole number")
    if not cells or any(named_push(name) is None for name in names.values()):
        raise context.error(line, f"only pushes can be raised to a power, not {show(cells)}")
    times = int(exponent[1].lstrip("0")[:18] or 0)
    if len(cells) * (times - 1) > room:
        raise context.error(line, f"the powers expand past the limit of {MAX_CODEWORDS:,} pushes")
    items[-1] = Token("cells", base.line, tuple(map(names.__getitem__, cells)) * times)
    return len(cells) * max(times - 1, 0)
