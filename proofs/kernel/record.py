"""`checked.json`: what `make prove` last checked, so that the tests can tell without Lean.

The digest detects a stale check, and no forgery: whoever can change a file can write its digest too. Only
a run of `make prove` shows that the proofs hold.
"""

import hashlib
import json
import re
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parent.parent.parent
RECORD = Path("proofs/kernel/checked.json")
COVERED = ("reference/ksnake/spec/**/*", "reference/ksnake/records/*.pushes", "proofs/kernel/**/*")
GENERATED = re.compile(r"/\.|/__pycache__/|/checked\.json$|/lake-manifest\.json$")


class Record(NamedTuple):
    digest: str
    theorems: dict[str, list[str]]  # those that passed the check of axioms, and the functions in each


def digest(root: Path = ROOT) -> str:
    """Return a hash of the names and contents of the files that the proofs depend on."""
    total = hashlib.sha256()
    for name in sorted(path.relative_to(root).as_posix() for part in COVERED for path in root.glob(part)):
        if not GENERATED.search(name) and (root / name).is_file():
            content = (root / name).read_bytes().replace(b"\r\n", b"\n")
            total.update(f"{name} {hashlib.sha256(content).hexdigest()}\n".encode())
    return total.hexdigest()


def read() -> Record:
    """Return the record, or an empty one if nothing has been checked."""
    path = ROOT / RECORD
    return Record(**json.loads(path.read_text("utf-8"))) if path.exists() else Record("", {})


def write(record: Record) -> None:
    rows = [f"    {json.dumps(name)}: {json.dumps(about)}" for name, about in sorted(record.theorems.items())]
    text = f'{{\n  "digest": "{record.digest}",\n  "theorems": {{\n' + ",\n".join(rows) + "\n  }\n}\n"
    draft = ROOT / RECORD.with_name(f".{RECORD.name}")
    draft.write_text(text, "utf-8")
    draft.replace(ROOT / RECORD)
