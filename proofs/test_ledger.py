"""CHECKS.md cannot drift from the code and its checks."""

import re
import subprocess
import sys

import pytest

from proofs.kernel import record
from proofs.kernel.record import ROOT
from proofs.lean_text import lean_sources, theorems
from proofs.ledger import Evidence, all_tests, faults, proofs_in

LEDGER = (ROOT / "CHECKS.md").read_text("utf-8")
EVIDENCE = Evidence(theorems(lean_sources().get("Front", "")), record.read().theorems, lambda test: True)


def by_function(outcomes):
    """Merge the cases of each parametrised test: it passes if all of them do."""
    merged = {}
    for case, passed in outcomes:
        name = case.partition("[")[0]
        merged[name] = merged.get(name, True) and passed
    return merged


def test_the_ledger_is_true(outcomes):
    """This runs last and goes by what has passed. Solver proofs that the run left out are run now."""
    passed = by_function(outcomes.items())
    needed = {proof + suffix for proof in proofs_in(*all_tests()) for suffix in ("", "_twin")}
    if left_out := sorted(needed - passed.keys()):
        command = [sys.executable, "-m", "pytest", "--verbose", "--color=no", *left_out]
        shown = subprocess.run(command, cwd=ROOT, capture_output=True, text=True).stdout
        results = re.findall(r"^(proofs/\S+) ([A-Z]+)", shown, re.MULTILINE)
        passed |= by_function((case, result == "PASSED") for case, result in results)
    assert list(faults(LEDGER, EVIDENCE._replace(passed=passed.get))) == []


def new_faults(text=LEDGER, **evidence):
    return "\n".join(set(faults(text, EVIDENCE._replace(**evidence))) - set(faults(LEDGER, EVIDENCE)))


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ("| Lemma 3 ", "| Lemma 33 ", "Lemma 3 has 0 rows"),
        ("| P4 ", "| P3 ", "P3 has 2 rows"),
        ("`undo`", "`redo`", "no function redo"),
        ("`ksnake.audit`", "`ksnake.find`", "no function ksnake.find"),
        ("`detour_via`", "`detour`", "detour_via mirrors a statement and is in no row"),
        ("`test_example_2`", "`test_example_22`", "no test test_example_22"),
        ("`proofs/test_bits.py`", "`test_tally`", "test_scatter is in no row"),
        ("| exhausted ", "| proved ", "proved without a proof"),
        ("| exhausted ", "| kernel ", "kernel without a theorem"),
        ("| exhausted ", "| plausible ", "plausible is no level"),
    ],
)
def test_a_doctored_ledger_is_caught(old, new, fault):
    assert old in LEDGER
    assert fault in new_faults(LEDGER.replace(old, new))


@pytest.mark.parametrize(
    ("stated", "checked", "fault"),
    [
        (True, ["detour"], ""),
        (False, ["detour"], "Claim: no theorem claim in Front.lean"),
        (True, None, "Claim: claim has not passed the check of axioms"),
        (True, ["push"], "Claim: its theorem is not about undo"),
    ],
)
def test_a_kernel_row_needs_a_checked_theorem_about_its_function(stated, checked, fault):
    found = new_faults(
        f"{LEDGER}\n| Claim | It holds. | `undo` | `claim` | kernel |\n",
        stated=EVIDENCE.stated + ["claim"] * stated,
        checked=EVIDENCE.checked | ({"claim": checked} if checked else {}),
    )
    assert fault in found if fault else not found


def test_a_theorem_in_no_row_is_caught():
    assert new_faults(stated=[*EVIDENCE.stated, "claim"]) == "claim is in no row"


@pytest.mark.parametrize("failing", ["test_lemma_1", "test_lemma_1_twin"])
def test_a_failing_proof_or_twin_is_caught(failing):
    found = new_faults(passed=lambda test: not test.endswith(f"::{failing}"))
    assert f"proofs/test_matching.py::{failing} does not pass" in found
