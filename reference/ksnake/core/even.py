from ksnake.tables.even import *  # noqa: F403
