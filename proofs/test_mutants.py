"""The mutation command, but for Lean itself: what it plants, and what it counts as a refusal."""

from collections import Counter
from math import factorial

import pytest

from ksnake.spec import matching, scan
from proofs import callgraph, mutants
from proofs.kernel.samples import functions
from proofs.kernel.translate import translate
from proofs.mutants import Verdict, Workshop
from proofs.mutations import ITEMS, SETTINGS
from proofs.mutations import mutants as plant

SOURCES = callgraph.sources()
ALL = {mutant.name: mutant for mutant in plant(SOURCES)}


def test_a_mutant_differs_at_large_sizes_only():
    names = {"__name__": matching.__name__, "__package__": matching.__package__}
    exec(ALL["matching.undo#1"].source, names)
    assert [i for i in range(2, 43) if names["undo"](i) != matching.undo(i)] == [40, 41, 42]


def mutated(name):
    names = {}
    exec(ALL[name].source, names)
    return names[ALL[name].function]


def test_a_mutant_of_the_scan_differs_at_a_late_byte_a_high_rank_or_13_cells():
    """The theorems allow each of those, so Lean has a true fault to find."""

    def size(scan_bytes, count):
        return scan_bytes(b" " * (count - 1) + b"\n", count, [0], bytearray(8192), bytearray(count + 2))

    late = mutated("scan.scan_bytes#late-line-end-missed")
    assert [size(late, ITEMS), size(late, ITEMS + 1), size(scan.scan_bytes, ITEMS + 1)] == [1, 0, 1]

    def bitmap(set_bit, rank):
        set_bit(found := Counter(), rank)
        return found

    high, ranks = mutated("scan.set_bit#2"), (factorial(12), 2**32, factorial(13) - 1)
    assert [bitmap(high, rank) == bitmap(scan.set_bit, rank) for rank in ranks] == [True, True, False]
    wide = mutated("scan.holds_word#1")
    assert [wide(range(1, n + 1), n) for n in (12, 13)] == [1, 0]


def test_each_function_of_the_scan_has_its_test_of_size():
    assert set(SETTINGS["small"]) == {function.__name__ for function in functions(scan)}


def test_the_translator_accepts_each_kind_of_mutant():
    """So it is Lean that refuses them. The mutants of one function share their test of size."""
    sound = translate(SOURCES)
    kinds = {(m.module, m.name.partition("#")[2].isdigit() or m.name): m for m in ALL.values()}
    for mutant in (m for m in ALL.values() if m.module == "scan"):
        assert translate({"scan": mutant.source})["scan"] != sound["scan"]
    for mutant in kinds.values():
        assert translate({**SOURCES, mutant.module: mutant.source}) != sound


def test_each_listed_survivor_is_a_mutant():
    assert set(SETTINGS["survivors"]) <= set(ALL)


@pytest.fixture
def workshop(tmp_path, monkeypatch):
    """A workshop whose Lean gives a mutant the errors in `workshop.planned`, and notes what it checks."""
    found = Workshop({}, tmp_path)
    found.planned, found.checked = {}, []
    monkeypatch.setattr(found, "prepare", lambda module: None)

    def errors(module, text):
        if module == "Spec.Matching":
            found.sound = text == found.texts[module]
        found.checked += [] if found.sound else [module]
        return [] if found.sound else found.planned.get(module, [])

    monkeypatch.setattr(found, "errors", errors)
    for module in found.texts:
        found.path("sound", module).touch()
    return found


def judged(workshop, tmp_path):
    ((_, verdict),) = mutants.verdicts([ALL["matching.undo#1"]], workshop, tmp_path / "log")
    return verdict


NEAR = "Proofs.Meaning.Matching"
TIMEOUT = (20, "(deterministic) timeout at `whnf`")


@pytest.mark.parametrize(
    ("planned", "fate", "module"),
    [
        ({}, "survived", ""),
        ({NEAR: [(20, "unsolved goals")]}, "refused", NEAR),
        ({"Front": [(90, "type mismatch")]}, "refused", "Front"),
        ({"Spec.Matching": [(20, "type mismatch")]}, "ill-typed", "Spec.Matching"),
        ({NEAR: [(1, "object file does not exist")]}, "ill-typed", NEAR),
        ({NEAR: [TIMEOUT, (30, "Unknown constant `undo_eq`")]}, "timeout", NEAR),
        ({NEAR: [(0, "out of time or memory")]}, "timeout", NEAR),
        ({NEAR: [TIMEOUT, (30, "unsolved goals")]}, "refused", NEAR),
    ],
)
def test_only_an_error_in_a_proof_is_a_refusal(workshop, tmp_path, planned, fate, module):
    workshop.planned = planned
    assert judged(workshop, tmp_path)[:2] == (fate, module)


def test_an_error_that_comes_of_skipping_proofs_is_no_refusal(workshop, tmp_path, monkeypatch):
    monkeypatch.setattr(workshop, "errors", lambda _, text: [(20, "no goals")] if "byAsSorry" in text else [])
    assert judged(workshop, tmp_path) == Verdict("survived")


def test_it_stops_at_the_first_error_and_resumes_until_the_proof_changes(workshop, tmp_path):
    workshop.planned = {NEAR: [(20, "unsolved goals")]}
    verdict = judged(workshop, tmp_path)
    assert workshop.checked == ["Spec.Matching", NEAR]
    workshop.planned = {}
    workshop.texts["Front"] += "\n"
    assert judged(workshop, tmp_path) == verdict
    workshop.texts[NEAR] += "\n"
    assert judged(workshop, tmp_path) == Verdict("survived")
