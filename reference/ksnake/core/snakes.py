from ksnake.released import is_gray_code, is_snake  # noqa: F401
from ksnake.spec.matching import keeps_parity  # noqa: F401
from ksnake.words import period, skeleton_of, words_of  # noqa: F401
