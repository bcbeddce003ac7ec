"""What the general reader refuses. Long `words` and `pushes` files take the tuned path instead."""

from ksnake.core.errors import InputError

MAX_N = 5_000
MAX_NESTING = 50
MAX_LINE = 64 << 20
MAX_LINES = 10_000_000
MAX_BYTES = 256 << 20
MAX_CODEWORDS = 5_000_000
MAX_SYMBOLS = 100_000_000


def check_size(n: int, size: int) -> None:
    """Raise unless `size` codewords of n symbols are within the limits."""
    if n > MAX_N:
        raise InputError(f"n = {n:,} is past the limit of {MAX_N:,}")
    if size > MAX_CODEWORDS or n * size > MAX_SYMBOLS:
        raise too_many()


def too_many() -> InputError:
    """Return the error for more codewords or symbols than the limits allow."""
    return InputError(
        f"past the limit of {MAX_CODEWORDS:,} codewords or {MAX_SYMBOLS:,} symbols; a longer snake is "
        "audited only as `ksnake build` writes it, in the Kendall metric and with no other option"
    )
