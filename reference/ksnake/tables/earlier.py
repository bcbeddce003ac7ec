"""The snakes of `spec.earlier`, with positions in closed form.

Each codeword is a turn of an *upright* word, which has 1 on top. That word's second symbol names its round,
and the rest, read from the bottom, is a word of the smaller snake. Its n - 1 other turns come just before it.
"""

from collections.abc import Iterator

from ksnake.spec.permutations import Word, identity
from ksnake.spec.sizes import earlier_growth
from ksnake.words import relabel

from .numbered import Flat
from .recursive import C3

BLOCK = 1 << 20


class Earlier(Flat):
    """n - 2 rounds, each with n words for every word of the smaller snake."""

    def __init__(self, n: int) -> None:
        self.smaller = earlier_snake(n - 2)
        self.n, self.size, self.first = n, earlier_growth(n) * self.smaller.size, identity(n)
        self._round = n * self.smaller.size

    def _start(self, r: int) -> Word:
        """Return the first word of round r."""
        return 1, *range(r + 2, self.n), *range(2, r + 2), self.n

    def unrank(self, position: int) -> Word:
        turns = position % self.n
        r, inside = divmod((position + (-turns) % self.n) % self.size, self._round)
        if (inside, turns) == (0, 1):  # between the two t_3, the second symbol is still the old one
            r = (r - 1) % (self.n - 2)
        start = self._start(r)
        upright = start[:2] + tuple(start[-x] for x in reversed(self.smaller.unrank(inside // self.n)))
        return upright[-turns:] + upright[:-turns]

    def rank(self, word: Word) -> int | None:
        turns = word.index(1)
        upright = word[turns:] + word[:turns]
        if (r := upright[1] - 2) == self.n - 2:
            return None
        j = self.smaller.rank(relabel(upright[:1:-1], self._start(r)[::-1], self.first))
        if j is None:
            return None
        r += (j, turns) == (0, 1)
        return (r * self._round + j * self.n - (-turns) % self.n) % self.size

    def blocks(self, start: int, stop: int) -> Iterator[bytes]:
        while start < stop:
            j, skipped = divmod(start % self._round, self.n)
            for block in self._rest_of_round(j):
                yield block[skipped : skipped + stop - start]
                start, skipped = start + len(block) - skipped, 0
                if start >= stop:
                    return

    def _rest_of_round(self, j: int) -> Iterator[bytes]:
        """Yield the pushes of a round from the smaller snake's word j on. The twin of `earlier_step`."""
        n, step = self.n, BLOCK // self.n
        mirrored = bytes((n + 1 - k) % 256 for k in range(256))
        for pushes in self.smaller.blocks(j, self.smaller.size - 1):
            for part in (pushes[k : k + step] for k in range(0, len(pushes), step)):
                block = bytearray([n]) * (n * len(part))
                block[::n] = part.translate(mirrored)
                yield bytes(block)
        yield bytes((3, 3) + (n,) * (n - 2))


def earlier_snake(n: int) -> Flat:
    """Return the snake in S_n, for odd n >= 3.

    >>> snake = earlier_snake(21)
    >>> snake.rank(snake.unrank(10**18))
    1000000000000000000
    """
    return C3 if n == 3 else Earlier(n)
