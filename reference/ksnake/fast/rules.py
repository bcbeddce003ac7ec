"""A kernel that reads pushes off the codewords, as a `Rule`."""

from collections.abc import Callable

from ksnake.spec.permutations import Word
from ksnake.walk import Rule

from .bits import pack, unpack
from .blocks import BLOCK
from .intrinsics import longs


def compiled_rule(kernel: Callable[..., int], *tables: object) -> Rule:
    """The kernel takes (state, n, *tables, out, count), and moves the packed word state[0] along."""

    def follow(word: Word, count: int) -> tuple[bytes, Word]:
        state, pushes = longs(1), bytearray(count)
        state[0] = pack(word)
        kernel(state, len(word), *tables, pushes, count)
        return bytes(pushes), unpack(state[0], len(word))

    return Rule(follow, BLOCK)
