"""Stage 6, for cycle notation. The codeword of a permutation p is p(1), ..., p(n)."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain, groupby
from typing import NamedTuple

from ksnake.spec.permutations import identity
from ksnake.words import push_between

from .account import Account, Records
from .cells import Item, Row, commonest, digits_of, is_permutation, show
from .findings import Skipped
from .limits import SAMPLE, check_size
from .options import line_range
from .signs import IDENTITIES

# An empty line, an empty string, an empty field, or a lone mark.
_BLANK = r"""^\s*$|""|''|, *,|(?<![^ \t,;|\["])[-.*_\u2013\u2014](?![^ \t,;|\]"])"""


class Factor(NamedTuple):
    """One cycle. Those of one permutation have the same `product`."""

    product: int
    cycle: tuple[int, ...]
    row: Row
    item: Item


def _is_identity(row: Row, item: Item) -> bool:
    is_name = len(row.texts) == 1 and row.texts[0] in IDENTITIES
    return is_name and all(word in IDENTITIES or word.endswith(":") for word in set(item.words))


def _is_nested(rows: Sequence[Row]) -> bool:
    """Say whether a permutation is a list of cycles: there are several, and most have disjoint members."""
    lists = [[x for row in group for x in row.numbers] for _, group in groupby(rows, lambda row: row.parent)]
    return len(lists) > 1 and 2 * sum(len(set(symbols)) == len(symbols) for symbols in lists) > len(lists)


def _candidates(items: Sequence[Item], nested: bool) -> Iterator[Factor]:
    """Yield what is in round brackets, names the identity, or is a member of a `nested` list."""
    product = 0
    for item in items:
        for row in (row for row in item.rows if not row.role):
            is_member = nested and row.bracket != "call" and bool(row.parent or not row.numbers)
            if row.whole and not row.texts and (is_member or row.bracket in ("(", "cycle")):
                product = row.parent if is_member and row.numbers else product if row.joined else id(row)
                yield Factor(product, row.numbers, row, item)
            elif _is_identity(row, item):
                yield Factor(id(row), (), row, item)


def _factors(items: Sequence[Item]) -> list[Factor]:
    """Return the cycles: those in the one list, or in items that are written as most are or could be data."""
    inner = [r for item in items[:SAMPLE] for r in item.runs if r.whole and (r.parent or not r.numbers)]
    nested = _is_nested(inner) and not any(row.joined for row in inner)
    found = list(_candidates(items, nested))
    if all(len(factor.cycle) < 2 for factor in found):  # As in (132)(45).
        found = [factor._replace(cycle=sum(map(digits_of, factor.cycle), ())) for factor in found]
    some = sorted((f.item for f in found[:SAMPLE] if not f.row.texts), key=lambda item: len(item.words))
    words = commonest((item.words for item in some), ())
    spans = Counter(item.lines for item in dict.fromkeys(some) if item.family)
    if len(spans) == 1 or (spans and not nested):  # A list holds them all.
        span, count = spans.most_common(1)[0]
        if 2 * count > len(set(some)) and len({f.product for f in found if f.item.lines == span}) > 1:
            return [factor for factor in found if factor.item.lines == span]
    top = max((max(f.cycle, default=0) for f in found if f.item.words == words), default=0)

    def belongs(factor: Factor) -> bool:
        is_cycle = len(set(factor.cycle)) == len(factor.cycle) != 1 and max(factor.cycle, default=0) <= top
        return (nested or not factor.item.family) and (is_cycle or factor.item.words == words)

    return list(filter(belongs, found))


def are_cycles(items: Sequence[Item], account: Account) -> bool:
    """Say whether the brackets hold cycles and not tuples.

    Tools start each cycle with its least symbol, whereas every push changes a codeword's first symbol.
    """
    factors = _factors(items[:SAMPLE])
    rows, others = {factor.row for factor in factors}, 0
    for item in items[:SAMPLE]:
        least = 2 + bool(item.words)  # An index, or the numbers of a title, do not count.
        runs = (row for row in item.rows if row not in rows and row.kind in ("numbers", "push"))
        others += sum(len(row.numbers or row.texts) >= least or row.numbers[:1] > (999,) for row in runs)
    if len(factors) <= others or not any(factor.cycle for factor in factors):
        return False
    if any(factor.row.bracket == "cycle" for factor in factors):
        return True
    cycles = [factor.cycle for factor in factors]
    n = len(set(chain(*cycles)))
    least_first = all(cycle[0] == min(cycle) for cycle in cycles if cycle)
    full = sum(len(cycle) == n and is_permutation(cycle) for cycle in cycles)
    if full == len(cycles):
        if least_first:
            question = "do the brackets hold codewords or cycles?"
            account.doubt(question, {"format": "words"}, {"format": "cycles"})
        return False
    if least_first:
        return all(len(set(cycle)) == len(cycle) for cycle in cycles) or () in cycles
    has_products = len({factor.product for factor in factors}) < len(factors)
    return 2 * full <= len(cycles) and (() in cycles or has_products)


def read_cycles(items: Sequence[Item], account: Account) -> Records | None:
    """Return the codeword of each product of disjoint cycles; nothing if there is none."""
    products = [list(group) for _, group in groupby(_factors(items), lambda factor: factor.product)]
    if len(products) > 1 and account.options.get("header") and products[0][0].item is items[0]:
        products.pop(0)[0].item.claim("header")
    if not (factors := list(chain(*products))):
        return None
    used = {symbol for factor in factors for symbol in factor.cycle}
    base, top = _base(products, used, account), max(used, default=0)
    n = account.options.get("n") or max(top + 1 - base, 2)
    if "n" not in account.options and n > 2 * len(used) + 2:
        line = next(factor.row.line for factor in factors if top in factor.cycle)
        advice = f"correct it, or if it is meant, pass --n {n}"
        raise account.refuse(line, f"{show([top])} is far above the other symbols", otherwise=advice)
    check_size(n, len(products))
    words = []
    for product in products:
        image: dict[int, int] = {}
        for _, cycle, row, _ in product:
            row.role = "data"
            if not cycle and len(product) > 1:
                raise account.refuse(
                    row.line, "() stands in a product", otherwise="part the codewords by commas"
                )
            for symbol, following in zip(cycle, cycle[1:] + cycle[:1]):
                if not base <= symbol < base + n:
                    cause = f"{symbol} in {show(cycle)} is outside {base}..{base + n - 1}"
                    raise account.refuse(row.line, cause)
                if symbol in image:
                    cause = f"{symbol} occurs twice in one permutation, whose cycles must be disjoint"
                    raise account.refuse(row.line, cause, ("if these are codewords", {"format": "words"}))
                image[symbol] = following
        words.append(tuple(image.get(x, x) + 1 - base for x in range(base, base + n)))
    data = dict.fromkeys(factor.item for factor in factors)
    for row in (row for item in data for row in item.rows if row.bracket and not row.role):
        raise account.refuse(row.line, f"{show(row.texts or row.numbers)} is not a cycle, as the rest are")
    counts = Counter(product[0].item for product in products)
    if len(counts) > 2 and commonest(counts.values(), 1) == 1 < (most := counts.most_common(1)[0])[1]:
        cause = f"{show([most[0].text()])} could be one permutation or several"
        raise account.refuse(most[0].line, cause, otherwise="write its cycles with nothing between them")
    account.doubt_edges([factor.item for factor in factors if not factor.row.texts])
    account.notes.append(f"cycle notation on {base}..{base + n - 1}")
    return Records(words, [product[0].row.line for product in products])


def check_identity(text: str, records: Records, skipped: Sequence[Skipped], account: Account) -> None:
    """Refuse a blank or a word that stands just where the identity is missing. It has no cycle to show."""
    words, lines, unit = records.words, records.lines, identity(len(records.words[0]))
    fits = (k for k in range(len(words)) if push_between(words[k - 1], unit) and push_between(unit, words[k]))
    if unit in words or (k := next(fits, None)) is None:
        return
    first, last = line_range(account.options)
    rows = enumerate(text.removesuffix("\n").split("\n"), 1)
    places = [account.line_of(j) for j, row in rows if re.search(_BLANK, row)]
    places += [piece.first for piece in skipped if piece.role == "prose" or piece.text in ("0", "1")]
    for line in sorted(line for line in places if (first or 1) <= line <= (last or line)):
        if lines[k - 1] <= line <= lines[k] if k else not lines[0] < line < lines[-1]:
            cause = "the identity is missing here, unless a blank or a word in this line stands for it"
            ways = account.without((line, line), lines[0], lines[-1])
            raise account.refuse(
                line, cause, *ways, otherwise="write it as (), or delete what is no codeword"
            )


def _base(products: Sequence[Sequence[Factor]], used: set[int], account: Account) -> int:
    """Return the least symbol. SymPy's is 0, which shows in no cycle if it is fixed."""
    if (base := account.options.get("base")) is not None or "symbols" in account.options:
        return 1 if base is None else base
    if 0 in used or "from 0" in account.traits:
        return 0
    singles = [product for product in products if len(product[0].cycle) == 1]
    is_str = any(len(product) > 1 for product in singles) and {p[0].cycle[0] for p in singles} == {max(used)}
    is_listed = (
        not singles and {p[0].row.bracket for p in products} == {"["} and "trimmed" not in account.traits
    )
    if is_str or is_listed:
        question = "do the symbols start at 1, or at a fixed 0 as in SymPy?"
        account.doubt(question, {"base": 1}, {"base": 0}, "equal")
    return 1
