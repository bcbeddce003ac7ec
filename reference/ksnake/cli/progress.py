"""A progress bar on standard error, for a terminal only."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from ksnake.progress import Progress, Status

if TYPE_CHECKING:
    import rich.progress

# Work that ends sooner than this many seconds shows nothing, and does not pay for importing Rich.
PATIENCE = 0.7


@contextmanager
def progress_bar() -> Iterator[Progress | None]:
    """Give a callback that draws a bar with rate and time left, or None if standard error is no terminal."""
    if not sys.stderr or not sys.stderr.isatty():
        yield None
        return
    bar = _Bar()
    try:
        yield bar
    finally:
        bar.close()


@contextmanager
def watching_look_ups() -> Iterator[None]:
    """Draw the bar for any look-up that has to walk a snake."""
    from ksnake.tables.checkpoints import WATCHER

    with progress_bar() as progress:
        token = WATCHER.set(progress)
        try:
            yield
        finally:
            WATCHER.reset(token)


class _Bar:
    """Shows the current stage, and leaves nothing on the screen. With a total of 0 the bar only pulses."""

    def __init__(self) -> None:
        self._begun = time.monotonic()
        self._due = self._begun + PATIENCE
        self._display: rich.progress.Progress | None = None
        self._last = Status("", 0, 0)

    def __call__(self, status: Status) -> None:
        if time.monotonic() < self._due:
            return
        self._due = time.monotonic() + 0.1
        if self._display is None:
            self._display = _display()
            self._display.start()
        display, total = self._display, status.total or None
        if status.stage != self._last.stage or status.done < self._last.done:
            for old in display.task_ids:
                display.remove_task(old)
            display.add_task(status.stage, total=total, completed=status.done, amount="", left="")
        self._last = status
        (task,) = display.tasks
        amount = f"{_short(status.done)} codewords" if total else f"{time.monotonic() - self._begun:.0f} s"
        if total and task.speed:
            amount += f", {_short(task.speed)}/s"
        left = "left" if total else "elapsed"
        display.update(task.id, total=total, completed=status.done, amount=amount, left=left, refresh=True)

    def close(self) -> None:
        if self._display is not None:
            self._display.stop()


def _display() -> "rich.progress.Progress":
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TimeRemainingColumn

    return Progress(
        "{task.description}",
        BarColumn(bar_width=20),
        TaskProgressColumn(),
        "{task.fields[amount]}",
        TimeRemainingColumn(compact=True),
        "{task.fields[left]}",
        console=Console(stderr=True),
        auto_refresh=False,
        transient=True,
        redirect_stdout=False,
        redirect_stderr=False,
    )


def _short(number: float) -> str:
    """Write 2,803,336,665 as 2.8G."""
    for prefix, scale in (("T", 1e12), ("G", 1e9), ("M", 1e6), ("k", 1e3)):
        if number >= scale:
            return f"{number / scale:.1f}{prefix}"
    return f"{number:.0f}"
