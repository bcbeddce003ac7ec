from ksnake.released import is_gray_code, is_snake
from ksnake.spec.matching import keeps_parity
from ksnake.words import period, skeleton_of, words_of

__all__ = ["is_gray_code", "is_snake", "keeps_parity", "period", "skeleton_of", "words_of"]
