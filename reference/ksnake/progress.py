"""How long work says how far it has come."""

from typing import Literal, NamedTuple, Protocol


class Status(NamedTuple):
    """One stage of the work, such as "auditing", and how much of it is done. `total` may be unknown."""

    stage: str
    done: int
    total: int | None
    unit: Literal["codewords", "bytes"] = "codewords"


class Progress(Protocol):
    """A callback, called often and always from the caller's thread."""

    def __call__(self, status: Status, /) -> None: ...
