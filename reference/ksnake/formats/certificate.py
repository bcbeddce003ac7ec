"""The path under which release 0.2.0 pickled a `Certificate`. Nothing imports this."""

from ksnake.certificate_json import Certificate

__all__ = ["Certificate"]
