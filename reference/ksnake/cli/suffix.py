"""The warning of the commands whose --format does not follow the suffix of -o."""

import click
from click.core import ParameterSource

from ksnake.formats.writing.suffixes import misleading


def warn_of_suffix(output: str | None) -> None:
    """Warn if --format was left out and the name of the output promises something other than `words`."""
    unstated = click.get_current_context().get_parameter_source("format") is ParameterSource.DEFAULT
    if unstated and (warning := misleading(output)):
        click.echo(f"ksnake: warning: {warning}", err=True)
