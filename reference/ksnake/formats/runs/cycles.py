"""The run of cycle notation. The codeword of a permutation p is p(1), ..., p(n)."""

import re
from collections.abc import Sequence
from itertools import chain

from ksnake.formats.attempt import Attempt
from ksnake.formats.findings import Skipped
from ksnake.formats.limits import HEAD, SAMPLE, check_size
from ksnake.formats.notation.numbers import commonest, digits_of, is_permutation, numbers_in
from ksnake.formats.notation.page import Page, Span
from ksnake.formats.options import line_range
from ksnake.spec.permutations import identity
from ksnake.words import push_between

from .lookalikes import IDENTITIES
from .run import Run, doubt_breaks, doubt_ends, regular, words_in

Cycles = list[tuple[int, ...]]

_CYCLE = r"\([0-9\s,]*+\)"  # (1, 3, 2)
_NO_CALL = r"(?:(?<![\w)])(?<!Perm\()|(?<=Permutation)|(?<=Cycle))"  # not print() or Perm((0, 1))
_MEMBER = r"(?:Vecsmall\()?[\[({][0-9\s,]++[\])}]\)?"  # [1, 3, 2]
_NESTED = rf"[\[{{]\s*+(?:{_MEMBER}[\s,]*+)*+[\]}}]"  # [[1, 3], [2, 4]]
_NAMED = r"\b(?:Permutation|Cycle)\([0-9)]|\bCycles\["
_IDENTITY = rf"(?<!\w )\b(?:{'|'.join(IDENTITIES)})\b(?! *[\w:=(.])"
_BLANK = r"""^\s*$|""|''|, *,|(?<![^ \t,;|\["])[-.*_\u2013\u2014](?![^ \t,;|\]"])"""  # or a lone mark


def _matches(text: str) -> list[re.Match[str]]:
    """Return the lists of disjoint cycles if there are several, or else the cycles side by side."""
    lists = list(re.finditer(_NESTED, text))
    members = [numbers for match in lists if (numbers := numbers_in(match[0]))]
    if "Cycles[" in text or 2 * sum(len(set(x)) == len(x) for x in members) > len(members) > 1:
        return lists
    joint = r"[\s*]*" if re.search(r"\[\s*\(.*\),", text) else r"[ \v*]*"  # In a list, commas part them.
    return list(re.finditer(rf"{_NO_CALL}{_CYCLE}(?:{joint}{_CYCLE})*+|{_IDENTITY}", text))


def _products(page: Page, stop: int) -> dict[Span, Cycles]:
    """Return the products that are written as most are, or that could be data and not a title's (5,57)."""
    matches = _matches(page.text[:stop])
    texts = [re.findall(r"[\[({]([0-9\s,]*)[\])}]", match[0]) for match in matches]
    is_packed = all(len(numbers_in(cycle)) < 2 for cycle in chain(*texts))  # as in (132)(45)
    cycles = [[digits_of(x.strip(" ,")) if is_packed else tuple(numbers_in(x)) for x in xs] for xs in texts]
    spans = [Span(*m.span(), page.line(m.start()), tuple(chain(*xs))) for m, xs in zip(matches, cycles)]
    labels = [words_in(page.before(span)[-9:] + page.after(span)[:9].split(",")[0]) for span in spans]
    usual = commonest(sorted(labels, key=len), ())
    used = {x for span, label in zip(spans, labels) if label == usual for x in span.numbers}
    return {s: xs for s, xs, label in zip(spans, cycles, labels) if label == usual or used >= set(s.numbers)}


def are_cycles(page: Page) -> bool:
    """Say whether the brackets hold cycles and not tuples.

    Tools start each cycle with its least symbol, whereas every push changes a codeword's first symbol.
    """
    some = page.spans[: 3 * SAMPLE]
    products = _products(page, min(some[-1].stop + 9, some[-1].start + HEAD) if some else 0)
    cycles = [cycle for product in products.values() for cycle in product or [()]]
    others = [s for s in some if len(s.numbers) > 2 or s.numbers[:1] > (999,) or page.is_named(s)]
    outside = sum(all(s.stop < p.start or p.stop < s.start for p in products) for s in others)
    if not any(cycles) or len(cycles) <= outside:
        return False
    n, least_first = len(set(chain(*cycles))), all(cycle[0] == min(cycle) for cycle in cycles if cycle)
    full = sum(len(cycle) == n and is_permutation(cycle) for cycle in cycles)
    if re.search(_NAMED, page.text[: some[-1].stop]):
        return True
    if least_first and full == len(cycles):
        page.attempt.ask("do the brackets hold codewords or cycles?", "format", "words", "cycles")
    elif least_first:
        return all(len(set(cycle)) == len(cycle) for cycle in cycles) or () in cycles
    has_products = () in cycles or len(products) < len(cycles)
    return has_products and 2 * full <= sum(len(cycle) != 1 for cycle in cycles)


