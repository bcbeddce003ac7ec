"""The heuristic strategies, their parts, and what the search does around any strategy."""

from itertools import combinations, permutations
from random import Random

import pytest

import ksnake
from ksnake.auditor import audit
from ksnake.errors import InputError, KsnakeError
from ksnake.finder import exact, path_joining, path_table, search
from ksnake.finder.metrics import cliques
from ksnake.finder.plan import Found
from ksnake.spec.linf import linf_distance
from ksnake.spec.matching import apply
from ksnake.spec.permutations import identity, push
from ksnake.words import walk

PATIENCE = 900


@pytest.mark.parametrize("n", [3, 4, 5, 6, 7])
def test_the_linf_cliques_are_cliques_and_hold_every_neighbour(n):
    word = tuple(Random(n).sample(identity(n), n))
    found = list(cliques(word, "linf"))
    assert all(linf_distance(a, b) == 1 for clique in found for a, b in combinations(clique, 2))
    assert set().union(*found) == {other for other in permutations(word) if linf_distance(word, other) <= 1}
    assert max(map(len, found)) == 2 ** (n // 2)


@pytest.mark.parametrize(
    ("n", "symmetry", "target"),
    [(6, "auto", 321), (6, "none", 305), (8, "auto", 20_040), (8, "(1 5)(2 4)(3 8)(6 7)", 20_000)],
)
def test_crossings_beat_the_even_construction(n, symmetry, target):
    result = search(n, symmetry=symmetry, target=target, seconds=PATIENCE)
    assert (result.strategy, result.status) == ("crossings", "found")
    assert result.size >= target > ksnake.build(n, "even").size
    assert audit(list(result)).valid


def assert_path(pushes, end, dropped):
    start = identity(len(end))
    words = [*walk(start, pushes), apply(start, pushes)]
    assert words[-1] == end
    assert len(set(words)) == len(words)
    assert dropped.isdisjoint(words)


def test_the_path_table_agrees_with_backtracking():
    dropped = set(path_table.WORDS) - set(walk(identity(5), list(ksnake.build(5).pushes())[:52]))
    longest = {}

    def extend(word, seen):
        longest[word] = max(longest.get(word, 0), len(seen))
        for following in {push(word, 3), push(word, 5)} - seen - dropped:
            extend(following, seen | {following})

    extend(identity(5), {identity(5)})
    long_enough = {end: size for end, size in longest.items() if size >= path_table.SHORTEST}
    assert long_enough
    for end in path_table.WORDS:
        if end in long_enough:
            assert path_table.estimate(end, dropped) == long_enough[end]
            assert_path(path_table.path(end, dropped), end, dropped)
        else:
            assert path_table.path(end, dropped) == ()


@pytest.mark.parametrize("seed", range(3))
def test_joined_paths_meet_the_flow_bound(seed):
    end, *others = Random(seed).sample(path_joining.WORDS[1:], 8)
    pushes = path_joining.path(end, set(others))
    assert_path(pushes, end, set(others))
    assert len(pushes) + 1 == path_joining.estimate(end, set(others))


@pytest.mark.parametrize(
    ("n", "options", "target"),
    [
        (5, {}, 50),
        (5, {"metric": "linf"}, 24),
        (6, {"symmetry": "(1 2 3)(4 5 6)"}, 150),
        (6, {"start": ksnake.build(6, "even")}, 281),
    ],
)
def test_lns_grows_a_snake(n, options, target):
    result = search(n, strategy="lns", target=target, seconds=PATIENCE, **options)
    assert result.size >= target
    assert audit(list(result), metric=result.metric).valid


def test_lns_keeps_the_symmetry_of_its_start():
    start = search(6, strategy="lns", symmetry="(1 2 3)(4 5 6)", target=30)
    result = search(6, start=start, symmetry="(1 2 3)(4 5 6)", target=start.size + 1, seconds=PATIENCE)
    assert result.strategy == "lns"
    assert result.size > start.size
    assert result.skeleton == result.skeleton[: result.size // 3] * 3


def test_a_start_is_kept_if_nothing_is_longer():
    start = list(walk((4, 2, 1, 3), (3, 4) * 4))
    result = search(4, start=start)
    assert (list(result), result.status) == (start, "optimal")


def test_a_start_is_beaten_if_it_can_be():
    result = search(4, start=list(walk(identity(4), (3, 3, 3))))
    assert (result.size, result.status) == (8, "optimal")


def test_the_seed_decides_the_course():
    first, again, other = (search(7, metric="linf", strategy="packing", seed=k).skeleton for k in (1, 1, 2))
    assert first == again != other


def test_the_watcher_sees_the_size_rise_and_the_bound_fall():
    seen = []
    search(4, pushes=[4], watch=lambda *pair: seen.append(pair))
    sizes, bounds = map(list, zip(*seen))
    assert (seen[0], seen[-1]) == ((0, 8), (4, 4))
    assert (sizes, bounds) == (sorted(sizes), sorted(bounds, reverse=True))


def test_the_time_budget_ends_a_search_that_would_never_end():
    result = search(6, start=ksnake.build(6), seconds=0.5)
    assert (result.status, result.interrupted) == ("found", False)
    assert result.size >= ksnake.build(6).size


@pytest.mark.parametrize(
    "events",
    [[Found(identity(4), (2, 2))], [Found(identity(4), (4, 4, 4))], [Found(identity(4), (4,) * 4), 3]],
)
def test_a_wrong_snake_or_bound_never_reaches_the_caller(monkeypatch, events):
    monkeypatch.setattr(exact, "run", lambda plan: (event for event in events))
    with pytest.raises(KsnakeError, match="fails the audit"):
        search(4)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"n": "4"}, "n must be an integer"),
        ({"n": 4, "metric": "ulam"}, "kendall or linf"),
        ({"n": 4, "strategy": "luck"}, "the strategy must be auto"),
        ({"n": 4, "pushes": ()}, "at least one push"),
        ({"n": 4, "symmetry": (2, 1, 3, 4)}, "the symmetry must be"),
        ({"n": 4, "start": ksnake.build(21)}, "the start is in S_21"),
    ],
)
def test_a_wrong_argument_names_its_cause(options, message):
    with pytest.raises(InputError, match=message):
        search(**options)
