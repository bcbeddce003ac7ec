from ksnake.spec.sizes import *  # noqa: F403
