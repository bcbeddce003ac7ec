"""What the name of an output file promises about its format."""

import os

SUFFIXES = {
    ".pushes": "pushes",
    ".json": "json",
    ".csv": "csv",
    ".npy": "npy",
    ".g": "gap",
    ".gap": "gap",
    ".tex": "latex",
}
UNWRITABLE = {".bz2", ".gz", ".jsonl", ".mat", ".npz", ".parquet", ".xls", ".xlsx", ".xz", ".zip", ".zst"}


def suffix_of(output: object) -> str:
    """Return the suffix of a path in lower case, or "" for a stream."""
    return os.path.splitext(output)[1].lower() if isinstance(output, str | os.PathLike) else ""


def misleading(output: object, option: str = "--format {}") -> str | None:
    """Return a warning if `words` are to go, by default, into a file whose suffix promises another format.

    >>> misleading("x.npy")
    'the format is words, whatever the suffix .npy says; give --format npy to write that'
    """
    suffix = suffix_of(output)
    if suffix in SUFFIXES:
        advice = f"give {option.format(SUFFIXES[suffix])} to write that"
    elif suffix in UNWRITABLE:
        advice = f"ksnake writes no such files, and {option.format('...')} chooses among those it does"
    else:
        return None
    return f"the format is words, whatever the suffix {suffix} says; {advice}"
