from ksnake.spec.necklaces import seam_of as seam_of
from ksnake.tables.necklaces import *  # noqa: F403
