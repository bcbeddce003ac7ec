from ksnake.tables.chain_graph import *  # noqa: F403
