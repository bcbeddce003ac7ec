"""Reports from the tuned path, equal to those that the plain auditor gives."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import chain, combinations
from typing import cast

from ksnake.auditor import verdict as plain
from ksnake.auditor.report import Hint, Report, Witness, parity_of
from ksnake.core.errors import InputError
from ksnake.core.permutations import Word
from ksnake.fast import MIN_SIZE
from ksnake.fast.blocks import push_blocks
from ksnake.fast.files import Irregular
from ksnake.fast.native import Bytes
from ksnake.fast.sources import PushSource, WordSource
from ksnake.fast.verdict import Source, judge
from ksnake.formats.cells import Reading
from ksnake.formats.limits import MAX_BYTES, MAX_CODEWORDS, MAX_SYMBOLS
from ksnake.formats.options import Options, flags
from ksnake.formats.reader import CONVENTIONS, settle
from ksnake.progress import Progress
from ksnake.walk import Walk

from .content import Content
from .sample import Sample, Unread

_OPEN = (Hint("--open", plain.OPEN_PATH),)


def walk_report(walk: Walk, progress: Progress | None) -> Report | None:
    """Return the report on a walk, or None if only the plain auditor can give all of it."""
    first = tuple(walk.first)
    if sorted(first) != list(range(1, len(first) + 1)):
        return None
    report = _push_report(first, walk.size, lambda stage: push_blocks(walk, stage, progress))
    if report.valid or not _fits_plain(report.n, report.size):
        return report
    start = next(filter(None, walk.blocks()))[:5000]
    return None if _may_pass_otherwise(Reading([first], start)) else report


def file_report(content: Content, options: Options) -> Report | None:
    """Return the report on a file, or None if the general reader must read it."""
    try:
        sample = Sample(content, options)
        if sample.expected < MIN_SIZE and not content.continues:
            return None
        report = _read(content, sample, sample.reading)

        def verdict(reading: Reading) -> tuple[int, int] | None:
            found = report
            if reading is not sample.reading:
                inside = any({0, report.size - 1}.isdisjoint(pair) for _, pair in report.violations)
                if inside and reading.words == sample.reading.words[1:]:
                    return None
                found = _read(content, sample, reading)
            return (found.n, found.size) if found.valid else None

        remote = settle(sample.document, sample.reading, sample.options, verdict)
    except Unread:
        return None
    if (
        not report.valid
        and _fits_plain(report.n, report.size, content.length)
        and _may_pass_otherwise(sample.reading)
    ):
        return None
    hints = tuple(Hint(flags(doubt.rival), "without its first row") for doubt in remote)
    return replace(report, hints=hints + report.hints)


def _read(content: Content, sample: Sample, reading: Reading) -> Report:
    """Audit the whole file in the way that `reading` takes its sample."""
    parser, reading, skipped = sample.plan(reading)
    first, notes = reading.words[0], reading.notes
    try:
        if reading.skeleton is not None:
            report = _push_report(first, sample.expected, parser.blocks)
            places = {0: reading.place(0)}
        else:
            source = WordSource(len(first), sample.expected, parser.blocks)
            report = _report(source)
            if sample.stated not in (None, skipped + report.size + source.dropped_last):
                raise InputError(f"the array does not have the {sample.stated:,} rows that its header states")
            notes += ("the first codeword repeated at the end",) * source.dropped_last
            lines = parser.skipped_before(report.witnesses) if report.witnesses else {}
            places = {j: f"{reading.unit} {skipped + before + 1}" for j, before in lines.items()}
    except Irregular as irregular:
        cause = sample.fault(irregular.excerpt)
        certain = cause and sample.stands_alone(irregular.excerpt)
        if not certain and _fits_plain(len(first), sample.expected, content.length):
            raise Unread from None
        cause = cause or "this is not in the form of the data above it, as it must be in so long a file"
        raise InputError(f"{reading.unit} {skipped + irregular.skipped + 1}: {cause}") from None
    witnesses = {j: Witness(witness.word, places.get(j)) for j, witness in report.witnesses.items()}
    return replace(report, witnesses=witnesses, reading=notes)


def _push_report(first: Word, expected: int, pushes: Callable[[str], Iterable[Bytes]]) -> Report:
    report = _report(PushSource(first, expected, pushes))
    if report.hints:  # An open path has one codeword more: the word that the last push leads to.
        path = judge(PushSource(first, expected, lambda _: chain(pushes("trying an open path"), [b"\2"])))
        if any(kind != "not-closed" for kind, _ in path.violations):
            return replace(report, hints=())
    return report


def _report(source: Source) -> Report:
    verdict = judge(source)
    return Report(
        n=source.n,
        size=verdict.even + verdict.odd,
        violations=verdict.violations,
        witnesses={j: Witness(word) for j, word in verdict.words.items()},
        pushes=verdict.pushes,
        parity=parity_of(verdict.even > 0, verdict.odd > 0),
        hints=_OPEN if [kind for kind, _ in verdict.violations] == ["not-closed"] else (),
    )


def _fits_plain(n: int, size: int, length: int = 0) -> bool:
    return size <= MAX_CODEWORDS and n * size <= MAX_SYMBOLS and length <= MAX_BYTES


def _may_pass_otherwise(start: Reading) -> bool:
    """Say whether the start of a sequence passes under another convention, so that a hint may be due."""
    names = list(CONVENTIONS) if start.skeleton is None else ["reversed"]
    choices = (chosen for count in range(1, 4) for chosen in combinations(names, count))
    conventions = (cast(Options, dict.fromkeys((*chosen, "open"), True)) for chosen in choices)
    return any(plain.judge(start, "kendall", options).valid for options in conventions)
