from ksnake.tables.direct import *  # noqa: F403
