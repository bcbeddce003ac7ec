"""The few faults in the Lean sources of which a built module keeps no trace. axioms.py finds the others."""

import re
from collections.abc import Iterator
from pathlib import Path

from proofs.kernel.toolchain import KERNEL
from proofs.kernel.translate import translation

TRUSTED = {"Prelude.lean", "Machine.lean", "Axioms.lean", "Wire.lean"}

# What runs code while Lean reads a file, turns a check off, or could prove an `example`, which is not stored.
# Comments and strings are searched too, so that nothing can be hidden as one.
TRACELESS = re.compile(
    r"""\#(?:eval|exit|guard)|unsafe|\bnative|bv_decide|bv_check
    |set_option(?!\ (?:maxRecDepth|maxHeartbeats|synthInstance\.|exponentiation\.|Elab\.async))""",
    re.VERBOSE,
)


def faults(folder: Path = KERNEL) -> Iterator[str]:
    """Yield each such place, and each Lean file that is neither trusted, nor translated, nor a proof."""
    known = TRUSTED | {f"Spec/{path.name}" for path in translation()}
    for path in sorted(folder.rglob("*.lean")):
        name = path.relative_to(folder).as_posix()
        if name == "Front.lean" or name.startswith("Proofs/"):
            for number, line in enumerate(path.read_text("utf-8").split("\n"), 1):
                yield from (
                    f"{name}, line {number}: {word} is not allowed" for word in TRACELESS.findall(line)
                )
        elif name not in known and not name.startswith(".lake/"):
            yield f"{name} is no translation, and does not lie in Proofs/"
