"""Mutation testing of `core/` against `proofs/` and `properties/`: `make mutants`.

mutmut works on a scratch copy, laid out as it expects. This prints each survivor and the score, and
fails below 95%. The compiled twins and the largest cases are left out, for time.
Arguments, such as `ksnake.core.even*`, narrow the run.
"""

import resource
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

ROOT = Path(__file__).parent.parent
TARGET = 0.95
MEMORY = 6 << 30  # some mutants grow a list for ever

SETTINGS = """
[tool.mutmut]
source_paths = ["src"]
only_mutate = ["src/ksnake/core/*"]
also_copy = ["conftest.py", "proofs", "properties"]
pytest_add_cli_args_test_selection = [
    "proofs", "properties", "--ignore=proofs/test_ledger.py", "-k", "not (test_fast or [11] or [9-)",
]
process_isolation = "forkserver"

[tool.pytest.ini_options]
addopts = "--import-mode=importlib"
pythonpath = ["."]
markers = ["slow"]
"""

# A mutant that loops for ever is stopped within one test, not after mutmut's allowance for all of them.
# The run without mutants has the same limit, so no sound test can reach it.
CPU_LIMIT = """
@pytest.fixture(autouse=True)
def cpu_limit():
    import os, signal

    if os.environ.get("MUTANT_UNDER_TEST") != "stats":
        signal.setitimer(signal.ITIMER_PROF, 15)
    signal.signal(signal.SIGPROF, lambda *_: os._exit(1))
    yield
    signal.setitimer(signal.ITIMER_PROF, 0)
"""


def main(names: list[str]) -> int:
    resource.setrlimit(resource.RLIMIT_DATA, (MEMORY, MEMORY))
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        for source, copy in (("reference", "src"), ("proofs", "proofs"), ("properties", "properties")):
            shutil.copytree(ROOT / source, scratch / copy, ignore=shutil.ignore_patterns("__pycache__"))
        (scratch / "conftest.py").write_text((ROOT / "conftest.py").read_text() + CPU_LIMIT)
        (scratch / "pyproject.toml").write_text(SETTINGS)

        def mutmut(*arguments: str, output: int | None = subprocess.PIPE) -> str:
            command = [sys.executable, "-m", "mutmut", *arguments]
            return subprocess.run(command, cwd=scratch, check=True, text=True, stdout=output).stdout

        mutmut("run", *names, output=sys.stderr.fileno())
        rows = [line.strip().split(": ") for line in mutmut("results", "--all", "true").splitlines()]
        fates = {row[0]: row[1] for row in rows if len(row) == 2 and not (names and row[1] == "not checked")}
        survivors = [name for name, fate in fates.items() if fate not in ("killed", "timeout")]
        for name in survivors:
            print(mutmut("show", name))
    score = 1 - len(survivors) / len(fates)
    print(
        f"{len(fates) - len(survivors)} of {len(fates)} killed ({score:.1%}): {dict(Counter(fates.values()))}"
    )
    return 0 if score >= TARGET else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
