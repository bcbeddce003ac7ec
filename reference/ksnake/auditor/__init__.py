"""A verdict, with witnesses, on any sequence of permutations."""

from contextlib import ExitStack
from io import BytesIO, TextIOBase
from typing import Any, Unpack, cast

from ksnake.arguments import Metric, check_metric
from ksnake.errors import InputError
from ksnake.formats.codewords.listing import listed
from ksnake.formats.findings import IsCertificate
from ksnake.formats.options import Options, checked, flags
from ksnake.formats.unwrapping.containers import is_file, seekable
from ksnake.progress import Progress
from ksnake.spec.sizes import half_bound
from ksnake.walk import is_walk

from .plain_files import judge_file
from .plain_reports import may_be_a_sheet, not_plain, report_on_snake
from .report import Report
from .verdict import report_on

__all__ = ["Report", "audit"]


def audit(
    source: Any,
    *,
    metric: Metric = "kendall",
    structure: bool = False,
    left_out: bool = False,
    proved: bool = False,
    progress: Progress | None = None,
    **options: Unpack[Options],
) -> Report:
    """Decide whether the source is a cyclic snake.

    The source is a path, "-" for standard input, an open file, a snake from `build`, or a list, array or
    iterator of codewords, SymPy permutations or pushes. `structure` and `left_out` fill the report's fields
    of those names. With `proved` the source must be a plain file, and the report's evidence is `file`. The
    other options are the flags of `ksnake audit` that say how to read: format, layout, header, index, base,
    n, encoding, sheet, lines, symbols, ignore_claims, keep_last, pushes_from_0, reversed, inverted, mirrored
    and open. A file may hold a certificate, and a built snake that is too long to list is audited by its own.

    Input that is malformed, or whose verdict depends on a guess, raises `InputError`.

    >>> audit([(1, 2, 3), (3, 1, 2), (2, 3, 1)]).valid
    True
    >>> audit(["t2", "t2"]).violations
    (Violation(kind='too-close', positions=(0, 1)),)
    """
    options = checked(options)
    check_metric(metric)
    if proved and (options or not _is_file(source)):
        given = flags(options) or "a Python object or a decoded stream"
        raise InputError(f"--proved takes a plain file as it stands, not {given}; use `ksnake convert`")
    data = None
    if not (getattr(source, "certified", None) is True and source.size > half_bound(13)):
        try:
            return _audit_listed(source, options, metric, proved, (structure, left_out), progress)
        except IsCertificate as found:
            data = found.data
    asked = [
        flags(cast(Options, {name: value for name, value in options.items() if name != "encoding"})),
        "--metric linf" * (metric == "linf"),
        "--structure" * bool(structure),
        "--left-out" * bool(left_out),
    ]
    if any(asked):
        raise InputError(
            f"a certificate lists no codewords, so it does not go with {' '.join(filter(None, asked))}"
        )
    from .certificate import audit_built, audit_certificate

    return audit_built(source) if data is None else audit_certificate(BytesIO(data))


def _is_file(source: object) -> bool:
    """Say whether the source gives a file's own bytes. A snake can `read` too, and decoding changes them."""
    return is_file(source) and not is_walk(source) and not isinstance(source, TextIOBase)


def _audit_listed(
    source: Any,
    options: Options,
    metric: Metric,
    proved: bool,
    details: tuple[bool, bool],
    progress: Progress | None,
) -> Report:
    """A plain file of a snake never meets the general reader, unless `details` are asked for."""
    with ExitStack() as stack:
        plain = report = None
        if _is_file(source) and not options:
            stream = stack.enter_context(seekable(source))
            plain = judge_file(stream, metric, proved, progress)
            if proved and not plain:
                raise not_plain(stream, source)
            if plain and not proved and may_be_a_sheet(plain, stream):
                plain = None  # The general reader says what is in doubt.
            if plain and plain.is_snake:
                report = report_on_snake(plain, stream, metric)
                if not any(details):
                    return report
            stream.seek(0)
            source = stream
        listing = stack.enter_context(listed(source, options, progress))
        report = report_on(listing, metric, plain) if report is None else report
        if any(details):
            from .details import with_details

            return with_details(report, listing, *details)
        return report
