"""The rule for input that can be read in two ways."""

from collections.abc import Callable

from ksnake.errors import InputError
from ksnake.formats.attempt import Doubt
from ksnake.formats.options import flags
from ksnake.spec.violations import broken_steps, repeats

from .listing import Listing


def settle(listing: Listing, own: bool, passes: Callable[[Listing], bool]) -> list[Doubt]:
    """Raise if a well-formed rival has another verdict than `own`. Return the remote rivals that pass."""
    remote = []
    for doubt in listing.reading.doubts:
        if own and doubt.weight != "equal":
            continue
        try:
            if (other := passes(rival := listing.rival(doubt))) or own:
                rival.scan()
        except InputError:
            continue
        if other == own and (not own or (rival.n, rival.size) == (listing.n, listing.size)):
            continue
        if doubt.weight != "remote":
            choice = f"{flags(doubt.chosen)} or {flags(doubt.rival)}"
            raise InputError(f"{doubt.question} The verdict depends on it: pass {choice}")
        remote.append(doubt)
    return remote


def vet(listing: Listing) -> None:
    """Raise if the listing is malformed or ambiguous. With no metric at hand, ask for a Gray code."""
    listing.scan()
    if any(doubt.weight != "remote" for doubt in listing.reading.doubts):
        settle(listing, _is_code(listing), _is_code)


def _is_code(listing: Listing) -> bool:
    if listing.packed:
        from ksnake.fast.verdict import is_path

        linked = is_path(listing, None)
    else:
        words = listing.words()
        linked = not (broken_steps(words) or repeats(words))
    return linked and listing.ends_as_asked
