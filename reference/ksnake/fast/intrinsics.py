"""Operations that are one machine instruction in a kernel. The bodies here say what they do."""

from .native import Bytes, Longs


def load(text: Bytes, at: int) -> int:
    """Read eight bytes, the lowest first."""
    return int.from_bytes(text[at : at + 8], "little", signed=True)


def store(text: bytearray, at: int, value: int) -> None:
    """Write eight bytes, the lowest first."""
    text[at : at + 8] = value.to_bytes(8, "little", signed=True)


def prefetch(table: Longs, at: int) -> None:
    """Start to fetch an entry from memory. It changes nothing."""
