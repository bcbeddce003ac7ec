"""How long work says how far it has come."""

from typing import NamedTuple, Protocol


class Status(NamedTuple):
    """One stage of the work, such as "auditing", and how many codewords are done. `total` may be a guess."""

    stage: str
    done: int
    total: int


class Progress(Protocol):
    """A callback, called often and always from the caller's thread."""

    def __call__(self, status: Status, /) -> None: ...
