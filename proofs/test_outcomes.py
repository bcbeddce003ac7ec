"""The ledger sees what has passed, in one process or in several."""

import json
import shutil
import subprocess
import sys

import pytest

from proofs.kernel.record import ROOT

SUITE = """
import conftest, json, pathlib, time, pytest

@pytest.mark.parametrize("k", range(4))
def test_good(k): pass

@pytest.mark.parametrize("k", range(4))
def test_bad(k): assert k != 2

def test_skipped(): pytest.skip()

@pytest.mark.parametrize("k", ["run", "deselected"])
def test_partly(k): pass

def test_look(request):
    journal, deadline = request.config.stash[conftest.JOURNAL], time.monotonic() + 120
    while sum(path.read_text().count("teardown") for path in journal.iterdir()) < 10:  # the others
        assert time.monotonic() < deadline
        time.sleep(0.05)
    pathlib.Path("seen.json").write_text(json.dumps(request.getfixturevalue("outcomes")))
"""


@pytest.mark.parametrize("flags", [["-p", "no:xdist"], ["--numprocesses", "2"]])
def test_the_outcomes_are_those_of_the_tests_that_ended_whole(tmp_path, flags):
    if "--numprocesses" in flags:
        pytest.importorskip("xdist")
    shutil.copy(ROOT / "conftest.py", tmp_path)
    (tmp_path / "test_suite.py").write_text(SUITE)
    command = [sys.executable, "-m", "pytest", "-k", "not deselected", *flags]
    shown = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True).stdout
    seen = json.loads((tmp_path / "seen.json").read_text())
    assert {case.partition("::")[2]: passed for case, passed in seen.items()} == {
        **{f"test_good[{k}]": True for k in range(4)},
        **{f"test_bad[{k}]": k != 2 for k in range(4)},
        "test_skipped": False,
    }, shown
