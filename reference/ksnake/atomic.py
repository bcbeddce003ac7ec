"""Output files that appear whole or not at all."""

import os
import stat
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO

# Names of streams that are already open. Renaming over the file behind one would cut its owner off.
_STREAMS = ("/dev/stdout", "/dev/stderr", "/dev/fd/", "/proc/self/fd/")


@contextmanager
def atomic(path: str | os.PathLike[str]) -> Iterator[BinaryIO]:
    """Give a binary stream whose content replaces `path` if the block ends without an exception.

    A symbolic link is followed and an existing file keeps its permissions. A device or a pipe cannot be
    replaced, so it is written directly.
    """
    name = os.fspath(path)
    try:
        mode = os.stat(name).st_mode
    except FileNotFoundError:
        mode = None
    if os.path.abspath(name).startswith(_STREAMS) or (mode is not None and not stat.S_ISREG(mode)):
        with open(name, "ab") as stream:
            yield stream
        return
    if mode is not None or not os.path.basename(name):
        os.close(os.open(name, os.O_WRONLY))  # A rename would get round a write protection.
    target = os.path.realpath(name)
    partial = os.path.join(os.path.dirname(target), f".ksnake-{os.urandom(6).hex()}.part")
    with _unwinding():
        try:
            with open(partial, "xb") as stream:
                if mode is not None:
                    os.chmod(partial, stat.S_IMODE(mode))
                yield stream
            os.replace(partial, target)
        except OSError as error:
            if error.errno is not None and error.filename in (None, partial):
                raise OSError(error.errno, error.strerror, name) from None
            raise
        finally:
            with suppress(OSError):
                os.unlink(partial)


@contextmanager
def _unwinding() -> Iterator[None]:
    """Let the block clean up before a signal ends the process. One that is ignored or handled stays so."""
    import signal

    def stop(number: int, _: object) -> None:
        if not caught:  # A second signal must not cut the cleaning short.
            caught.append(number)
            raise SystemExit(128 + number)

    # Windows has no SIGHUP, and only it has SIGBREAK. Only the main thread may set a handler.
    names = ("SIGTERM", "SIGHUP", "SIGBREAK") if threading.current_thread() is threading.main_thread() else ()
    known = [getattr(signal, name) for name in names if hasattr(signal, name)]
    ours, caught = [number for number in known if signal.getsignal(number) == signal.SIG_DFL], list[int]()
    try:
        for number in ours:
            signal.signal(number, stop)
        yield
    finally:
        for number in ours:
            signal.signal(number, signal.SIG_DFL)
        if caught:
            signal.raise_signal(caught[0])
