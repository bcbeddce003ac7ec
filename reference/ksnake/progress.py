"""How long work says how far it has come."""

from collections.abc import Callable
from typing import NamedTuple, TypeVar

_T = TypeVar("_T")


class Status(NamedTuple):
    """One stage of the work, such as "auditing", and how many codewords are done.

    `total` may be a guess, and is 0 for work that cannot tell how far it has come.
    """

    stage: str
    done: int
    total: int


# A callback, called often and always from the caller's thread.
Progress = Callable[[Status], None]


def ticking(work: Callable[[], _T], stage: str, progress: Progress | None) -> _T:
    """Do work that cannot tell how far it has come, and meanwhile show that it goes on."""
    if progress is None:
        return work()
    from multiprocessing.pool import ThreadPool  # Its threads are daemons, so Ctrl-C need not wait for them.

    with ThreadPool(1) as pool:
        pending = pool.apply_async(work)
        while not pending.ready():
            progress(Status(stage, 0, 0))
            pending.wait(0.1)
        return pending.get()