def read_cycles(page: Page) -> Run | None:
    """Return the codeword of each product of disjoint cycles; nothing if there is none."""
    attempt, stated = page.attempt, page.attempt.options.get("n")
    if not (products := _products(page, len(page.text))):
        return None
    spans = regular(page, list(products), 1)
    used = {x for span in spans for x in span.numbers}
    base, words = _base(page, [products[span] for span in spans], used), []
    check_size(n := stated or max(max(used, default=0) + 1 - base, 2), len(spans))
    for span, after in zip(spans, [*spans[1:], None]):
        image = {x: y for cycle in products[span] for x, y in zip(cycle, cycle[1:] + cycle[:1])}
        if not stated and n > 2 * len(used) + 2 and max(used) in image:
            advice = f"correct it, or if it is meant, pass --n {n}"
            raise attempt.refuse(span.line, f"{max(used)} is far above the other symbols", otherwise=advice)
        if len(image) < len(span.numbers) or (() in products[span] and len(products[span]) > 1):
            cause = "the cycles of one permutation must be disjoint, and none of them ()"
            raise attempt.refuse(span.line, cause, ("if these are codewords", {"format": "words"}))
        if after and re.fullmatch(r" *\. *", page.text[span.stop : after.start]):
            raise attempt.refuse(span.line, "a dot may part two codewords or join two cycles")
        for x in image.keys() - range(base, base + n):
            raise attempt.refuse(span.line, f"the symbol {x} is outside {base}..{base + n - 1}")
        words.append(tuple(image.get(x, x) + 1 - base for x in range(base, base + n)))
    doubt_ends(page, spans)
    doubt_breaks(page, spans, dict.fromkeys(spans, False))
    attempt.notes.append(f"cycle notation on {base}..{base + n - 1}")
    return Run(words, [span.line for span in spans], spans=spans)


def check_identity(text: str, run: Run, skipped: Sequence[Skipped], attempt: Attempt) -> None:
    """Refuse a blank or a word that stands just where the identity is missing. It has no cycle to show."""
    words, lines, unit = run.words, run.lines, identity(len(run.words[0]))
    fits = (k for k in range(len(words)) if push_between(words[k - 1], unit) and push_between(unit, words[k]))
    if unit in words or (k := next(fits, None)) is None:
        return
    first, last = line_range(attempt.options)
    rows = enumerate(text.removesuffix("\n").split("\n"), 1)
    places = [attempt.line_of(j) for j, row in rows if re.search(_BLANK, row)]
    places += [piece.first for piece in skipped if piece.role == "prose" or piece.text in ("0", "1")]
    for line in sorted(line for line in places if (first or 1) <= line <= (last or line)):
        if lines[k - 1] <= line <= lines[k] if k else not lines[0] < line < lines[-1]:
            cause = "the identity is missing here, unless a blank or a word in this line stands for it"
            raise attempt.refuse(line, cause, otherwise="write it as (), or delete the line")


def _base(page: Page, products: Sequence[Cycles], used: set[int]) -> int:
    """Return the least symbol. SymPy's is 0, which shows in no cycle if it is fixed."""
    attempt = page.attempt
    if (base := attempt.options.get("base")) is not None or "symbols" in attempt.options:
        return 1 if base is None else base
    if 0 in used or "from 0" in attempt.traits:
        return 0
    singles = [product for product in products if product and len(product[0]) == 1]
    is_str = any(len(product) > 1 for product in singles) and {p[0][0] for p in singles} == {max(used)}
    if is_str or not (singles or re.search(r"\([0-9]|\{[0-9]", page.text) or "trimmed" in attempt.traits):
        attempt.ask("do the symbols start at 1, or at a fixed 0 as in SymPy?", "base", 1, 0, weight="equal")
    return 1
