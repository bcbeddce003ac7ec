from ksnake.errors import InputError, KsnakeError, NotACodeword, PositionError  # noqa: F401
