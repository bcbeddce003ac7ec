"""Large tables, and refusing one that the machine cannot hold."""

import mmap
import os
import re
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from ksnake.errors import KsnakeError

from .intrinsics import Longs

# What the interpreter, the kernels and the blocks in flight take besides the table.
OVERHEAD = 128 << 20


def table(slots: int, purpose: str) -> Longs:
    """Return 64-bit zeros that take up memory only where they are written, or refuse if they cannot fit."""
    require(8 * slots + OVERHEAD, purpose)
    try:
        pages = mmap.mmap(-1, 8 * slots, access=mmap.ACCESS_COPY)
    except OSError:
        raise KsnakeError(
            f"{purpose} needs {amount(8 * slots)} of memory, which the system refused"
        ) from None
    if sys.platform == "linux":
        with suppress(OSError):
            pages.madvise(mmap.MADV_HUGEPAGE)
    return memoryview(pages).cast("q")


def require(needed: int, purpose: str) -> None:
    """Raise unless `needed` bytes are available, as far as the system tells."""
    available = min(_limits(), default=needed)
    if needed > available:
        raise KsnakeError(f"{purpose} needs {amount(needed)} of memory, and {amount(available)} is available")


def has_room(size: int) -> bool:
    """Say whether tables of so many bytes fit, as far as the system tells."""
    return all(size + OVERHEAD <= limit for limit in _limits())


def amount(size: int) -> str:
    """Write a number of bytes in MiB, GiB or TiB."""
    unit, shift = ("TiB", 40) if size >> 40 else ("GiB", 30) if size >> 30 else ("MiB", 20)
    return f"{size / (1 << shift):,.1f} {unit}"


def _limits() -> Iterator[int]:
    """Yield each bound that can be found: free memory, the process's own limit, and a container's."""
    if free := re.search(r"MemAvailable: *(\d+) kB", _text(Path("/proc/meminfo"))):
        yield int(free[1]) << 10
    if sys.platform != "win32":
        import resource

        yield os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
        if (limit := resource.getrlimit(resource.RLIMIT_AS)[0]) != resource.RLIM_INFINITY:
            yield limit
    for version_1, group in re.findall(r"(?m)^\d+:(memory)?:/(.*)$", _text(Path("/proc/self/cgroup"))):
        for folder in (Path(group), *Path(group).parents):
            name = "memory.limit_in_bytes" if version_1 else "memory.max"
            if (text := _text(Path("/sys/fs/cgroup", version_1, folder, name)).strip()).isdecimal():
                yield int(text)


def _text(path: Path) -> str:
    try:
        return path.read_text(errors="replace")
    except OSError:
        return ""
