"""A verdict, with witnesses, on any sequence of permutations."""

from io import BytesIO
from typing import Any, Unpack

from ksnake.arguments import Metric, check_metric
from ksnake.errors import InputError
from ksnake.formats.codewords.listing import listed
from ksnake.formats.findings import IsCertificate
from ksnake.formats.options import Options, checked, flags
from ksnake.progress import Progress
from ksnake.spec.sizes import half_bound

from .report import Report
from .verdict import report_on

__all__ = ["Report", "audit"]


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
    header, index, base, n, encoding, sheet, lines, symbols, keep_last, reversed, inverted, mirrored and open.
    A file may hold a certificate, and a built snake that is too long to list is audited by its own.

    Input that is malformed, or whose verdict depends on a guess, raises `InputError`.

    >>> audit([(1, 2, 3), (3, 1, 2), (2, 3, 1)]).valid
    True
    >>> audit(["t2", "t2"]).violations
    (Violation(kind='too-close', positions=(0, 1)),)
    """
    options = checked(options)
    check_metric(metric)
    data = None
    if not (getattr(source, "certified", None) is True and source.size > half_bound(13)):
        try:
            with listed(source, options, progress) as listing:
                report = report_on(listing, metric)
                if structure or left_out:
                    from .details import with_details

                    return with_details(report, listing, structure, left_out)
                return report
        except IsCertificate as found:
            data = found.data
    asked = [
        flags(options),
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
