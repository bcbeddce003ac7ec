from ksnake.released import broken_steps, close_pairs, open_end, repeats  # noqa: F401
from ksnake.spec.violations import MAX_WITNESSES, Kind, Violation, violations  # noqa: F401
