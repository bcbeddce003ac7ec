"""Read CHECKS.md, and list every way in which it claims more or less than the project holds."""

import ast
import pkgutil
import re
from collections import Counter
from functools import cache
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parent.parent
LEVELS = ("proved", "exhausted", "sampled", "refuted", "cited")

NUMBERED = [
    f"{kind} {number}"
    for kind, numbers in (
        ("Lemma", (1, 2, 3, 4, 9, 10, 11, 12, 16)),
        ("Theorem", (7, 8, 18)),
        ("Corollary", range(1, 6)),
        ("Conjecture", range(1, 4)),
        ("Example", range(1, 6)),
    )
    for number in numbers
]
UNNUMBERED = [
    *("P1", "P2", "P3", "P4", "Q1", "Q2", "Q3", "Introduction's examples", "Limit 0.4338", "Limit 0.4743"),
    *("Odd pushes", "Bound n!/2", "Bound with an even push", "Optimum in S_5", "Earlier construction"),
    *(f"Open problem {number}" for number in range(1, 5)),
]


class Row(NamedTuple):
    name: str
    functions: list[str]
    checks: list[str]
    level: str

    def proofs(self):
        return [check for check in self.checks if check.startswith("proofs/")]


def rows(text):
    """Return the rows of the six-column tables. A check written `::name` is in the file before it."""
    found = []
    for line in text.splitlines():
        cells = [cell.strip() for cell in line.strip("|").split("|")]
        if line.startswith("|") and len(cells) == 6 and cells[0] not in ("statement", "---"):
            checks, file = [], ""
            for check in re.findall(r"`([^`]*)`", cells[3]):
                file, _, name = check.partition("::") if not check.startswith("::") else (file, "", check[2:])
                checks.append(f"{file}::{name}")
            found.append(Row(cells[0], re.findall(r"`([^`]*)`", cells[2]), checks, cells[5].strip("`")))
    return found


def resolve(function):
    """Find `matching.undo` in `ksnake.core`, and a name that starts with `ksnake.` as it stands."""
    return pkgutil.resolve_name(function if function.startswith("ksnake.") else f"ksnake.core.{function}")


@cache
def definitions(file):
    """Return the docstring of each function and class that a file defines."""
    nodes = ast.parse((ROOT / file).read_text("utf-8")).body if (ROOT / file).is_file() else []
    return {
        node.name: ast.get_docstring(node) or ""
        for node in nodes
        if isinstance(node, ast.FunctionDef | ast.ClassDef)
    }


def exists(check):
    file, _, name = check.partition("::")
    return name.startswith("test_") and name in definitions(file)


def mirrors():
    """Yield the functions of `core` whose docstrings name a lemma, a theorem or a corollary."""
    for path in sorted((ROOT / "reference/ksnake/core").glob("*.py")):
        for name, docstring in definitions(path).items():
            if not name.startswith("_") and re.search(r"(Lemmas?|Theorem|Corollary)\s+\d", docstring):
                yield f"{path.stem}.{name}"


def all_proofs():
    """Yield each test in proofs/ that has a false twin."""
    for path in sorted((ROOT / "proofs").glob("test_*.py")):
        names = definitions(path)
        yield from (f"proofs/{path.name}::{name}" for name in names if f"{name}_twin" in names)


def faults(text, passed):
    """Yield what is wrong with a ledger. `passed` says whether a check passes."""
    table = rows(text)
    count = Counter(row.name for row in table)
    yield from (f"{name} has {count[name]} rows" for name in (*NUMBERED, *UNNUMBERED) if count[name] != 1)
    for row in table:
        yield from (f"{row.name}: {fault}" for fault in row_faults(row, passed))
    functions = {function for row in table for function in row.functions}
    yield from (
        f"{function} mirrors a statement and has no row"
        for function in mirrors()
        if function not in functions
    )
    checks = {check for row in table for check in row.checks}
    yield from (f"{proof} is in no row" for proof in all_proofs() if proof not in checks)
    levels = Counter(row.level for row in table if row.name in NUMBERED)
    summary = {
        level: int(total) for level, total in re.findall(r"^\| `(\w+)` \| (\d+) \|", text, re.MULTILINE)
    }
    if summary != {level: levels[level] for level in LEVELS}:
        yield f"the summary counts {summary}, and the rows {dict(levels)}"


def row_faults(row, passed):
    if row.level not in LEVELS:
        yield f"{row.level} is no level"
    for function in row.functions:
        try:
            resolve(function)
        except (AttributeError, ImportError, ValueError):
            yield f"no function {function}"
    yield from (f"no check {check}" for check in row.checks if not exists(check))
    if row.level != "cited" and not row.checks:
        yield "no check at all"
    if row.name in NUMBERED and not row.functions:
        yield "no function at all"
    if row.level == "proved" and not row.proofs():
        yield "proved without a proof"
    for proof in filter(exists, row.proofs()):
        if not exists(f"{proof}_twin"):
            yield f"{proof} has no false twin"
        else:
            yield from (f"{check} does not pass" for check in (proof, f"{proof}_twin") if not passed(check))
