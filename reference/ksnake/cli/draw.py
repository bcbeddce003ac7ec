"""`ksnake draw`."""

import re
from typing import Any

import click

from ksnake.arguments import METRICS
from ksnake.builder import build
from ksnake.cli.progress import watching_look_ups
from ksnake.cli.reading import reading_options
from ksnake.figures import FIGURES, Subject, draw

NUMBER = "[0-9]{1,1000}"


def _range(ctx: click.Context, parameter: click.Parameter, text: str | None) -> slice | None:
    if text is None:
        return None
    if not (match := re.fullmatch(f"({NUMBER})?:({NUMBER})?", text)):
        raise click.BadParameter(
            "write A:B, such as 0:60, for the positions from A up to but not including B"
        )
    return slice(*(None if end is None else int(end) for end in match.groups()))


@click.command("draw")
@click.argument("what", type=click.Choice(FIGURES), metavar="WHAT")
@click.argument("argument", required=False, metavar="[N|FILE]")
@click.option("-o", "--output", required=True, metavar="FILE", help="Where to write: .svg, .png or .pdf.")
@click.option("--method", metavar="M", help="For snake N: a method of `ksnake build`. The default is best.")
@click.option("--range", "positions", callback=_range, metavar="A:B", help="For snake: positions A to B - 1.")
@click.option(
    "--metric",
    type=click.Choice(METRICS),
    default="kendall",
    help="For snake. Those below are for snake FILE.",
)
@reading_options("--format")
def command(what: str, argument: str | None, method: str | None, **options: Any) -> None:
    """Draw a snake, the paper's graphs or the size ratios.

    \b
    WHAT is one of:
      snake [N]    a built snake in S_N (default 5), one codeword a column
      snake FILE   a file, or - for standard input, audited and with any witnesses marked
      tree [N]     the nearly spanning tree T_N, for odd N from 5 to 15 (default 7)
      chains       the chain graph of S_7 with its tree
      components   the component graph of S_9 with its tree
      ratios [N]   M_n / n! of every construction up to N (9 to 101, default 25)

    \b
    Examples:
      ksnake draw snake 5 -o snake.svg
      ksnake draw snake 9 --method direct --range 1000:1060 -o part.png
      ksnake draw snake mine.txt -o mine.pdf
      ksnake draw ratios -o ratios.svg
    """
    subject: Subject | None = int(argument) if argument and re.fullmatch(NUMBER, argument) else argument
    if method is not None:
        if what != "snake" or not isinstance(subject, int):
            raise click.UsageError("--method goes with `snake N`")
        subject = build(subject, method, metric=options["metric"])
    with watching_look_ups():
        draw(what, subject, **options)
