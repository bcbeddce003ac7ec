"""CHECKS.md cannot drift from the code and its checks."""

import inspect
import re
import subprocess
import sys

import pytest

import ksnake
from proofs.ledger import NUMBERED, ROOT, exists, faults, resolve, rows

LEDGER = (ROOT / "CHECKS.md").read_text("utf-8")


def by_function(outcomes):
    """Merge the cases of each parametrised test: it passes if all of them do."""
    merged = {}
    for case, passed in outcomes:
        name = case.partition("[")[0]
        merged[name] = merged.get(name, True) and passed
    return merged


def test_the_ledger_is_true(outcomes):
    """This runs last and goes by what has passed. Proofs that the run left out are run now."""
    passed = by_function(outcomes.items())
    cited = {proof + suffix for row in rows(LEDGER) for proof in row.proofs() for suffix in ("", "_twin")}
    if left_out := sorted(filter(exists, cited - passed.keys())):
        command = [sys.executable, "-m", "pytest", "--verbose", "--color=no", *left_out]
        shown = subprocess.run(command, cwd=ROOT, capture_output=True, text=True).stdout
        results = re.findall(r"^(proofs/\S+) ([A-Z]+)", shown, re.MULTILINE)
        passed |= by_function((case, result == "PASSED") for case, result in results)
    assert list(faults(LEDGER, passed.get)) == []


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ("| Lemma 3 |", "| Lemma 33 |", "Lemma 3 has 0 rows"),
        ("| P4 |", "| P3 |", "P3 has 2 rows"),
        ("`matching.undo`", "`matching.redo`", "no function matching.redo"),
        (
            "`matching.detour_via`",
            "`matching.detour`",
            "matching.detour_via mirrors a statement and has no row",
        ),
        ("::test_lemma_3`", "::test_lemma_33`", "no check proofs/test_matching.py::test_lemma_33"),
        ("::test_lemma_3`", "::test_lemma_2`", "test_lemma_3 is in no row"),
        ("::test_lemma_3`", "::test_lemma_3_twin`", "has no false twin"),
        ("| exhausted |", "| proved |", "proved without a proof"),
        ("| exhausted |", "| sampled |", "the summary counts"),
        ("| exhausted |", "| plausible |", "plausible is no level"),
    ],
)
def test_a_doctored_ledger_is_caught(old, new, fault):
    assert old in LEDGER
    assert any(fault in found for found in faults(LEDGER.replace(old, new), lambda check: True))


@pytest.mark.parametrize("failing", ["test_lemma_1", "test_lemma_1_twin"])
def test_a_failing_proof_or_twin_is_caught(failing):
    found = faults(LEDGER, lambda check: not check.endswith(f"::{failing}"))
    assert f"Lemma 1: proofs/test_matching.py::{failing} does not pass" in found


def test_the_constructions_call_each_lemma():
    """The first function of each row runs while snakes are built. The paper never uses Lemma 3."""
    called = set()
    sys.setprofile(lambda frame, event, argument: called.add(frame.f_code))
    try:
        ksnake.build(9, "recursive", start=7)[0]  # the direct construction, then the recursive one
    finally:
        sys.setprofile(None)
    lemmas = [row for row in rows(LEDGER) if row.name in NUMBERED and not row.name.startswith(("Ex", "Conj"))]
    assert [
        row.name for row in lemmas if inspect.unwrap(resolve(row.functions[0])).__code__ not in called
    ] == ["Lemma 3"]
