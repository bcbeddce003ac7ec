"""The compiled path against its twins in `spec/` and the plain path, on valid and on damaged input.

Blocks and caps are shrunk, so that short sequences cross every boundary and take every route.
"""

import io
from contextlib import contextmanager
from itertools import accumulate, islice, permutations
from math import factorial
from types import SimpleNamespace
from unittest.mock import patch

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ksnake
from ksnake import fast
from ksnake.auditor import judges
from ksnake.fast import bits, blocks, packed, seams, verdict
from ksnake.fast.intrinsics import longs
from ksnake.fast.keys import KeySet, keys_of
from ksnake.formats import WRITABLE
from ksnake.formats.codewords import listing
from ksnake.formats.writing import writer
from ksnake.spec.hypertree import nearly_spanning_tree
from ksnake.spec.linf import linf_violations
from ksnake.spec.permutations import identity, parity, push, swap
from ksnake.spec.sizes import direct_size
from ksnake.spec.violations import violations
from ksnake.tables.direct import chain_tree, direct_first, direct_skeleton, switches
from ksnake.walk import Given
from ksnake.words import push_between

SNAKES = [ksnake.build(n, method) for n, method in [(4, "best"), (5, "recursive"), (6, "best"), (6, "even")]]
SNAKES += [ksnake.build(n, metric="linf") for n in (4, 5, 6)]
METRICS = st.sampled_from(["kendall", "linf"])
CONVENTIONS = st.dictionaries(
    st.sampled_from(["reversed", "inverted", "mirrored", "open", "keep_last"]), st.just(True), max_size=3
)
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


class Walk:
    def __init__(self, first, pushes):
        self.first, self.size, self._pushes = first, len(pushes), bytes(pushes)

    def blocks(self):
        return iter(pieces(self._pushes, 7))


@st.composite
def push_sequences(draw):
    """A random walk, or a snake from any first word, with up to three pushes changed, added or dropped."""
    if draw(st.booleans()):
        first = draw(WORDS)
        allowed = draw(st.lists(st.integers(2, len(first)), min_size=1, max_size=4))
        return first, draw(st.lists(st.sampled_from(allowed), min_size=1, max_size=150))
    snake = draw(st.sampled_from(SNAKES))
    n = draw(st.just(snake.n) | st.integers(snake.n, 16))
    first = draw(st.just(snake.first + identity(n)[snake.n :]) | st.permutations(identity(n)).map(tuple))
    pushes = list(snake.pushes())
    for _ in range(draw(st.integers(0, 3))):
        at = draw(st.integers(0, len(pushes) - 1))
        pushes[at : at + draw(st.integers(0, 1))] = draw(st.lists(st.integers(2, snake.n), max_size=2))
    return first, pushes


@st.composite
def linf_near(draw, word):
    """The word with some pairs of successive symbols exchanged."""
    names = identity(len(word))
    for x in draw(st.sets(st.integers(1, len(word) - 1))):
        names = swap(names, x) if names[x - 1 : x + 1] == (x, x + 1) else names
    return tuple(names[x - 1] for x in word)


@st.composite
def word_sequences(draw):
    """The words of a push sequence, with up to twelve swapped, copied from elsewhere or replaced."""
    first, pushes = draw(push_sequences())
    words = list(accumulate(pushes[:-1], push, initial=first))
    for _ in range(draw(st.sampled_from([0, 1, 2, 12]))):
        other = draw(st.sampled_from(words))
        near = st.integers(1, len(first) - 1).map(lambda i, word=other: swap(word, i))
        words[draw(st.integers(0, len(words) - 1))] = draw(
            st.just(other) | near | linf_near(other) | st.permutations(first).map(tuple)
        )
    return words


