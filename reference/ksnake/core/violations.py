from ksnake.released import broken_steps, close_pairs, open_end, repeats
from ksnake.spec.violations import MAX_WITNESSES, Kind, Violation, violations

__all__ = [
    "MAX_WITNESSES",
    "Kind",
    "Violation",
    "broken_steps",
    "close_pairs",
    "open_end",
    "repeats",
    "violations",
]
