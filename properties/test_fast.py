"""The tuned path against its twins in `core/`, on valid and on damaged input.

Blocks and caps are shrunk, so that short sequences cross every boundary and take every route.
"""

from itertools import accumulate, islice, permutations
from math import factorial
from types import SimpleNamespace
from unittest.mock import patch

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ksnake
from ksnake.core.direct import chain_tree, direct_first, direct_skeleton, switches
from ksnake.core.hypertree import nearly_spanning_tree
from ksnake.core.permutations import identity, parity, push, push_between, swap
from ksnake.core.sizes import direct_size
from ksnake.core.violations import Violation, violations
from ksnake.fast import bits, blocks, output, seams, verdict
from ksnake.fast.keys import KeySet, keys_of
from ksnake.fast.native import longs
from ksnake.fast.sources import PushSource

SNAKES = [ksnake.build(n, method) for n, method in [(4, "best"), (5, "recursive"), (6, "best"), (6, "even")]]
CELLS = st.integers(2, 16)
WORDS = CELLS.flatmap(lambda n: st.permutations(identity(n)).map(tuple))
BLOCKS = st.sampled_from([1, 3, 16, 1000])
CAPS = st.fixed_dictionaries(
    {"FEW_WORDS": st.sampled_from([0, 4, 1000]), "FEW_PAIRS": st.sampled_from([1, 20, 1000])}
)


def buffer(values):
    values = list(values)
    result = longs(len(values))
    for j, value in enumerate(values):
        result[j] = value
    return result


def pieces(items, length):
    return [items[k : k + length] for k in range(0, len(items), length)]


def walk_of(first, pushes, length=7):
    return SimpleNamespace(first=first, size=len(pushes), blocks=lambda: iter(pieces(bytes(pushes), length)))


@st.composite
def push_sequences(draw):
    """A random walk, or a snake from any first word, with up to three pushes changed, added or dropped."""
    if draw(st.booleans()):
        first = draw(WORDS)
        allowed = draw(st.lists(st.integers(2, len(first)), min_size=1, max_size=4))
        return first, draw(st.lists(st.sampled_from(allowed), min_size=1, max_size=150))
    snake = draw(st.sampled_from(SNAKES))
    first = tuple(draw(st.permutations(identity(draw(st.integers(snake.n, 16))))))
    pushes = list(snake.pushes())
    for _ in range(draw(st.integers(0, 3))):
        at = draw(st.integers(0, len(pushes) - 1))
        pushes[at : at + draw(st.integers(0, 1))] = draw(st.lists(st.integers(2, snake.n), max_size=2))
    return first, pushes


@st.composite
def word_sequences(draw):
    """The words of a push sequence, with up to twelve swapped, copied from elsewhere or replaced."""
    first, pushes = draw(push_sequences())
    words = list(accumulate(pushes[:-1], push, initial=first))
    for _ in range(draw(st.sampled_from([0, 1, 2, 12]))):
        other = draw(st.sampled_from(words))
        near = st.integers(1, len(first) - 1).map(lambda i, word=other: swap(word, i))
        words[draw(st.integers(0, len(words) - 1))] = draw(
            st.just(other) | near | st.permutations(first).map(tuple)
        )
    return words


def expected(words, found, pushes):
    odd = sum(map(parity, words))
    named = {j: words[j] for violation in found for j in violation.positions}
    return verdict.Verdict(tuple(found), named, tuple(sorted(set(pushes) - {None})), len(words) - odd, odd)


@settings(max_examples=150)
@given(word_sequences(), BLOCKS, CAPS, st.integers(0, 400))
def test_words_get_the_verdict_of_core(words, block, caps, guess):
    packed = [buffer(map(bits.pack, piece)) for piece in pieces(words, block)]
    source = SimpleNamespace(
        n=len(words[0]), expected=guess, blocks=lambda _: iter(packed), steps=lambda: None
    )
    with patch.multiple(verdict, **caps):
        got = verdict.judge(source)
    assert got == expected(words, violations(words), map(push_between, words, words[1:] + words[:1]))


@settings(max_examples=150)
@given(push_sequences(), BLOCKS, CAPS, st.integers(0, 400))
def test_pushes_get_the_verdict_of_core(sequence, block, caps, guess):
    first, pushes = sequence
    *words, end = accumulate(pushes, push, initial=first)
    found = [Violation("not-closed", (len(words) - 1, 0))] if end != first else []
    found += [violation for violation in violations(words) if violation.kind != "not-closed"]
    with patch.multiple(verdict, **caps):
        got = verdict.judge(PushSource(first, guess, lambda _: pieces(bytes(pushes), block)))
    assert got == expected(words, found, pushes)


@given(WORDS)
def test_packing_loses_nothing(word):
    assert bits.unpack(buffer([bits.pack(word)])[0], 16) == word + identity(16)[len(word) :]


@pytest.mark.parametrize("n", range(2, 9))
def test_keys_number_every_word_once_with_the_even_ones_first(n):
    words = list(permutations(identity(n)))
    keys, odd = keys_of(buffer(map(bits.pack, words)), n)
    assert sorted(keys) == list(range(factorial(n)))
    assert [key >= odd for key in keys] == list(map(parity, words))


@given(CELLS.flatmap(lambda n: st.lists(st.permutations(identity(n)).map(tuple), min_size=1, max_size=40)))
def test_compiled_keys_follow_the_table_of_inversions(words):
    n = len(words[0])
    ranks = [sum(factorial(k) * sum(a > word[k] for a in word[:k]) for k in range(n)) for word in words]
    wanted = [rank // 2 + parity(word) * factorial(n) // 2 for rank, word in zip(ranks, words)]
    assert keys_of(buffer(map(bits.pack, words)), n)[0].tolist() == wanted


@given(st.lists(st.lists(st.integers(0, 300).map(lambda k: k * 133), max_size=60), max_size=12))
def test_a_key_set_grows_from_a_hash_table_into_a_bitmap(batches):
    members, seen = KeySet(8, 1), set()
    for batch in batches:
        repeats = [j for j, key in enumerate(batch) if key in seen or key in batch[:j]]
        assert members.add(buffer(batch), 10) == repeats[:10]
        seen.update(batch)
    assert members.layout[1] == 0 or len(seen) <= 128


@given(push_sequences(), BLOCKS, st.integers(1, 50))
def test_bulk_output_spells_the_same_walk(sequence, block, per_line):
    first, pushes = sequence
    words, walk = list(accumulate(pushes[:-1], push, initial=first)), walk_of(first, pushes)
    with patch.object(blocks, "BLOCK", block):
        assert b"".join(output.word_bytes(walk)) == b"".join(map(bytes, words))
        text = b"".join(output.word_text(walk, b", ", b"],\n [")).decode()
        assert text == "".join(", ".join(map(str, word)) + "],\n [" for word in words)
        text = b"".join(output.push_text(walk, per_line)).decode()
        assert text == "".join(" ".join(map(str, line)) + "\n" for line in pieces(pushes, per_line))


@pytest.mark.parametrize("n", [5, 7, 9, 11])
def test_seam_blocks_are_the_direct_skeleton(n):
    size = min(direct_size(n), 300_000)
    got = seams.seam_blocks(direct_first(n), size, nearly_spanning_tree(n), switches(chain_tree(n)))
    assert b"".join(got) == bytes(islice(direct_skeleton(n, chain_tree(n)), size))
