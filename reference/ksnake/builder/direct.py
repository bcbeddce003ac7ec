"""The snakes of Section V, and the recursive ones that start from them."""

from collections.abc import Iterable

from ksnake.builder.ruled import RULE_USES, Ruled
from ksnake.builder.snake import MAX_STREAMED, Snake, uncertified
from ksnake.spec import explicit
from ksnake.spec.hypertree import nearly_spanning_tree
from ksnake.spec.permutations import Word
from ksnake.spec.sizes import direct_size, recursive_size
from ksnake.tables import direct as searched
from ksnake.tables.explicit import joins_near, switches
from ksnake.tables.numbered import Numbered
from ksnake.tables.recursive import recursive_snake
from ksnake.walk import Rule

MAX_CERTIFIED = 9  # a certificate lists its start, and that of S_11 is past its limits
LAST_SEARCHED = 13  # up to here `direct` has a released order, which its searched chain tree gives


class Direct(Ruled):
    """The direct construction on the chain tree in closed form, for every odd n."""

    _advice = uncertified("conjecture_1", "--method perfect has a certificate", RULE_USES)
    _ranked_instead = "the methods perfect and recursive, with --from up to 13, rank for every odd n"

    def __init__(self, n: int, method: str) -> None:
        super().__init__(searched.direct_first(n), direct_size(n), method)

    def _holds(self, word: Word) -> bool:
        return explicit.is_codeword(word, self.n)

    def _push_after(self, word: Word) -> int:
        return explicit.next_push(word, joins_near(word))

    def _switches(self) -> Iterable[Word]:
        """Return the words at which the connections of the tree are made, for the compiled rule."""
        return switches(self.n)

    def _compiled(self) -> Rule:
        from ksnake.fast.seams import seam_rule

        return seam_rule(self.n, nearly_spanning_tree(self.n), self._switches())


class Searched(Direct):
    """The same on the chain tree that a search finds."""

    def _holds(self, word: Word) -> bool:
        return searched.is_codeword(word)

    def _push_after(self, word: Word) -> int:
        return self.n if word[-3:] in joins_near(word) or searched.is_switch(word) else self.n - 2

    def _switches(self) -> Iterable[Word]:
        return searched.switches(searched.chain_tree(self.n))


def direct_snake(n: int, method: str) -> Direct:
    """Return what the method `direct` gives, under the given name."""
    return Searched(n, method) if n <= LAST_SEARCHED else Direct(n, method)


class FromDirect(Snake):
    """Theorem 8 applied to a direct snake until it reaches S_n."""

    def __init__(self, n: int, start: Direct, method: str) -> None:
        super().__init__(n, recursive_size(n, start.n, start.size), method, self._grow)
        self._start, self.certified = start, start.n <= MAX_CERTIFIED
        self.first = searched.direct_first(n)  # the recursion starts each snake at the same word
        if not self.certified:
            uses = "rank and unrank" if start.size <= MAX_STREAMED else "`size` and `first` of ksnake.build"
            instead = f"--from {MAX_CERTIFIED} and --method perfect have a certificate"
            self._advice = uncertified("theorem_8, given its start,", instead, uses)

    def _grow(self) -> Numbered:
        return recursive_snake(self.n, self._start._checkpoints())

    def _opening(self) -> list[tuple[Word, int]]:
        return super()._opening() if self.certified else []  # a step may walk the whole start
