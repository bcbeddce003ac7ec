"""Hands long input to the tuned path. Cheap to import, and cheap to ask about short input.

Both functions give the Kendall verdict on a cyclic sequence, read with no option but the format.
"""

from typing import BinaryIO

from ksnake.progress import Progress
from ksnake.walk import Walk

from .report import Report


def audit_walk(walk: Walk, progress: Progress | None = None) -> Report | None:
    """Return the report on a long walk, or None if the plain auditor should take it."""
    return None


def audit_stream(
    stream: BinaryIO, format: str | None = None, progress: Progress | None = None
) -> Report | None:
    """Return the report on a long file, or None with the stream rewound if the general reader should take it.

    The stream is seekable, at its start, and may be compressed. Standard input must be spooled first.
    """
    return None
