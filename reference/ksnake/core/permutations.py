from ksnake.released import neighbours  # noqa: F401
from ksnake.spec.linf import linf_distance  # noqa: F401
from ksnake.spec.permutations import Word, identity, inversions, kendall_distance, parity, push, swap  # noqa: F401
from ksnake.words import as_word, from_charges, push_between, relabel  # noqa: F401
