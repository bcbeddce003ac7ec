from ksnake.tables.numbered import *  # noqa: F403
