from ksnake.tables.copies import *  # noqa: F403
