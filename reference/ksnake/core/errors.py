from ksnake.errors import InputError, KsnakeError, NotACodeword, PositionError

__all__ = ["InputError", "KsnakeError", "NotACodeword", "PositionError"]
