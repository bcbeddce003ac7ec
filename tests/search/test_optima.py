"""What the search proves, and that it claims no more than it has proved."""

from itertools import combinations, permutations
from math import factorial

import pytest

from ksnake.auditor import audit
from ksnake.builder import build
from ksnake.finder import NoSnakeFound, search
from ksnake.finder.symmetry import show

PATIENCE = 900  # seconds; far more than any of these needs, so that a busy machine fails none


def assert_optimal(result, size):
    report = audit(list(result), metric=result.metric)
    assert (report.valid, report.size) == (True, size)
    assert (result.status, result.bound) == ("optimal", size)
    assert (result.symmetry, result.allowed_pushes) == ("none", tuple(range(2, result.n + 1)))


@pytest.mark.parametrize(("n", "size"), [(3, 3), (4, 8), (5, 57)])
def test_kendall_optima(n, size, monkeypatch):
    """CP-SAT finds the optima that Lean proves, when it is told no bound but n!."""
    monkeypatch.setattr("ksnake.finder.size_bound", lambda n, metric: factorial(n))
    assert_optimal(search(n, seconds=PATIENCE), size)


@pytest.mark.parametrize(("n", "size"), [(4, 8), (5, 57)])
def test_the_search_stops_at_the_proved_bound(n, size, monkeypatch):
    monkeypatch.setattr("ksnake.finder.exact.run", lambda plan: (pytest.fail("it went on") for _ in [plan]))
    assert_optimal(search(n, start=build(n), seconds=PATIENCE), size)


@pytest.mark.parametrize(("n", "bound"), [(6, 356), (8, 20144)])
def test_the_search_shows_the_proved_bound(n, bound):
    seen = []
    result = search(n, start=build(n), target=1, watch=lambda *pair: seen.append(pair))
    assert (result.status, result.bound, seen) == ("found", bound, [(build(n).size, bound)])


@pytest.mark.parametrize(
    ("n", "size"),
    [(3, 3), (4, 6), (5, 30), (6, 90), (7, 630), pytest.param(9, 22680, marks=pytest.mark.slow)],
)
def test_packing_finds_the_linf_optima(n, size):
    assert_optimal(search(n, metric="linf", strategy="packing", seconds=PATIENCE), size)


@pytest.mark.parametrize(("n", "size"), [(3, 3), (5, 30), (6, 90), (7, 630), (8, 2520), (9, 22680)])
def test_the_linf_search_stops_at_the_construction(n, size):
    seen = []
    result = search(n, metric="linf", pushes=(n - 1, n), watch=lambda *pair: seen.append(pair))
    assert (result.status, result.strategy, seen) == ("optimal", "construction", [(0, size), (size, size)])


def test_the_construction_replaces_a_shorter_start_and_yields_to_restrictions():
    ring = [(1, 2, 3, 4, 5)[k:] + (1, 2, 3, 4, 5)[:k] for k in range(5, 0, -1)]
    assert_optimal(search(5, metric="linf", start=ring), 30)
    assert search(4, metric="linf", seconds=PATIENCE).strategy == "packing"
    assert search(5, metric="linf", pushes=(3, 5), target=1, seconds=PATIENCE).strategy == "exact"
    assert search(5, metric="linf", symmetry="(1 3 5 2 4)", target=1, seconds=PATIENCE).strategy == "exact"


@pytest.mark.parametrize(("n", "size"), [(4, 6), (5, 30)])
def test_the_exact_model_agrees_on_the_linf_optima(n, size):
    assert_optimal(search(n, metric="linf", strategy="exact", seconds=PATIENCE), size)


def test_meeting_the_bound_is_optimal_whatever_the_restrictions():
    result = search(7, seconds=PATIENCE)
    assert (result.size, result.status, result.symmetry) == (2520, "optimal", "(1 2 3 4 5)")


@pytest.mark.parametrize("options", [{"pushes": (4,)}, {"symmetry": "(1 2 3)"}])
def test_a_restricted_proof_is_not_called_optimal(options):
    result = search(4, **options)
    assert (result.status, result.restricted_bound, result.bound) == ("restricted-optimal", result.size, 8)


def test_stopping_early_proves_nothing():
    result = search(5, target=3)
    assert result.status == "found"
    assert result.bound == 57


def too_close(a, b, metric):
    if metric == "linf":
        return all(abs(x - y) <= 1 for x, y in zip(a, b))
    return sum((a.index(x) < a.index(y)) != (b.index(x) < b.index(y)) for x, y in combinations(a, 2)) <= 1


def longest_by_brute_force(metric, pushes, names):
    """Try every walk from every word, carrying along the walk's images under the relabelling."""
    words = list(permutations(sorted(names)))
    near = {a: {b for b in words if too_close(a, b, metric)} for a in words}

    def images(word):
        found = [word]
        while (image := tuple(names[x - 1] for x in found[-1])) != word:
            found.append(image)
        return found

    def closes_as_one_cycle(first, end):
        rename, word, rounds = dict(zip(first, end)), end, 1
        while word != first:
            word, rounds = tuple(map(rename.get, word)), rounds + 1
        return end in images(first) and rounds == len(images(first))

    def extend(first, word, banned, size):
        for image in images(word):
            if image in banned:
                return 0
            banned, size = banned | near[image], size + 1
        following = [(word[i - 1], *word[: i - 1], *word[i:]) for i in pushes]
        return max(
            size if closes_as_one_cycle(first, w) else extend(first, w, banned, size) for w in following
        )

    return max(extend(first, first, frozenset(), 0) for first in words)


def proved_longest(metric, pushes, names):
    try:
        result = search(len(names), metric=metric, pushes=pushes, symmetry=show(names), strategy="exact")
    except NoSnakeFound as outcome:
        assert str(outcome).startswith("there is no snake")
        return 0
    assert result.size == result.restricted_bound
    return result.size


@pytest.mark.parametrize("metric", ["kendall", "linf"])
@pytest.mark.parametrize("pushes", [p for k in (1, 2, 3) for p in combinations((2, 3, 4), k)])
def test_every_symmetry_of_s4_against_brute_force(metric, pushes):
    for names in permutations((1, 2, 3, 4)):
        assert proved_longest(metric, pushes, names) == longest_by_brute_force(metric, pushes, names), names


@pytest.mark.parametrize("metric", ["kendall", "linf"])
@pytest.mark.parametrize("pushes", [(3, 5), (4, 5)])
@pytest.mark.parametrize("names", [(2, 3, 4, 5, 1), (3, 4, 5, 2, 1)])
def test_symmetries_of_s5_against_brute_force(metric, pushes, names):
    assert proved_longest(metric, pushes, names) == longest_by_brute_force(metric, pushes, names)
