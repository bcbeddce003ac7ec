"""Hands long input to the tuned path. Cheap to import, and cheap to ask about short input.

Both functions give the Kendall verdict on a cyclic sequence, read with no option but the format.
"""

from typing import BinaryIO

from ksnake import fast
from ksnake.auditor.report import Report
from ksnake.progress import Progress
from ksnake.walk import Walk

from .content import Content


def audit_walk(walk: Walk, progress: Progress | None = None) -> Report | None:
    """Return the report on a long walk, or None if the plain auditor should take it."""
    if not fast.serves(walk):
        return None
    from .reports import walk_report

    return walk_report(walk, progress)


def audit_stream(
    stream: BinaryIO, format: str | None = None, progress: Progress | None = None
) -> Report | None:
    """Return the report on a long file, or None if the general reader should take it.

    The stream is seekable and may be compressed. It is left at its start.
    """
    try:
        content = Content(stream, progress)
        if content.length < 2 * fast.MIN_SIZE:
            return None
        from .reports import file_report

        return file_report(content, {"format": format} if format else {})
    finally:
        stream.seek(0)
