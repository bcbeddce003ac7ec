"""The snakes of the l-infinity metric. Each meets the bound: by the next-push rule, or stored for n = 4."""

from ksnake.builder.methods import stored_snake
from ksnake.builder.ruled import RULE_USES, Ruled
from ksnake.builder.snake import MAX_STREAMED, Snake, uncertified
from ksnake.errors import InputError
from ksnake.spec.linf import linf_bound
from ksnake.spec.linf_rank import linf_rank, linf_unrank
from ksnake.spec.linf_snakes import is_kept, is_twisted, linf_push
from ksnake.spec.permutations import Word, identity
from ksnake.walk import Rule

METHOD = "necklaces"
NO_CERTIFICATE = "no method has a certificate in this metric"


def linf_sizes(n: int) -> dict[str, int]:
    """Return the method that gives the longest l-infinity snake in S_n, with its size."""
    return {"linf4-6" if n == 4 else METHOD: linf_bound(n)}


def linf_snake(n: int, method: str = "best") -> Snake:
    """Return an l-infinity snake in S_n, for n from 3.

    >>> snake = linf_snake(8)
    >>> snake.method, snake.size, snake.successor((2, 3, 4, 5, 6, 7, 8, 1))
    ('necklaces', 2520, (8, 2, 3, 4, 5, 6, 7, 1))
    """
    (best,) = linf_sizes(n)
    name = best if method == "best" else method
    if name == best == METHOD:
        return _OddNecklaces(n) if n % 2 else _Necklaces(n)
    return stored_snake(n, name, "linf", ("best", best))


class _Necklaces(Ruled):
    """The snake of spec/linf_snakes.py."""

    metric = "linf"
    _advice = uncertified("linf_snake", NO_CERTIFICATE, RULE_USES)
    _ranked_instead = "in this metric every odd n has rank and unrank, and even n up to 14"

    def __init__(self, n: int) -> None:
        super().__init__(identity(n), linf_bound(n), METHOD)

    def _holds(self, word: Word) -> bool:
        if not is_kept(word):
            return False
        if not is_twisted(word):
            return True
        if self.size > MAX_STREAMED:
            raise InputError(
                "either this word or the one with 1 and 2, 3 and 4, ... exchanged is a codeword of the linf "
                f"snake in S_{self.n}; only a walk tells which, and that goes up to S_14; an odd n has no "
                "such words"
            )
        return self._tables.rank(word) is not None

    def _push_after(self, word: Word) -> int:
        return linf_push(word)

    def _compiled(self) -> Rule:
        from ksnake.fast.linf_pushes import linf_rule

        return linf_rule(self.n)


class _OddNecklaces(_Necklaces):
    """For odd n, spec/linf_rank.py gives the positions."""

    _advice = uncertified("linf_snake", NO_CERTIFICATE, "rank and unrank")

    def _unrank(self, position: int) -> Word:
        return linf_unrank(self.n, position)

    def _rank(self, word: Word) -> int | None:
        return position if (position := linf_rank(word)) >= 0 else None
