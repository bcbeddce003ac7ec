"""Which code judges a listing. A yes comes from proved code wherever that is quick enough.

Tested code finds the witnesses of a long non-snake, and spec/ confirms each.
"""

from collections.abc import Iterable, Iterator
from math import factorial
from typing import Any

from ksnake.arguments import Metric
from ksnake.errors import KsnakeError
from ksnake.fast import MAX_N, MIN_SIZE, Proved, Verdict
from ksnake.formats import limits
from ksnake.formats.codewords.listing import Listing
from ksnake.spec.linf import linf_distance, linf_violations
from ksnake.spec.matching import apply, keeps_parity, undo
from ksnake.spec.permutations import Word, is_push, neighbours
from ksnake.spec.plain import quick_violations
from ksnake.spec.scan import MAX_CELLS
from ksnake.spec.violations import Violation
from ksnake.words import parity_by_cycles, push_between

from . import long_words
from .facts import Evidence


def is_short(n: int, size: int) -> bool:
    """Say whether spec/, at n^2 steps a word, takes no longer than on a small file of 16 cells."""
    return size < MIN_SIZE and size * n**2 <= MIN_SIZE * MAX_N**2


def can_scan(n: int, metric: Metric) -> bool:
    """Say whether the scan's theorem covers a cyclic snake of this kind, and its two bitmaps fit."""
    from ksnake.fast.memory import has_room

    return metric == "kendall" and n <= MAX_CELLS and has_room(2 * factorial(n) // 8)


def parities_of(first: Word, pushes: Iterable[int]) -> set[int]:
    """Return the parities of the words that these pushes lead through. Only an even push changes it."""
    return {parity_by_cycles(first)} if keeps_parity(tuple(pushes)) else {0, 1}


def judge(listing: Listing, metric: Metric, plain: Proved | None = None) -> tuple[Verdict, Evidence]:
    """Return the verdict and what it rests on. `plain` is a proved no on the same bytes, if there is one."""
    cyclic = not listing.options.get("open")
    scans = cyclic and listing.packed and can_scan(listing.n, metric)
    if scans and not plain and (verdict := _scanned(listing)):
        return verdict, "data"
    verdict, by_spec = _searched(listing, metric)
    for violation in verdict.violations:
        if not _is_confirmed(violation, verdict, listing.size, metric):
            raise _our_fault(f"spec/ does not confirm that {violation.positions} are {violation.kind}")
    verdict = _ended(verdict, listing, cyclic)
    if scans and not verdict.violations:
        raise _our_fault("the proved scan finds no snake, and the tested search no violation")
    if plain and plain[:3] != (found := (listing.n, listing.size, not verdict.violations)):
        raise _our_fault(f"n, size and verdict are {plain[:3]} by proved code, and {found} by tested code")
    is_proved = scans or (by_spec and cyclic)  # No theorem is about open paths.
    return verdict, "file" if plain else "data" if is_proved else "tested"


def _our_fault(what: str) -> KsnakeError:
    return KsnakeError(f"no verdict, since {what}. Unless the input changed meanwhile, this is our fault")


def _scanned(listing: Listing) -> Verdict | None:
    """Return the verdict of the scan, if that is yes."""
    from ksnake.fast import output, scan

    last = bytearray()

    def stated() -> Iterator[Any]:
        for block in listing.pushes("auditing"):
            last[:] = block[-1:]
            yield block

    found: Proved | None
    if not listing.of_pushes:
        found = scan.scan_rows(output.word_numbers(listing.blocks("auditing"), listing.n))
    elif (found := scan.scan_pushes(listing.n, stated())).is_snake:
        # No codeword was spelled out, so the listing learns its end here.
        listing.size, listing.closing, listing.last = found.size, last[0], apply(listing.first, undo(last[0]))
    # The scan takes a last word that repeats the first for the closing step. In a listing it is a codeword.
    if found is None or found[:3] != (listing.n, listing.size, True) or found.of_pushes:
        return None
    return Verdict((), {}, found.pushes, parities_of(listing.first, found.pushes))


def _searched(listing: Listing, metric: Metric) -> tuple[Verdict, bool]:
    """Return the violations of the listing as a cycle, and whether spec/ itself found them."""
    if listing.packed:
        from ksnake.fast import verdict as compiled

        verdict = compiled.judge(listing, metric)
        if not is_short(listing.n, listing.size):
            return verdict, False
    elif not listing.expected:
        listing.scan()
    n, size = listing.n, listing.expected
    limits.check_size(n, size)
    if (needed := size * (8 * n + 220)) > 100 << 20:  # A codeword is a tuple, in a tuple and in a dict.
        from ksnake.fast.memory import require

        require(needed, f"auditing {size:,} codewords of S_{n}")
    words = listing.words()
    steps = list(map(push_between, words, words[1:]))
    pushes = set(filter(None, steps))
    starts = (word for word, step in zip(words, [None, *steps]) if step is None)
    parities = {parity for word in starts for parity in parities_of(word, pushes)}
    if by_spec := is_short(n, len(words)):
        found = linf_violations(words) if metric == "linf" else quick_violations(words)
    else:
        found = long_words.violations(words, metric, None in steps, len(parities) > 1)
    return Verdict(found, {j: words[j] for _, pair in found for j in pair}, pushes, parities), by_spec


def _is_confirmed(violation: Violation, verdict: Verdict, size: int, metric: Metric) -> bool:
    """Say whether two codewords at those positions break that clause of the definition."""
    kind, (i, j) = violation
    a, b = verdict.words[i], verdict.words[j]
    if kind in ("not-a-push", "not-closed"):
        return j == (i + 1) % size and (j == 0) == (kind == "not-closed") and not is_push(a, b)
    if kind == "repeat":
        return i < j < size and a == b
    return i < j < size and (linf_distance(a, b) == 1 if metric == "linf" else b in neighbours(a))


def _ended(verdict: Verdict, listing: Listing, cyclic: bool) -> Verdict:
    """An open path need not close, and a stated last push must itself close a cycle."""
    found, last = verdict.violations, listing.size - 1
    if not cyclic:
        return verdict._replace(violations=tuple(v for v in found if v.kind != "not-closed"))
    if listing.closed or (astray := Violation("not-closed", (last, 0))) in found:
        return verdict
    steps = sum(kind == "not-a-push" for kind, _ in found)
    words = verdict.words | {last: listing.last, 0: listing.first}
    return verdict._replace(violations=(*found[:steps], astray, *found[steps:]), words=words)
