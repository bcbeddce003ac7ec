"""A long file is read as a head and the stretches after it. `reading` is the way in."""
