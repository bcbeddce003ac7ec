"""The `ksnake` command: arguments and printing, no logic."""

import os
import sys
from importlib import import_module

import click

from ksnake import __version__
from ksnake.core.errors import KsnakeError

# Each name is a module here that defines `command`. Only the one that is called gets imported.
COMMANDS = ("build", "audit", "convert", "limit", "sizes", "rank", "unrank", "search", "draw")


class Commands(click.Group):
    """Loads a command on demand, and turns what it raises into a message and an exit status."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = import_module(f"{__name__}.{cmd_name}").command
        return command

    def invoke(self, ctx: click.Context) -> None:
        try:
            try:
                super().invoke(ctx)
            finally:
                sys.stdout.flush()
        except BrokenPipeError:
            _discard_output()
            ctx.exit(141)
        except KeyboardInterrupt:
            _fail(ctx, "interrupted", 130)
        except KsnakeError as error:
            _fail(ctx, str(error))
        except MemoryError:
            _fail(ctx, "out of memory")
        except OSError as error:
            _discard_output()
            place = "" if error.filename is None else f"{error.filename}: "
            _fail(ctx, f"{place}{error.strerror or error}")


def _discard_output() -> None:
    """Keep the interpreter from flushing, on its way out, to an output that has already failed."""
    if sys.stdout is sys.__stdout__:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)


def _fail(ctx: click.Context, message: str, status: int = 2) -> None:
    click.echo("ksnake: " + "\n".join(map(printable, message.split("\n"))), err=True)
    ctx.exit(status)


def printable(text: str) -> str:
    """Escape the characters of a user's text that a terminal would act on."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="ksnake", message="%(prog)s %(version)s")
def main() -> None:
    """Build, audit and count with snake-in-the-box codes for rank modulation.

    \b
    Examples:
      ksnake build 7 --method direct -o snake.txt
      ksnake audit snake.txt
      ksnake limit --digits 30

    Exit status: 0 yes, 1 no (a readable input that is not a snake), 2 unreadable input or a wrong call.
    """
