"""Read CHECKS.md, and list every way in which it claims more or less than the project holds."""

import ast
import pkgutil
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from functools import cache
from typing import NamedTuple

from proofs import callgraph
from proofs.kernel.record import ROOT

LEVELS = ("kernel", "proved", "exhausted", "sampled", "refuted")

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
    *("Bound for even n", "Any necklace", "Rank in l-infinity", "The auditor", "Plain files", "The scan"),
]


class Row(NamedTuple):
    name: str
    functions: list[str]
    theorems: list[str]
    tests: list[str]  # each the name of a test, or a file of them
    level: str


class Evidence(NamedTuple):
    stated: list[str]  # the theorems of Front.lean
    checked: dict[str, list[str]]  # those that passed the check of axioms, with the functions in each
    passed: Callable[[str], bool | None]  # whether a test passes


def rows(text: str) -> list[Row]:
    """Return the rows of the tables whose columns are statement, in our words, function, check and level."""
    found = []
    for line in text.splitlines():
        cells = [cell.strip() for cell in line.strip("|").split("|")]
        if line.startswith("|") and len(cells) == 5 and cells[0] != "statement" and cells[0].strip("-"):
            functions, checks = (re.findall(r"`([^`]*)`", cell) for cell in cells[2:4])
            tests = [check for check in checks if check.startswith("test_") or check.endswith(".py")]
            found.append(Row(cells[0], functions, [c for c in checks if c not in tests], tests, cells[4]))
    return found


@cache
def all_tests() -> dict[str, list[str]]:
    """Return the tests, as pytest names them, that each name of a test or of a file stands for."""
    found = defaultdict(list)
    for path in (
        p for folder in ("proofs", "properties", "tests") for p in (ROOT / folder).rglob("test_*.py")
    ):
        file = path.relative_to(ROOT).as_posix()
        for node in ast.parse(path.read_text("utf-8")).body:
            if isinstance(node, ast.FunctionDef) and node.name.startswith("test_"):
                for key in (node.name, file):
                    found[key].append(f"{file}::{node.name}")
    return dict(found)


def proofs_in(*names: str) -> list[str]:
    """Return the solver's proofs among the named tests: those in proofs/ that have a false twin."""
    tests = (test for name in names for test in all_tests().get(name, []) if test.startswith("proofs/"))
    return [test for test in tests if f"{test}_twin" in all_tests()[test.partition("::")[0]]]


@cache
def calls() -> dict[str, set[str]]:
    return callgraph.calls(callgraph.sources())


def exists(function: str) -> bool:
    """A bare name is a function of `spec/`."""
    try:
        return function in calls() or (
            function.startswith("ksnake.") and bool(pkgutil.resolve_name(function))
        )
    except (AttributeError, ImportError):
        return False


def mirrors() -> Iterator[str]:
    """Yield the functions of `spec/` whose docstrings name a lemma, a theorem or a corollary."""
    for node in (node for text in callgraph.sources().values() for node in ast.parse(text).body):
        if isinstance(node, ast.FunctionDef) and re.search(
            r"(Lemmas?|Theorem|Corollary)\s+\d", ast.get_docstring(node) or ""
        ):
            yield node.name


def faults(text: str, evidence: Evidence) -> Iterator[str]:
    """Yield what is wrong with a ledger."""
    table = rows(text)
    count = Counter(row.name for row in table)
    yield from (f"{name} has {count[name]} rows" for name in (*NUMBERED, *UNNUMBERED) if count[name] != 1)
    yield from (f"{row.name}: {fault}" for row in table for fault in row_faults(row, evidence))
    named = callgraph.reached(calls(), (function for row in table for function in row.functions))
    yield from (
        f"{function} mirrors a statement and is in no row" for function in mirrors() if function not in named
    )
    cited = {check for row in table for check in row.theorems + proofs_in(*row.tests)}
    for proof in dict.fromkeys(evidence.stated + proofs_in(*all_tests())):
        if proof not in cited:
            yield f"{proof} is in no row"


def row_faults(row: Row, evidence: Evidence) -> Iterator[str]:
    if row.level not in LEVELS:
        yield f"{row.level} is no level"
    yield from (f"no function {function}" for function in row.functions if not exists(function))
    yield from (f"no test {test}" for test in row.tests if test not in all_tests())
    for theorem in row.theorems:
        if theorem not in evidence.stated:
            yield f"no theorem {theorem} in Front.lean"
        elif theorem not in evidence.checked:
            yield f"{theorem} has not passed the check of axioms"
    for proof in proofs_in(*row.tests):
        yield from (f"{test} does not pass" for test in (proof, f"{proof}_twin") if not evidence.passed(test))
    if not (row.tests or row.theorems):
        yield "no check at all"
    if row.name in NUMBERED and not row.functions:
        yield "no function at all"
    if row.level == "proved" and not proofs_in(*row.tests):
        yield "proved without a proof that has a false twin"
    if row.level == "kernel":
        if not row.theorems:
            yield "kernel without a theorem"
        about = (name for theorem in row.theorems for name in evidence.checked.get(theorem, []))
        covered = callgraph.reached(calls(), about)
        yield from (f"its theorem is not about {f}" for f in row.functions if f not in covered)
