"""The way out of a refusal. An option is advised only if the text, read with it, is much like a Gray code."""

import re
from collections import Counter
from collections.abc import Callable, Iterator

from ksnake.errors import InputError
from ksnake.formats import limits
from ksnake.formats.attempt import Attempt, Refusal, Way
from ksnake.formats.options import Options, flags, line_range

from .finding import find_run
from .layout import linked
from .push_pieces import closes

_BELLS = "1234567890ETABCD"


def advised(error: Refusal, text: str, fresh: Callable[[], Attempt]) -> InputError:
    """Return the error with the options that work on the text, and the edit that is the way out otherwise."""
    is_short = len(text) < 2 * limits.CHUNK and text.count("\n") < 100_000
    ways = [*_symbol_ways(text), *error.ways] if is_short else []
    tried = ((condition, _working(text, fresh, options)) for condition, options in ways)
    advice = [f"{condition}, pass {flags(options)}" for condition, options in tried if options]
    return InputError("; ".join([str(error), *advice[:3], "else " * bool(advice) + error.otherwise]))


def _working(text: str, fresh: Callable[[], Attempt], options: Options) -> Options | None:
    """Return the options if the text can be read with them. More lines may be left out on the way."""
    if options.keys() & fresh().options.keys() - {"lines", "format"}:
        return None
    for _ in range(min(20, 1 + limits.CHUNK // (len(text) + 1))):  # Each try reads all of the text.
        attempt = fresh()
        attempt.options = attempt.options | options
        first, last = line_range(attempt.options)
        lines = enumerate(text.split("\n"), 1)
        kept = (line * ((first or 0) <= attempt.line_of(k) <= (last or 1 << 62)) for k, line in lines)
        try:
            run = find_run("\n".join(kept), attempt).run
        except Refusal as error:
            if "lines" not in options or not (more := [way for _, way in error.ways if "lines" in way]):
                return None
            options = more[0]
        except InputError:
            return None
        else:
            if run.pushes and "pushes_from_0" in options:
                return options if closes(run.pushes) else None
            is_changed = len(run.words) > 1 and any(map(attempt.options.get, ("inverted", "mirrored")))
            return options if run.pushes or is_changed or linked(run.words) >= 0.5 else None
    return None


def _symbol_ways(text: str) -> Iterator[Way]:
    """Yield the sets of symbols that most lines have, spaced or packed, unless they are the usual ones."""
    parts = re.split(r"[\n\])}]", text[:20_000])
    lines = [words for part in parts if (words := re.findall(r"[^\W_]+", part))]
    for rows in (lines, [words[1:] for words in lines], [list(max(words, key=len)) for words in lines]):
        symbols, count = Counter(frozenset(row) for row in rows or [[]]).most_common(1)[0]
        digits = [symbol for symbol in symbols if symbol.isdigit()]
        if len(symbols) > 2 and 2 * count > len(lines) > 1:
            order = sorted(symbols, key=lambda symbol: (len(symbol) * (len(digits) == len(symbols)), symbol))
            if len(order) > 10 and symbols == set(_BELLS[: len(order)]):
                order = list(_BELLS[: len(order)])
            is_mixed = digits and any(len(symbol) > 1 for symbol in symbols.difference(digits))
            if not is_mixed and order not in ([str(k + base) for k in range(len(order))] for base in (0, 1)):
                separator = "," * (max(map(len, order)) > 1)
                yield "if these are the symbols in rising order", {"symbols": separator.join(order)}