@settings(max_examples=300)
@given(word_sequences(), METRICS, BLOCKS, CAPS, st.integers(0, 400))
def test_both_judges_give_the_verdict_of_spec(words, metric, block, caps, guess):
    found = (linf_violations if metric == "linf" else violations)(tuple(words))
    named = {j: words[j] for violation in found for j in violation.positions}
    wanted = (found, named, set(map(push_between, words, words[1:])) - {None}, set(map(parity, words)))
    held = [buffer(map(bits.pack, piece)) for piece in pieces(words, block)]
    source = SimpleNamespace(
        n=len(words[0]), of_pushes=False, used=0, expected=guess, blocks=lambda _: iter(held)
    )
    with patch.multiple(verdict, **caps):
        assert verdict.judge(source, metric) == wanted
        assert verdict.is_path(source, metric) == all(kind == "not-closed" for kind, _ in found)
    spelled = listing.Listing(Given(words[0], "words", lambda: [words]), {"keep_last": True}, None, 0, False)
    for is_short in (False, True):
        with patch.object(judges, "is_short", return_value=is_short):
            assert judges._searched(spelled, metric) == (wanted, is_short)


@pytest.mark.parametrize("n", [2, 3, 4, 5, 6])
def test_every_word_has_just_its_linf_neighbours(n):
    """One pair at a time, so that no neighbour can hide behind the first ten."""
    word = identity(n)[1::2] + identity(n)[::2]
    for other in permutations(identity(n)):
        source = SimpleNamespace(
            n=n,
            of_pushes=False,
            used=0,
            expected=2,
            blocks=lambda _, o=other: [buffer(map(bits.pack, (word, o)))],
        )
        close = ("too-close", (0, 1)) in verdict.judge(source, "linf").violations
        assert close == (max(abs(a - b) for a, b in zip(word, other)) == 1)


@contextmanager
def compiled(block, held):
    """Send the shortest input down the compiled path. Past `held` codewords, none stay in memory."""
    with (
        patch.object(fast, "MIN_SIZE", 1),
        patch.object(writer, "BULK_SIZE", 1),
        patch.object(blocks, "BLOCK", block),
        patch.object(listing, "HELD", held),
        patch.object(packed, "IN_MEMORY", 8 * held + 1),  # 0 would mean no limit
    ):
        yield


def outcome(function, *arguments, **options):
    try:
        return function(*arguments, **options)
    except ksnake.InputError as error:
        return str(error)


@st.composite
def sources(draw):
    """A walk, or codewords that may be in another convention or end with the first again."""
    if draw(st.booleans()):
        return Walk(*draw(push_sequences()))
    words = draw(word_sequences())
    words += words[: draw(st.integers(0, 1))]
    if draw(st.booleans()):
        words = [tuple(word.index(x) + 1 for x in sorted(word)) for word in words]
    return [word[::-1] for word in words] if draw(st.booleans()) else words[:: draw(st.sampled_from([1, -1]))]


@settings(max_examples=120)
@given(sources(), METRICS, CONVENTIONS, st.sampled_from([5, 1000]), st.sampled_from([0, 20, 1000]))
def test_both_paths_give_the_same_report(source, metric, options, block, held):
    def report():
        found = ksnake.audit(source, metric=metric, structure=True, left_out=small, **options)
        return found, found.reading

    small = len(source.first if isinstance(source, Walk) else source[0]) <= 7
    wanted = outcome(report)
    with compiled(block, held):
        assert outcome(report) == wanted


@settings(max_examples=120)
@given(sources(), st.sampled_from([*WRITABLE, "pushes", "pushes"]), CONVENTIONS, BLOCKS, st.integers(0, 99))
def test_both_paths_write_the_same_bytes(source, to, options, block, held):
    def written():
        return ksnake.convert(source, stream := io.BytesIO(), to, **options), stream.getvalue()

    wanted = outcome(written)
    with compiled(block, held):
        assert outcome(written) == wanted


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


@pytest.mark.parametrize("n", [5, 7, 9, 11])
def test_seam_blocks_are_the_direct_skeleton(n):
    size = min(direct_size(n), 300_000)
    got = seams.seam_rule(n, nearly_spanning_tree(n), switches(chain_tree(n))).blocks(direct_first(n), size)
    assert b"".join(got) == bytes(islice(direct_skeleton(n, chain_tree(n)), size))
