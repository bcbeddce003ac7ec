"""A verdict, with witnesses, on any sequence of permutations."""

from dataclasses import replace
from typing import Any, Unpack

from ksnake.core.errors import InputError
from ksnake.formats.cells import Reading
from ksnake.formats.decode import is_file, opened
from ksnake.formats.options import Options, checked, flags
from ksnake.formats.reader import (
    Document,
    converted,
    interpret,
    is_walk,
    load_file,
    load_object,
    read_walk,
    settle,
    spelled_out,
)
from ksnake.progress import Progress

from . import large
from .report import Hint, Metric, Report
from .verdict import hints, judge

__all__ = ["METRICS", "Report", "audit"]

METRICS = ("kendall", "linf")


def audit(
    source: Any,
    *,
    metric: Metric = "kendall",
    structure: bool = False,
    left_out: bool = False,
    progress: Progress | None = None,
    **options: Unpack[Options],
) -> Report:
    """Decide whether the source is a cyclic snake.

    The source is a path, "-" for standard input, an open file, a snake from `build`, or a list, array or
    iterator of codewords, SymPy permutations or pushes. `structure` and `left_out` fill the report's fields
    of those names. The other options are the flags of `ksnake audit` that say how to read: format, layout,
    header, index, base, n, encoding, sheet, keep_last, reversed, inverted, mirrored and open.

    Input that is malformed, or whose verdict depends on a guess, raises `InputError`.

    >>> audit([(1, 2, 3), (3, 1, 2), (2, 3, 1)]).valid
    True
    >>> audit(["t2", "t2"]).violations
    (Violation(kind='too-close', positions=(0, 1)),)
    """
    options = checked(options)
    if metric not in METRICS:
        raise InputError(f"metric is one of {', '.join(METRICS)}, not {metric!r}")
    tuned = metric == "kendall" and not structure and not left_out and options.keys() <= {"format"}
    document = None
    if is_walk(source):
        if tuned and (report := large.audit_walk(source, progress)):
            return report
        reading = read_walk(source)
    else:
        if is_file(source):
            with opened(source) as stream:
                if tuned and (report := large.audit_stream(stream, options.get("format"), progress)):
                    return report
                document = load_file(stream, options)
        else:
            document = load_object(source)
        reading = interpret(document, options)

    report = _explained(judge(reading, metric, options), reading, document, options)
    if structure or left_out:
        from .details import with_details

        return with_details(report, spelled_out(converted(reading, options), options)[0], structure, left_out)
    return report


def _explained(report: Report, reading: Reading, document: Document | None, options: Options) -> Report:
    """Raise if another plausible reading has another verdict. Add hints to a verdict of no."""

    def verdict(other: Reading) -> tuple[int, int] | None:
        found = report if other is reading else judge(other, report.metric, options)
        return (found.n, found.size) if found.valid else None

    remote = settle(document, reading, options, verdict) if document else []
    if report.valid:
        return report
    found = tuple(Hint(flags(doubt.rival), "without its first row") for doubt in remote)
    return replace(report, hints=found + hints(reading, report.metric, options, report))
