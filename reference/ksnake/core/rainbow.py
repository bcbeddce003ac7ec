from ksnake.tables.rainbow import *  # noqa: F403
