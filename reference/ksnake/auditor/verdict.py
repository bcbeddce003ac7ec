"""The report on a listing: its judge's verdict, the doubts settled, and hints."""

from functools import partial
from itertools import combinations
from typing import cast

from ksnake.arguments import Metric
from ksnake.errors import InputError
from ksnake.fast import Proved
from ksnake.formats.codewords.doubts import settle
from ksnake.formats.codewords.listing import CONVENTIONS, Listing
from ksnake.formats.options import Options, flags
from ksnake.spec.violations import Violations

from .facts import Hint, Witness, parity_of
from .judges import judge
from .report import Report


def report_on(listing: Listing, metric: Metric, proved: Proved | None = None) -> Report:
    """Return the verdict. Raise if another plausible reading has another.

    `proved` is what proved code has made of the same bytes, if they are a plain file of no snake.
    """
    _require_anchor(listing, metric)
    (found, words, pushes, parities), evidence = judge(listing, metric, proved)
    cyclic = not listing.options.get("open")
    claims = listing.claims
    remote = settle(listing, not found, partial(_passes, metric=metric))
    hints = [Hint(flags(doubt.rival), doubt.question) for doubt in remote]
    return Report(
        n=listing.n,
        size=listing.size,
        violations=found,
        witnesses={j: Witness(words[j], listing.place(j)) for _, pair in found for j in pair},
        pushes=tuple(sorted(pushes | {listing.closing} if cyclic and listing.closing else pushes)),
        parity=parity_of(parities),
        metric=metric,
        cyclic=cyclic,
        reading=listing.notes,
        hints=(*hints, *_hints(listing, metric, found)) if found else (),
        skipped=listing.reading.skipped,
        claims=claims,
        evidence=evidence,
    )


def _require_anchor(listing: Listing, metric: Metric) -> None:
    if metric == "linf" and not listing.reading.anchored:
        raise InputError(
            "pushes without a first codeword say nothing in the linf metric, whose distances change when "
            "symbols are renamed; put the first codeword above them"
        )


def _passes(listing: Listing, metric: Metric) -> bool:
    """Say whether the listing is a snake, without looking for witnesses."""
    _require_anchor(listing, metric)
    if not listing.packed:
        return not judge(listing, metric)[0].violations
    from ksnake.fast.verdict import is_path

    return is_path(listing, metric) and listing.ends_as_asked


def _hints(listing: Listing, metric: Metric, found: Violations) -> list[Hint]:
    """Return the fewest further conventions under which a rejected listing would pass."""
    kinds = {kind for kind, _ in found}
    if listing.of_pushes:
        names = ["reversed", "open"] if metric == "kendall" else [*CONVENTIONS, "open"]
    else:
        names = [*CONVENTIONS, "open"] if "repeat" not in kinds and listing.size > 1 else []
    names = [name for name in names if not listing.options.get(name)]
    opening = listing.opening(1000 if listing.of_pushes and listing.packed else 20)

    def passes(chosen: tuple[str, ...]) -> bool:
        extra = cast(Options, dict.fromkeys(chosen, True))
        if chosen == ("open",) and not (listing.of_pushes and kinds == {"not-closed"}):
            return kinds == {"not-closed"}
        # Each part of a snake is an open one. But pushes that are turned round lead through other words.
        moves = listing.of_pushes and metric == "linf" and (listing.options | extra).get("reversed")
        may_pass = moves or _passes(opening.under(extra | {"open": True}), metric)
        return bool(may_pass) and _passes(listing.under(extra), metric)

    for count in range(1, len(names) + 1):
        if passing := list(filter(passes, combinations(names, count))):
            return [
                Hint(
                    " ".join(f"--{name}" for name in chosen),
                    ", ".join(CONVENTIONS.get(name, "as an open path") for name in chosen),
                )
                for chosen in passing
            ]
    return []
