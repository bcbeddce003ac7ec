"""A report in words."""

from collections.abc import Iterator
from decimal import ROUND_DOWN, Context, Decimal
from fractions import Fraction
from itertools import islice

from ksnake.escaping import printable
from ksnake.formats.findings import MAX_SHOWN, summary
from ksnake.spec.permutations import Word
from ksnake.spec.violations import MAX_WITNESSES, Violation

from .facts import Facts

EVIDENCE = {
    "file": "proved code read the bytes and gave the verdict",
    "data": "proved code judged what tested code read or built",
    "tested": "tested code gave the verdict",
}


def render(report: Facts, name: str) -> str:
    """Return the report as text for a terminal."""
    if report.valid:
        kind = ("snake" if report.cyclic else "open snake") + " in the linf metric" * (
            report.metric == "linf"
        )
        lines = [f"{name}: a ({report.n},{report.size}) {kind}", *_facts(report)]
    else:
        lines = [f"{name}: not a snake" + " in the linf metric" * (report.metric == "linf"), *_faults(report)]
    lines += _details(report)
    if report.reading:
        lines.append(f"  read as  {'; '.join(report.reading)}")
    lines += (f"  skipped  {text}" for text in summary(report.skipped))
    lines += islice(_false_claims(report), MAX_SHOWN)
    lines.append(f"  evidence: {report.evidence} ({EVIDENCE[report.evidence]})")
    lines += (f"  hint     it passes with {options}: {meaning}" for options, meaning in report.hints)
    return "\n".join(map(printable, lines))


def share(ratio: Fraction, digits: int = 4) -> str:
    """Return the first significant digits. They are never rounded up, so only n!/2 words make 0.5.

    >>> share(Fraction(181433, 362880)), share(Fraction(1, 2)), share(Fraction(2, 3 * 10**9))
    ('0.4999', '0.5', '6.666e-10')
    """
    return f"{Context(digits, ROUND_DOWN).divide(ratio.numerator, ratio.denominator):g}"


def _count(number: int) -> str:
    return f"{number:,}" if number < 10**18 else f"about {Decimal(number):.3e}"


def _size(report: Facts) -> str:
    return f"  size     {report.size:,} codeword{'s' * (report.size != 1)} in S_{report.n}"


def _facts(report: Facts) -> Iterator[str]:
    yield f"{_size(report)}, {share(report.ratio)} of {report.n}!"
    if (bound := report.proved_bound) is not None:
        gap = bound - report.size
        said = f"which is {_count(gap)} more" if gap else "which it meets: the snake is optimal"
        yield f"  bound    {_count(bound)}, {said}"
    yield "  pushes   " + (", ".join(f"t_{i}" for i in report.pushes) or "none")
    yield "  parity   " + ("mixed" if report.parity == "mixed" else f"all {report.parity}")


def _false_claims(report: Facts) -> Iterator[str]:
    for line, what, stated, agrees in report.claims:
        if not agrees:
            name, found = ("n", report.n) if what == "n" else ("the size", report.size)
            yield f"  claims   line {line} says that {name} is {stated:,}, but it is {found:,}"


def _faults(report: Facts) -> Iterator[str]:
    for k, violation in enumerate(report.violations):
        yield from _fault(report, violation)
        if k >= MAX_WITNESSES - 1 and report.violations[k - MAX_WITNESSES + 1].kind == violation.kind:
            yield f"  (only the first {MAX_WITNESSES} of this kind are shown)"
    yield _size(report)


def _fault(report: Facts, violation: Violation) -> Iterator[str]:
    (a, one), (b, other) = (report.witnesses[j] for j in violation.positions)
    i, j = violation.positions
    if one is None or other is None:
        one, other = f"codeword {i}", f"codeword {j}"
    elif one == other and i != j:
        one, other = f"codeword {i} ({one})", f"codeword {j} ({other})"
    both = f"{one} and {other}"
    if "(" not in both:
        both = f"{one.replace(' ', 's ')} and {other.split()[1]}"
    if violation.kind == "not-a-push":
        yield f"  no push leads from {one} to {other}"
    elif violation.kind == "not-closed":
        yield f"  the cycle is not closed: {one}, the last, does not lead back to {other}"
    elif violation.kind == "repeat":
        yield f"  {both} are the same codeword"
    elif report.metric == "linf":
        yield f"  {both} are at linf distance 1: no symbol differs by more than 1"
    else:
        k = next(k for k, (x, y) in enumerate(zip(a, b), 1) if x != y)
        yield f"  {both} are at Kendall distance 1: they differ only at positions {k} and {k + 1}"
    width = max(len(one), len(other))
    yield f"    {one:{width}}   {_word(a)}"
    yield f"    {other:{width}}   {_word(b)}"


def _word(word: Word) -> str:
    return " ".join(map(str, word))


def _details(report: Facts) -> Iterator[str]:
    if report.structure:
        period, properties = report.structure
        times = report.size // period
        yield f"  period   {period:,}" + (
            f", repeated {times:,} times" if times > 1 else ", the whole skeleton"
        )
        yield "  holds    " + (", ".join(name for name, holds in properties.items() if holds) or "none")
        yield "  fails    " + (", ".join(name for name, holds in properties.items() if not holds) or "none")
    if report.left_out:
        total, words = report.left_out
        kind = "" if report.parity == "mixed" else f"{report.parity} "
        shown = f"; the first {len(words):,}" if len(words) < total else ""
        yield f"  left out {_count(total)} {kind}permutation{'s' * (total != 1)}{shown}"
        yield from (f"    {_word(word)}" for word in words)
