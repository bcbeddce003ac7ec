"""The plain tokenizer: the stages from a text to its records, and the way out of each refusal."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

from ksnake.errors import InputError

from . import limits, rewriting, rule
from .account import Account, Records, Refusal, Way
from .cells import ELLIPSIS, Item, show
from .cycles import are_cycles, check_identity, read_cycles
from .findings import Skipped
from .items import find_items
from .options import Options, flags, line_range, symbols_of
from .pushes import are_pushes, read_pushes
from .table import read_table
from .tokens import tokenise

_NOTATIONS = {"words": read_table, "cycles": read_cycles, "pushes": read_pushes}
_BELLS = "1234567890ETABCD"


class Found(NamedTuple):
    """What a text holds, what was skipped in it, and the account of how it was read."""

    records: Records
    skipped: list[Skipped]
    account: Account


def read(text: str, account: Account) -> Found:
    """Read a whole text."""
    if not text.strip("\ufeff \t\n"):
        raise InputError("the input is empty")
    options = account.options
    if symbols := symbols_of(options):
        account.options = options | {"n": len(symbols)}
    bare = rewriting.plain(text, account)
    account.traits |= {"delimited"} if re.search(r"[,;\t&|]", bare) else set()
    items = find_items(tokenise(bare, account))
    if not items:
        raise InputError("found no codewords and no pushes")
    _look_over(items, account)
    notation = options.get("format")
    if notation not in _NOTATIONS:
        is_table = "layout" in options
        notation = "words" if is_table else "cycles" if are_cycles(items, account) else ""
        notation = notation or ("pushes" if are_pushes(items) else "words")
    if not (records := _NOTATIONS[notation](items, account)):
        cause = f"found no codewords and no pushes in {show([items[0].text()])}"
        raise account.refuse(items[0].line, cause, otherwise="write one codeword a line, as in 3 1 2")
    skipped = rule.enforce(items, records, notation, account)
    if notation == "cycles":
        check_identity(text, records, skipped, account)
    return Found(
        records._replace(streams=records.streams and "whole" not in account.traits), skipped, account
    )


def _look_over(items: list[Item], account: Account) -> None:
    """Claim the 0 that pandas puts over a column with no name, and refuse dots among numbers."""
    if len(items) > 1 and [row.numbers for row in items[0].rows] == [(0,)]:
        rows = items[1].rows
        if items[0].corner or rows[-1].whole or rows[-1].kind == "push":
            items[0].claim("header")
    for item in items:
        for row in item.rows:
            if ELLIPSIS in row.texts and (not item.words or any(len(run.numbers) > 2 for run in item.runs)):
                raise rule.gap(row.line, ELLIPSIS, account)


def advised(error: Refusal, text: str, fresh: Callable[[], Account]) -> InputError:
    """Return the error with the options that work on the text, and the edit that is the way out otherwise."""
    is_short = len(text) < 2 * limits.CHUNK and text.count("\n") < 100_000
    ways = [*_symbol_ways(text), *error.ways] if is_short else []
    tried = ((condition, _working(text, fresh, options)) for condition, options in ways)
    advice = [f"{condition}, pass {flags(options)}" for condition, options in tried if options]
    return InputError("; ".join([str(error), *advice[:3], "else " * bool(advice) + error.otherwise]))


def _working(text: str, fresh: Callable[[], Account], options: Options) -> Options | None:
    """Return the options if the text can be read with them. More lines may be left out on the way."""
    if options.keys() & fresh().options.keys() - {"lines", "format"}:
        return None
    for _ in range(min(20, 1 + limits.CHUNK // (len(text) + 1))):  # Each try reads all of the text.
        account = replace(fresh(), options=fresh().options | options)
        first, last = line_range(account.options)
        lines = enumerate(text.split("\n"), 1)
        kept = (line * ((first or 0) <= account.line_of(k) <= (last or 1 << 62)) for k, line in lines)
        try:
            read("\n".join(kept), account)
        except Refusal as error:
            if "lines" not in options or not (more := [way for _, way in error.ways if "lines" in way]):
                return None
            options = more[0]
        except InputError:
            return None
        else:
            return options
    return None


def _symbol_ways(text: str) -> Iterator[Way]:
    """Yield the sets of symbols that most lines have, spaced or packed, unless they are the usual ones."""
    lines = [
        words for line in re.split(r"[\n\])}]", text[:20_000]) if (words := re.findall(r"[^\W_]+", line))
    ]
    for rows in (lines, [words[1:] for words in lines], [list(max(words, key=len)) for words in lines]):
        symbols, count = Counter(frozenset(row) for row in rows or [[]]).most_common(1)[0]
        if len(symbols) > 2 and 2 * count > len(lines) > 1:
            order = sorted(symbols, key=lambda symbol: (len(symbol) * symbol.isdigit(), symbol.lower()))
            order = order if all(map(str.isdigit, order)) else sorted(symbols)
            if len(order) > 10 and symbols == set(_BELLS[: len(order)]):
                order = list(_BELLS[: len(order)])
            if order not in ([str(k + base) for k in range(len(order))] for base in (0, 1)):
                separator = "," * (max(map(len, order)) > 1)
                yield "if these are the symbols in rising order", {"symbols": separator.join(order)}
